import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run as runJobs, type Task } from "graphile-worker";
import pg from "pg";
import type { Database } from "../../db/database.js";
import type { Run } from "../../db/generated/client.js";
import { SOLVE_TASK } from "../queue.js";
import { CANCEL_CHANNEL, lockRun } from "../run-events.js";
import type { RunLog } from "../run-log.js";
import type { ScenarioStore } from "../scenario-store.js";
import type { SolverSettings } from "../solver-thread/start-solver.js";
import { startAttempt } from "../transitions.js";
import { Attempt, type AttemptContext } from "./attempt.js";
import { outlastOutage, runTransaction } from "./lease.js";
import { watchForLostRuns } from "./recovery.js";

export interface WorkerSettings extends SolverSettings {
  /** How many runs at once. */
  concurrency: number;
  /** The most threads for one run, and the number for a run that names none. */
  solverThreads: number;
  /** A run whose worker has been silent this long goes to another. The same for every worker. */
  leaseSeconds?: number;
}

export interface RunWorker {
  /** Takes no more runs, saves the best of those in hand, and puts them back in the queue. */
  stop(): Promise<void>;
}

const DEFAULT_LEASE_SECONDS = 15;
const SHUTDOWN_PATIENCE_MS = 8000;

export async function startRunWorker(
  db: Database,
  store: ScenarioStore,
  logger: RunLog,
  settings: WorkerSettings,
): Promise<RunWorker> {
  const giveUp = new AbortController();
  const leaseSeconds = settings.leaseSeconds ?? DEFAULT_LEASE_SECONDS;
  const context: AttemptContext = { ...settings, db, store, logger, leaseSeconds, giveUp: giveUp.signal };
  const attempts = new Map<Attempt, string>();
  let stopping = false;

  const claim = (runId: string, workerId: string): Promise<Run | null> =>
    runTransaction(db, runId, async (tx) => {
      const run = await lockRun(tx, runId);
      return run?.status === "QUEUED" ? startAttempt(tx, run, workerId, settings.solverThreads) : null;
    });

  const solveRun: Task = async (payload, { job }) => {
    const { runId } = payload as { runId: string };
    const run = await outlastOutage(() => claim(runId, String(job.locked_by)), giveUp.signal);
    if (!run) return;
    const attempt = new Attempt(context, run);
    attempts.set(attempt, runId);
    if (stopping) attempt.stop("SHUTDOWN");
    await attempt.execute();
    attempts.delete(attempt);
  };

  // A cancel that is missed here is found by the next heartbeat.
  const cancels = await db.sql.listen(CANCEL_CHANNEL, (cancelled) => {
    for (const [attempt, runId] of attempts) if (runId === cancelled) attempt.stop("CANCELLED");
  });
  const pgPool = queuePool(db.url);
  const runner = await runJobs({
    pgPool,
    concurrency: settings.concurrency,
    noHandleSignals: true,
    taskList: { [SOLVE_TASK]: solveRun },
    parsedCronItems: [],
    logger: queueLogger(logger),
    // Unbatched, a job that ends during an outage is an unhandled rejection. Batched, it is tried again.
    preset: { worker: { pollInterval: 1000, completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  });
  runner.promise.catch((err) => logger.error({ err }, "The job queue stopped with an error"));
  const stopWatching = watchForLostRuns(context);

  let stopped: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    stopping = true;
    // The queue is closed first, or this worker would take back the runs it is handing over.
    const drained = Promise.allSettled([runner.stop(), stopWatching(), cancels.unlisten()]);
    for (const attempt of attempts.keys()) attempt.stop("SHUTDOWN");
    await Promise.race([drained, sleep(SHUTDOWN_PATIENCE_MS, undefined, { ref: false })]);
    giveUp.abort();
    await Promise.race([drained.then(() => pgPool.end()), sleep(1000, undefined, { ref: false })]);
  };
  return { stop: () => (stopped ??= stop()) };
}

function queuePool(url: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: 3,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    application_name: "jornada queue",
  });
  // A lost connection also fails its query, and is dealt with there. Unheard, it would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

function queueLogger(logger: RunLog): Logger {
  return new Logger(() => (level, message) => {
    if (level === "error") logger.warn({ source: "queue" }, message);
  });
}
