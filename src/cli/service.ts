import type { Logger } from "pino";
import type { Services } from "../api/context.js";
import { createRowLoader } from "../api/row-loader.js";
import { type ApiSettings, startApi } from "../api/server/index.js";
import type { ConnectOptions } from "../db/database.js";
import { openDatabase } from "../db/open-database.js";
import { startWorker, startWorkerThread } from "../planning/runs/worker.js";
import { startRunFeed } from "../runs/run-feed.js";
import { type Config, workerSettings } from "./config.js";

export interface ServiceConfig extends Config, ConnectOptions, Pick<ApiSettings, "portalDir"> {
  /** Keeps the worker on the API's thread: quicker to start, but saving a schedule then delays requests. */
  inlineWorker?: boolean;
}

export interface Service {
  url: string;
  services: Services;
  stop(): Promise<void>;
}

/** Starts the database, the API and a worker. They stop in the reverse order, after a failed start too. */
export async function startService(config: ServiceConfig, logger: Logger): Promise<Service> {
  const undoSteps: (() => Promise<void>)[] = [];
  const stop = async (): Promise<void> => {
    for (let undo = undoSteps.pop(); undo; undo = undoSteps.pop()) {
      await undo().catch((err: unknown) => logger.error({ err }, "A step of the shutdown failed"));
    }
  };
  try {
    const database = await openDatabase(config);
    undoSteps.push(() => database.close());
    // Prisma loads its query compiler at its first query, which would otherwise be a client's.
    await database.prisma.timetable.findFirst({ select: { id: true } });
    const runFeed = await startRunFeed(database, logger);
    undoSteps.push(() => runFeed.close());
    const services: Services = {
      db: database.prisma,
      sql: database.sql,
      loadRow: createRowLoader(database.findRows),
      runFeed,
      mapTiles: config.mapTiles,
      approvalPolicy: { strictApprovals: config.strictApprovals },
    };
    const api = await startApi(services, config, logger);
    undoSteps.push(() => api.close());
    if (config.workerConcurrency > 0) {
      const worker = config.inlineWorker
        ? await startWorker(database, logger, workerSettings(config))
        : startWorkerThread(database.url, logger, workerSettings(config));
      undoSteps.push(() => worker.stop());
    }
    return { url: api.url, services, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
