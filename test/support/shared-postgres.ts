import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  export interface ProvidedContext {
    /** Answers with the URL of a migrated template database. */
    postgresBroker: string;
  }
}

async function startPostgres(folder: string) {
  const { startEmbeddedPostgres } = await import("../../src/db/embedded/server.js");
  const { migrate } = await import("../../src/db/migrate.js");
  const { connectSql } = await import("../../src/db/database.js");
  const server = await startEmbeddedPostgres(folder, { durable: false });
  const sql = connectSql(server.url);
  await sql`create database migrated`.finally(() => sql.end());
  const template = new URL("/migrated", server.url).href;
  await migrate(template);
  return { template, stop: server.stop };
}

/** Vitest's global set-up. PostgreSQL starts when a test first asks, so the pure tests never wait for it. */
export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "jornada-test-"));
  let postgres: ReturnType<typeof startPostgres> | undefined;
  const broker = createServer((_request, response) => {
    postgres ??= startPostgres(folder);
    postgres.then(
      ({ template }) => response.end(template),
      (error) => response.writeHead(500).end(String(error?.stack ?? error)),
    );
  });
  await once(broker.listen(0, "127.0.0.1"), "listening");
  project.provide("postgresBroker", `http://127.0.0.1:${(broker.address() as AddressInfo).port}`);

  return async () => {
    broker.close();
    await (await postgres?.catch(() => undefined))?.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
