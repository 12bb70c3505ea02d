// Every change of a run's status. Each function expects the caller to hold the run (lockRun).
import type { Transaction } from "../db/database.js";
import type { Run } from "../db/generated/client.js";
import type { StopReason } from "../solver/problem.js";
import { version } from "../version.js";
import { addJob, Priority } from "./queue.js";
import { CANCEL_CHANNEL, hasResult, isFinished, notify, recordEvent, resultNoun } from "./run-events.js";
import type { ScenarioStore } from "./scenario-store.js";

export type Interruption = "HANDED_BACK" | "WORKER_LOST" | "SOLVER_CRASHED";

const MAX_CRASHES = 3;
/** A lost worker is seldom the run's fault. So many with no improvement between them suggest that it is. */
export const MAX_LOSSES_IN_A_ROW = 8;

/** Heartbeats are set and judged by the database's clock, since the machines' own may differ. */
export async function startAttempt(
  tx: Transaction,
  run: Run,
  workerId: string,
  maxThreads: number,
): Promise<Run> {
  await tx.$executeRaw`update runs set "heartbeatAt" = clock_timestamp() where id = ${run.id}`;
  const changes = {
    status: "RUNNING",
    workerId,
    fence: { increment: 1 },
    attempts: { increment: 1 },
    threads: Math.min(run.threads ?? maxThreads, maxThreads),
    programVersion: version,
    startedAt: run.startedAt ?? new Date(),
  } as const;
  const message = hasResult(run) ? `Resumed from the best ${resultNoun(run)} so far.` : null;
  return recordEvent(tx, run.id, "STARTED", changes, message);
}

export async function finishRun(
  tx: Transaction,
  store: ScenarioStore,
  run: Run,
  stopReason: StopReason,
): Promise<Run> {
  const refusal = hasResult(run) ? await store.adopt(tx, run, stopReason === "CANCELLED") : null;
  const changes = {
    status: stopReason === "CANCELLED" ? "CANCELLED" : "SUCCEEDED",
    stopReason,
    adopted: hasResult(run) && refusal === null,
    notAdopted: refusal ?? undefined,
    finishedAt: new Date(),
  } as const;
  return recordEvent(tx, run.id, "FINISHED", changes, refusal?.message);
}

export function failRun(tx: Transaction, run: Run, failure: string): Promise<Run> {
  return recordEvent(tx, run.id, "FINISHED", { status: "FAILED", failure, finishedAt: new Date() }, failure);
}

/** Puts a running run back in the queue, unless it was cancelled meanwhile or has had its tries. */
export async function interruptRun(
  tx: Transaction,
  store: ScenarioStore,
  run: Run,
  kind: Interruption,
  reason: string,
): Promise<Run> {
  if (run.cancelRequestedAt) return finishRun(tx, store, run, "CANCELLED");
  const tries = await triesUsed(tx, run, kind);
  if (tries >= (kind === "SOLVER_CRASHED" ? MAX_CRASHES : MAX_LOSSES_IN_A_ROW)) {
    return failRun(tx, run, `${reason} Gave up after ${tries} tries.`);
  }
  await addJob(tx, run, Priority.RESUMED);
  return recordEvent(tx, run.id, kind, { status: "QUEUED", workerId: null }, reason);
}

/** Counts the interruption in hand too. */
async function triesUsed(tx: Transaction, { id: runId }: Run, kind: Interruption): Promise<number> {
  if (kind === "HANDED_BACK") return 0;
  if (kind === "SOLVER_CRASHED") return 1 + (await tx.runEvent.count({ where: { runId, kind } }));
  const latest = await tx.runEvent.aggregate({
    where: { runId, kind: "IMPROVEMENT" },
    _max: { sequence: true },
  });
  return (
    1 + (await tx.runEvent.count({ where: { runId, kind, sequence: { gt: latest._max.sequence ?? 0 } } }))
  );
}

/** A queued run ends here and now. A running one is ended by its worker, which has its latest result. */
export async function requestCancel(tx: Transaction, store: ScenarioStore, run: Run): Promise<Run> {
  if (isFinished(run) || run.cancelRequestedAt) return run;
  const requested = await tx.run.update({ where: { id: run.id }, data: { cancelRequestedAt: new Date() } });
  if (run.status === "QUEUED") return finishRun(tx, store, requested, "CANCELLED");
  await notify(tx, CANCEL_CHANNEL, run.id);
  return requested;
}
