import type { AuditTotals } from "../../rules/audit-report.js";
import type { Solution, UnmetLimit } from "../../solver/problem.js";
import { compareScores, type Score } from "../../solver/search.js";
import type { Store } from "../store.js";

/** The audit and the solver add up the same cost in different orders, which is no improvement. */
export const ROUNDING_MINUTES = 1e-3;

/** False for a run that has been deleted. */
export async function beatsStored(tx: Store, runId: string, solution: Solution): Promise<boolean> {
  const run = await tx.run.findUnique({
    where: { id: runId },
    include: { schedule: { select: { totals: true } } },
  });
  if (!run) return false;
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
