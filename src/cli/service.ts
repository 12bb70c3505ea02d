import type { Logger } from "pino";
import type { Services } from "../api/context.js";
import { type ApiSettings, startApi } from "../api/server/index.js";
import type { ConnectOptions } from "../db/database.js";
import { openDatabase } from "../db/open-database.js";
import type { Config } from "./config.js";

export interface Service {
  url: string;
  services: Services;
  stop(): Promise<void>;
}

/** Starts the database, the API and a worker. They stop in the reverse order, after a failed start too. */
export async function startService(
  config: Config & ApiSettings & ConnectOptions,
  logger: Logger,
): Promise<Service> {
  const undoSteps: (() => Promise<void>)[] = [];
  const stop = async (): Promise<void> => {
    for (let undo = undoSteps.pop(); undo; undo = undoSteps.pop()) {
      await undo().catch((err: unknown) => logger.error({ err }, "A step of the shutdown failed"));
    }
  };
  try {
    const database = await openDatabase(config);
    undoSteps.push(() => database.close());
    const services: Services = { db: database.prisma, sql: database.sql };
    const api = await startApi(services, config, logger);
    undoSteps.push(() => api.close());
    return { url: api.url, services, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
