import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run as runJobs, type Task } from "graphile-worker";
import { connectPool } from "../../db/connection/clients.js";
import type { Database } from "../../db/database.js";
import type { Run } from "../../db/generated/client.js";
import { addJob, type Priority, SOLVE_TASK } from "../queue.js";
import { CANCEL_CHANNEL, lockRun } from "../run-events.js";
import type { RunLog } from "../run-log.js";
import type { ScenarioStore } from "../scenario-store.js";
import type { SolverSettings } from "../solver-thread/start-solver.js";
import { startAttempt } from "../transitions.js";
import { Attempt, type AttemptContext } from "./attempt.js";
import { cannotStoreForNow, outlastOutage, runTransaction } from "./lease.js";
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
/** At shutdown: how long to wait for a database that is down, and how long to wait for anything at all. */
const OUTAGE_PATIENCE_MS = 5000;
const SHUTDOWN_PATIENCE_MS = 20_000;
const QUEUE_PATIENCE_MS = 2000;
/** A run that waits for others gives up its place, which they may need. */
const LOOK_AGAIN_SECONDS = 1;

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
  const turns = new Set<Promise<void>>();
  let stopping = false;

  const claim = (runId: string, workerId: string, priority: Priority): Promise<Run | null> =>
    runTransaction(db, runId, async (tx) => {
      const run = await lockRun(tx, runId);
      if (run?.status !== "QUEUED") return null;
      if (await store.isReady(tx, run)) return startAttempt(tx, run, workerId, settings.solverThreads);
      await addJob(tx, run, priority, LOOK_AGAIN_SECONDS);
      return null;
    });

  const takeTurn = async (runId: string, workerId: string, priority: Priority): Promise<void> => {
    const run = await outlastOutage(() => claim(runId, workerId, priority), giveUp.signal, cannotStoreForNow);
    if (!run) return;
    const attempt = new Attempt(context, run);
    attempts.set(attempt, runId);
    if (stopping) attempt.stop("SHUTDOWN");
    await attempt.execute();
    attempts.delete(attempt);
  };

  const solveRun: Task = async (payload, { job }) => {
    // This may be a run that was just handed back. Failing its job leaves it for another worker.
    if (stopping) throw new Error("The worker is shutting down.");
    const turn = takeTurn(
      (payload as { runId: string }).runId,
      String(job.locked_by),
      job.priority as Priority,
    );
    const settled = turn.catch(() => {});
    turns.add(settled);
    await turn.finally(() => turns.delete(settled));
  };

  // A cancel that is missed here is found by the next heartbeat.
  const cancels = await db.sql.listen(CANCEL_CHANNEL, (cancelled) => {
    for (const [attempt, runId] of attempts) if (runId === cancelled) attempt.stop("CANCELLED");
  });
  const pgPool = connectPool(db.url, 3, "jornada queue");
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
    const impatience = setTimeout(() => giveUp.abort(), OUTAGE_PATIENCE_MS);
    const drained = Promise.allSettled([runner.stop(), stopWatching(), cancels.unlisten()]);
    for (const attempt of attempts.keys()) attempt.stop("SHUTDOWN");
    await within(SHUTDOWN_PATIENCE_MS, Promise.all(turns));
    // What is left is the queue's own bookkeeping, which recovery makes good if it is cut short.
    await within(
      QUEUE_PATIENCE_MS,
      drained.then(() => pgPool.end()),
    );
    clearTimeout(impatience);
    giveUp.abort();
  };
  return { stop: () => (stopped ??= stop()) };
}

async function within(ms: number, work: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([work, sleep(ms, undefined, { signal: done.signal })]).finally(() => done.abort());
}

function queueLogger(logger: RunLog): Logger {
  return new Logger(() => (level, message) => {
    if (level === "error") logger.warn({ source: "queue" }, message);
  });
}
