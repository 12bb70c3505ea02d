import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import express, { Router } from "express";
import type { Logger } from "pino";
import type { PrismaClient } from "../../db/generated/client.js";
import { probeStorage, type StorageFault, storageFaultOf } from "../../db/storage.js";
import { type Address, drain, listen } from "./listen.js";

const READY_WITHIN_MS = 3000;
/** The probe writes, and its route needs no key. */
const STORAGE_PROBE_KEPT_MS = 1000;
const UNAVAILABLE = "database unavailable";
const STATUS_OF: Record<StorageFault["code"], string> = {
  DISK_FULL: "disk full",
  DATABASE_READ_ONLY: "database read-only",
};

function readinessCheck(db: PrismaClient): () => Promise<string> {
  let storage: Promise<StorageFault | null> | undefined;
  const forgetSoon = (): void => void setTimeout(forget, STORAGE_PROBE_KEPT_MS).unref();
  const forget = (): void => {
    storage = undefined;
  };
  return async () => {
    try {
      await db.$queryRaw`select 1`;
      if (!storage) {
        storage = probeStorage(db);
        storage.then(forgetSoon, forget);
      }
      const fault = await storage;
      return fault ? STATUS_OF[fault.code] : "ready";
    } catch (error) {
      const fault = storageFaultOf(error);
      return fault ? STATUS_OF[fault.code] : UNAVAILABLE;
    }
  };
}

/** Liveness says only that the process answers: restarting it would not bring the database back. */
export function probeRoutes(db: PrismaClient, logger: Logger): Router {
  const check = readinessCheck(db);
  let last = "ready";
  return Router()
    .get("/healthz", (_request, response) => {
      response.json({ status: "alive" });
    })
    .get("/readyz", async (_request, response) => {
      const status = await Promise.race([check(), sleep(READY_WITHIN_MS, UNAVAILABLE, { ref: false })]);
      if (status !== last) logger.warn({ status }, "Readiness changed");
      last = status;
      response.status(status === "ready" ? 200 : 503).json({ status });
    });
}

/** The health routes alone, for a worker. */
export async function serveProbes(
  options: Address & { db: PrismaClient; logger: Logger },
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(express().disable("x-powered-by").use(probeRoutes(options.db, options.logger)));
  return { url: await listen(server, options), close: () => drain(server) };
}
