import type { Transaction } from "../db/database.js";
import type { Prisma, Run, RunEventKind, RunStatus } from "../db/generated/client.js";

/** Carries the id of a run that has a new event. */
export const EVENTS_CHANNEL = "jornada_run_events";
/** Carries the id of a run to stop. */
export const CANCEL_CHANNEL = "jornada_run_cancel";

export const ACTIVE_STATUSES: RunStatus[] = ["QUEUED", "RUNNING"];

export function isFinished({ status }: { status: RunStatus }): boolean {
  return !ACTIVE_STATUSES.includes(status);
}

export function hasResult({ scheduleId, rosterId }: Run): boolean {
  return (scheduleId ?? rosterId) !== null;
}

export function resultNoun({ rosterScenarioId }: Run): string {
  return rosterScenarioId === null ? "schedule" : "roster";
}

/** PostgreSQL delivers it on commit, so nobody hears of what is not stored. */
export async function notify(tx: Transaction, channel: string, runId: string): Promise<void> {
  await tx.$executeRaw`select pg_notify(${channel}, ${runId})`;
}

/**
 * Reads a run and holds it until the transaction ends. FOR UPDATE would also wait for every open
 * transaction that is storing a schedule with a key to the run.
 */
export async function lockRun(tx: Transaction, runId: string): Promise<Run | null> {
  await tx.$executeRaw`select from runs where id = ${runId} for no key update`;
  return tx.run.findUnique({ where: { id: runId } });
}

/**
 * Changes a run and records the result as its next event. The number comes from the run's row and not
 * from a database sequence, which would leave a hole at each rollback.
 */
export async function recordEvent(
  tx: Transaction,
  runId: string,
  kind: RunEventKind,
  changes: Prisma.RunUncheckedUpdateInput = {},
  message: string | null = null,
): Promise<Run> {
  const { schedule, roster, ...run } = await tx.run.update({
    where: { id: runId },
    data: { ...changes, lastSequence: { increment: 1 } },
    include: { schedule: { select: { totals: true } }, roster: { select: { totals: true } } },
  });
  await tx.runEvent.create({
    data: {
      runId,
      sequence: run.lastSequence,
      kind,
      status: run.status,
      totals: schedule?.totals ?? undefined,
      rosterTotals: roster?.totals ?? undefined,
      lowerBound: run.lowerBound,
      elapsedSeconds: run.elapsedSeconds,
      message,
    },
    select: { sequence: true },
  });
  await notify(tx, EVENTS_CHANNEL, runId);
  return run;
}

/** The share of the cost that a better schedule could still save, at most. */
export function gapOf(cost: number, lowerBound: number | null): number | null {
  if (lowerBound === null) return null;
  // A schedule that leaves work uncovered or a limit unmet can cost less than any the bound speaks of.
  if (lowerBound > cost + 1e-6 * Math.max(1, cost)) return null;
  return cost > 0 ? Math.max(0, (cost - lowerBound) / cost) : 0;
}
