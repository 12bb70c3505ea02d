// The thread that startWorkerThread starts.
import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { connectDatabase } from "../../db/database.js";
import { errorCode } from "../../db/errors.js";
import type { LogLevel, RunLog } from "../../runs/run-log.js";
import { type LogLine, startWorker, type WorkerThreadInput } from "./worker.js";

const { databaseUrl, settings } = workerData as WorkerThreadInput;
const parent = parentPort as MessagePort;

/** Copied as it is, an error would lose its code, and one that came from a solver's thread would arrive empty. */
function withPlainError(details: { err?: unknown }): object {
  if (!(details.err instanceof Error)) return details;
  const { name, message, stack, cause } = details.err;
  return {
    ...details,
    err: { name, message, stack, code: errorCode(details.err), cause: cause && String(cause) },
  };
}

const forward =
  (level: LogLevel): RunLog[LogLevel] =>
  (details, message) =>
    parent.postMessage({ level, details: withPlainError(details), message } satisfies LogLine);
const logger = {
  debug: forward("debug"),
  info: forward("info"),
  warn: forward("warn"),
  error: forward("error"),
};

const stopRequested = once(parent, "message");
const db = connectDatabase(databaseUrl);
const worker = await startWorker(db, logger, settings);
await stopRequested;
await worker.stop();
await db.close();
// In a thread this ends the thread alone, with any retry that is still waiting for a lost database.
process.exit(0);
