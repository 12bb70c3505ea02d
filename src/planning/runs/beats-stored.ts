import type { Prisma } from "../../db/generated/client.js";
import type { AuditTotals } from "../../rules/audit-report.js";
import type { Solution, UnmetLimit } from "../../solver/problem.js";
import { compareScores, type Score } from "../../solver/search.js";
import { asJson, type Store } from "../store.js";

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
    breach: run.breachCost,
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

/** What a run keeps of its best solution, beside the schedule. */
export function findingsOf(solution: Solution): Prisma.RunUncheckedUpdateInput {
  return {
    uncovered: asJson(solution.uncovered),
    unmetLimits: asJson(solution.unmetLimits),
    departureCost: solution.departureCost,
    breachCost: solution.breachCost,
    coveredLowerBound: solution.coveredLowerBound ?? null,
  };
}

/** A solver's last word is seldom a better schedule, but it says more of what the stored one leaves undone. */
export async function keepProofs(tx: Store, runId: string, solution: Solution): Promise<void> {
  if (solution.uncovered.length + solution.unmetLimits.length === 0) return;
  const run = await tx.run.findUnique({ where: { id: runId } });
  const stored = run as unknown as Pick<Solution, "uncovered" | "unmetLimits"> | null;
  const shortfall = ({ uncovered, unmetLimits }: NonNullable<typeof stored>): string =>
    JSON.stringify([uncovered.map(({ task }) => task), unmetLimits.map(({ message }) => message)]);
  if (!stored || shortfall(stored) !== shortfall(solution)) return;
  const { uncovered, unmetLimits } = findingsOf(solution);
  await tx.run.update({
    where: { id: runId },
    data: { uncovered, unmetLimits, coveredLowerBound: solution.coveredLowerBound },
  });
}

/** A run stored by release 1 has no `excess`. */
function dutiesPast(unmetLimits: UnmetLimit[], dutyCount: number): number {
  return unmetLimits.reduce(
    (sum, { kind, limit, actual, excess }) =>
      sum + (excess ?? Math.abs(actual - limit) * (kind.endsWith("SHARE") ? dutyCount : 1)),
    0,
  );
}
