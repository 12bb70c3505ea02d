import type { Transaction } from "../../db/database.js";
import type { Prisma } from "../../db/generated/client.js";
import type { AuditTotals } from "../../rules/audit-report.js";
import type { ProcedureStep, Solution, UnmetLimit } from "../../solver/problem.js";
import { compareScores, type Score } from "../../solver/search.js";
import { recordEvent } from "../run-events.js";
import type { ScenarioStore } from "../scenario-store.js";
import { type Lease, LeaseLost } from "./lease.js";

/** The audit and the solver add up the same cost in different orders, which is no improvement. */
const ROUNDING_MINUTES = 1e-3;

/** What the solver has reported since the last save. */
export interface Unsaved {
  solution?: Solution;
  lowerBound?: number;
  steps: ProcedureStep[];
}

/**
 * Stores what is news to the database, as one event. Comparing with what is stored keeps repeats out of
 * the stream, both after a resume and when a commit went through but its answer was lost.
 */
export async function saveProgress(
  tx: Transaction,
  lease: Lease,
  store: ScenarioStore,
  { solution, lowerBound, steps }: Unsaved,
): Promise<void> {
  const runId = lease.run.id;
  const improves = solution !== undefined && (await beatsStored(tx, runId, solution));
  // The slow part comes before the run is locked, so that it holds up neither a heartbeat nor a cancel.
  const scheduleId = improves ? await store.storeSchedule(tx, lease.run, solution) : undefined;
  if (steps.length > 0) await insertSteps(tx, runId, steps);
  const run = await lease.hold(tx);

  const rises =
    Number.isFinite(lowerBound) && (run.lowerBound === null || Number(lowerBound) > run.lowerBound);
  const bound = rises ? { lowerBound } : {};
  if (improves) {
    const improved = await recordEvent(tx, runId, "IMPROVEMENT", {
      ...bound,
      scheduleId,
      uncovered: solution.uncovered as unknown as Prisma.InputJsonArray,
      unmetLimits: solution.unmetLimits as unknown as Prisma.InputJsonArray,
      departureCost: solution.departureCost,
    });
    await store.discardSuperseded(tx, improved);
  } else if (rises) {
    await recordEvent(tx, runId, "LOWER_BOUND", bound);
  }
}

/** As one JSON value, since `createMany` takes most of a second over thousands of rows. */
async function insertSteps(tx: Transaction, runId: string, steps: ProcedureStep[]): Promise<void> {
  const rows = JSON.stringify(steps.map((step) => ({ ...step, runId })));
  await tx.$executeRaw`
    insert into procedure_steps select * from jsonb_populate_recordset(null::procedure_steps, ${rows}::text::jsonb)
    on conflict do nothing`;
}

async function beatsStored(tx: Transaction, runId: string, solution: Solution): Promise<boolean> {
  const run = await tx.run.findUnique({
    where: { id: runId },
    include: { schedule: { select: { totals: true } } },
  });
  if (!run) throw new LeaseLost();
  if (!run.schedule) return true;
  const { cost, dutyCount } = run.schedule.totals as unknown as AuditTotals;
  const stored: Score = {
    uncovered: (run.uncovered as unknown[]).length,
    breach: 0,
    excess: dutiesPast(run.unmetLimits as unknown as UnmetLimit[], dutyCount),
    cost: cost + (run.departureCost ?? 0),
  };
  const offered: Score = {
    uncovered: solution.uncovered.length,
    breach: solution.breachCost,
    excess: dutiesPast(solution.unmetLimits, solution.duties.length),
    cost: solution.cost + solution.departureCost + ROUNDING_MINUTES,
  };
  return compareScores(offered, stored) < 0;
}

/** A run stored by release 1 has no `excess`. */
function dutiesPast(unmetLimits: UnmetLimit[], dutyCount: number): number {
  return unmetLimits.reduce(
    (sum, { kind, limit, actual, excess }) =>
      sum + (excess ?? Math.abs(actual - limit) * (kind.endsWith("SHARE") ? dutyCount : 1)),
    0,
  );
}
