import type { Command } from "commander";
import { serveProbes } from "../../api/server/probes.js";
import { openDatabase } from "../../db/open-database.js";
import { startWorker } from "../../planning/runs/worker.js";
import { configWarnings, readConfig, workerSettings } from "../config.js";
import { createLogger } from "../logger.js";
import { untilStopSignal } from "../signals.js";

export function registerWorker(program: Command): void {
  program.command("worker").description("solve queued runs, without an API").action(work);
}

async function work(): Promise<void> {
  const config = readConfig();
  const logger = createLogger(config);
  for (const warning of configWarnings()) logger.warn(warning);
  const stopSignal = untilStopSignal();
  // Zero turns off the worker inside `serve`, whose settings this process may well share.
  const settings = { ...workerSettings(config), concurrency: Math.max(1, config.workerConcurrency) };

  const db = await openDatabase({ ...config, shareEmbedded: true });
  try {
    const port = config.workerProbePort;
    const probes =
      port === undefined ? null : await serveProbes({ host: config.host, port, db: db.prisma, logger });
    try {
      const worker = await startWorker(db, logger, settings);
      console.log(`Jornada worker is ready${probes ? `, with health checks at ${probes.url}` : ""}`);
      logger.info({ signal: await stopSignal }, "Handing runs back and shutting down");
      await worker.stop();
    } finally {
      await probes?.close();
    }
  } finally {
    await db.close();
  }
  // If the database is down, the queue's retries would keep the process alive for minutes.
  setTimeout(() => process.exit(), 1000).unref();
}
