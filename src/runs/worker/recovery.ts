import type { Database } from "../../db/database.js";
import { isDatabaseUnavailable } from "../../db/errors.js";
import { replaceMissingJobs, unlockAbandonedJobs } from "../queue.js";
import { lockRun } from "../run-events.js";
import type { RunLog } from "../run-log.js";
import type { ScenarioStore } from "../scenario-store.js";
import { interruptRun } from "../transitions.js";
import { connectionNameFor, runTransaction } from "./lease.js";

export interface RecoveryContext {
  db: Database;
  store: ScenarioStore;
  logger: RunLog;
  leaseSeconds: number;
}

const LOOKS_PER_LEASE = 5;

/** Every worker looks out for runs whose worker has gone quiet. Returns the function that stops looking. */
export function watchForLostRuns(context: RecoveryContext): () => Promise<void> {
  const leaseMs = context.leaseSeconds * 1000;
  let looking: Promise<void> | null = null;
  let notBefore = 0;
  const look = (): void => {
    looking ??= recover(context, performance.now() >= notBefore)
      .catch((err) => {
        // Nobody could beat during an outage, so everyone gets a whole lease to beat again.
        if (isDatabaseUnavailable(err)) notBefore = performance.now() + leaseMs;
        else context.logger.error({ err }, "Could not look for lost runs");
      })
      .finally(() => {
        looking = null;
      });
  };
  const timer = setInterval(look, leaseMs / LOOKS_PER_LEASE);
  look();
  return async () => {
    clearInterval(timer);
    await looking;
  };
}

async function recover(context: RecoveryContext, mayRequeue: boolean): Promise<void> {
  const { db, leaseSeconds } = context;
  const quiet = await db.prisma.$queryRaw<{ id: string; heartbeatAt: Date }[]>`
    select id, "heartbeatAt" from runs
    where status = 'RUNNING'
      and greatest("heartbeatAt", pg_postmaster_start_time()) < now() - make_interval(secs => ${leaseSeconds})`;
  if (mayRequeue) for (const run of quiet) await requeueLost(context, run.id, run.heartbeatAt);
  await unlockAbandonedJobs(db.prisma, leaseSeconds);
  await replaceMissingJobs(db.prisma);
}

async function requeueLost(context: RecoveryContext, runId: string, lastBeat: Date): Promise<void> {
  const { db, store, logger, leaseSeconds } = context;
  // A worker paused inside a transaction would keep the run's row locked for as long as it sleeps.
  await db.prisma.$executeRaw`
    select pg_terminate_backend(pid) from pg_stat_activity
    where application_name = ${connectionNameFor(runId)} and datname = current_database()
      and xact_start < now() - make_interval(secs => ${leaseSeconds})`;
  await runTransaction(db, runId, async (tx) => {
    // What is still locked is left for the next look, which may end the transaction that holds it.
    if ((await tx.$executeRaw`select from runs where id = ${runId} for no key update skip locked`) === 0)
      return;
    const run = await lockRun(tx, runId);
    if (run?.status !== "RUNNING" || run.heartbeatAt?.getTime() !== lastBeat.getTime()) return;
    await interruptRun(tx, store, run, "WORKER_LOST", "The worker stopped answering.");
    logger.warn({ runId, workerId: run.workerId }, "A run's worker stopped answering");
  });
}
