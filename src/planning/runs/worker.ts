import type { Worker } from "node:worker_threads";
import type { Database } from "../../db/database.js";
import type { LogLevel, RunLog } from "../../runs/run-log.js";
import { type RunWorker, startRunWorker, type WorkerSettings } from "../../runs/worker/run-worker.js";
import { startThread } from "../../solver/threads/start-thread.js";
import { runStore } from "./run-store.js";

export interface WorkerThreadInput {
  databaseUrl: string;
  settings: WorkerSettings;
}

export interface LogLine {
  level: LogLevel;
  details: object;
  message: string;
}

const RESTART_AFTER_MS = 1000;
/** A thread that is still trying to reach the database never gets as far as hearing "stop". */
const STOP_WITHIN_MS = 25_000;

export function startWorker(db: Database, logger: RunLog, settings: WorkerSettings): Promise<RunWorker> {
  return startRunWorker(db, runStore, logger, settings);
}

/**
 * A worker beside an API. Auditing and storing each improvement takes long enough to stall requests, so
 * the whole worker gets a thread and connections of its own, and its solvers give way to requests.
 */
export function startWorkerThread(databaseUrl: string, logger: RunLog, settings: WorkerSettings): RunWorker {
  const input: WorkerThreadInput = { databaseUrl, settings: { ...settings, lowPriority: true } };
  let stopping = false;
  let restart: NodeJS.Timeout | undefined;
  let exited: Promise<void>;

  const start = (): Worker => {
    const started = startThread(new URL("./worker-thread.js", import.meta.url), input);
    started.on("message", ({ level, details, message }: LogLine) => logger[level](details, message));
    started.on("error", (err) => logger.error({ err }, "The worker's thread failed"));
    exited = new Promise((resolve) => started.once("exit", () => resolve()));
    started.once("exit", () => {
      if (stopping) return;
      restart = setTimeout(() => {
        thread = start();
      }, RESTART_AFTER_MS);
    });
    return started;
  };
  let thread = start();

  return {
    stop: async () => {
      stopping = true;
      clearTimeout(restart);
      thread.postMessage("stop");
      const impatience = setTimeout(() => void thread.terminate(), STOP_WITHIN_MS);
      await exited;
      clearTimeout(impatience);
    },
  };
}
