import { checkLimit } from "../limits.js";
import type { RuleChange } from "../rules/diff.js";
import type { Phrase } from "../timetable/phrase.js";
import { type BaselineKind, baselineKindOf, describeBaseline } from "./comparisons/baseline.js";
import { ceilingOf, type SavingCeiling } from "./comparisons/ceiling.js";
import { ruleDifferences } from "./comparisons/rule-differences.js";
import { loadSides, type Side } from "./comparisons/sides.js";
import { type ComparisonWarning, comparisonWarnings, isReliable } from "./comparisons/warnings.js";
import { workDifferences } from "./comparisons/work-differences.js";
import type { CostedTotals } from "./costs.js";
import { type CostedSaving, outlayOf, percentSaved, savingBetween, withoutMoney } from "./saving.js";
import { totalsOf } from "./schedules/store-schedule.js";
import { laneOfEach, type Store } from "./store.js";
import { nextTurn } from "./turns.js";

export interface Comparison {
  baseline: Side;
  candidate: Side;
  baselineTotals: CostedTotals;
  candidateTotals: CostedTotals;
  perDay: CostedSaving;
  percent: number | null;
  ceiling: SavingCeiling | null;
  baselineKind: BaselineKind;
  basis: Phrase;
  isSaving: boolean;
  ruleChanges: RuleChange[];
  reliable: boolean;
  warnings: ComparisonWarning[];
}

/** One query may ask for hundreds of comparisons or reports, which must not take every connection. */
export const whileComparing = laneOfEach(2);

export async function compareSides(store: Store, baseline: Side, candidate: Side): Promise<Comparison> {
  await nextTurn();
  const baselineTotals = totalsOf(baseline.schedule);
  const candidateTotals = totalsOf(candidate.schedule);
  const saved = savingBetween(baselineTotals, candidateTotals);
  const perDay = baseline.currency === candidate.currency ? saved : withoutMoney(saved);
  const ruleChanges = ruleDifferences(baseline.ruleSet, candidate.ruleSet);
  const work = await workDifferences(store, baseline, candidate);
  const warnings = comparisonWarnings(baseline, candidate, work, ruleChanges);
  const baselineKind = baselineKindOf(baseline);
  return {
    baseline,
    candidate,
    baselineTotals,
    candidateTotals,
    perDay,
    percent: percentSaved(perDay, outlayOf(baselineTotals)),
    ceiling: ceilingOf(candidate, perDay),
    baselineKind,
    basis: describeBaseline(baseline),
    isSaving: baselineKind !== "SOLVED",
    ruleChanges,
    reliable: isReliable(warnings),
    warnings,
  };
}

/** Each candidate's current schedule against the baseline's, from stored totals. */
export function compareScenarios(
  store: Store,
  baselineId: string,
  candidateIds: string[],
): Promise<Comparison[]> {
  return whileComparing(store, async () => {
    checkLimit("pageSize", candidateIds.length, "candidates in a comparison", ["candidateIds"]);
    const side = await loadSides(store, [baselineId, ...candidateIds]);
    const baseline = side(baselineId, ["baselineId"]);
    const comparisons: Comparison[] = [];
    for (const [index, id] of candidateIds.entries())
      comparisons.push(await compareSides(store, baseline, side(id, ["candidateIds", String(index)])));
    return comparisons;
  });
}
