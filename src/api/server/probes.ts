import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import express, { Router } from "express";
import type { PrismaClient } from "../../db/generated/client.js";
import { type Address, drain, listen } from "./listen.js";

const READY_WITHIN_MS = 3000;

/** Liveness says only that the process answers: restarting it would not bring the database back. */
export function probeRoutes(db: PrismaClient): Router {
  return Router()
    .get("/healthz", (_request, response) => {
      response.json({ status: "alive" });
    })
    .get("/readyz", async (_request, response) => {
      const ready = await Promise.race([
        db.$queryRaw`select 1`.then(Boolean, () => false),
        sleep(READY_WITHIN_MS, false, { ref: false }),
      ]);
      response.status(ready ? 200 : 503).json({ status: ready ? "ready" : "database unavailable" });
    });
}

/** The health routes alone, for a worker. */
export async function serveProbes(
  options: Address & { db: PrismaClient },
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(express().disable("x-powered-by").use(probeRoutes(options.db)));
  return { url: await listen(server, options), close: () => drain(server) };
}
