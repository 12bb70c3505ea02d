// How much of a saving is the rules' doing, and how much the schedule's.
import type { Comparison } from "../compare-scenarios.js";
import type { CostedTotals } from "../costs.js";
import { remembered } from "../remembered.js";
import { type CostedSaving, savingBetween, withoutMoney } from "../saving.js";
import { auditAgain } from "../schedules/audit-under.js";
import { rulesOf } from "../schedules/store-schedule.js";
import type { Store } from "../store.js";
import { rateDifferences } from "./warnings.js";

/** The two parts add up to the saving. */
export interface SavingSplit {
  /** With both sides paid under the baseline's rules and rates. */
  bySchedule: CostedSaving;
  /** What the candidate's duties cost less under their own rules and rates than under the baseline's. */
  byRules: CostedSaving;
  /** The candidate's, under the baseline's rules. */
  violationCount: number;
}

const totalsKept = remembered<CostedTotals>(2_000);

export async function splitSaving(store: Store, comparison: Comparison): Promise<SavingSplit> {
  const { baseline, candidate, baselineTotals, candidateTotals, perDay, ruleChanges } = comparison;
  const sameTerms = ruleChanges.length + rateDifferences(baseline, candidate).length === 0;
  const repaid = sameTerms
    ? candidateTotals
    : await totalsKept(
        `${candidate.schedule.id} ${baseline.id}`,
        async () => (await auditAgain(store, candidate.schedule, rulesOf(baseline.ruleSet), baseline)).totals,
      );
  const between = (one: CostedTotals, other: CostedTotals): CostedSaving =>
    perDay.money === null ? withoutMoney(savingBetween(one, other)) : savingBetween(one, other);
  return {
    bySchedule: between(baselineTotals, repaid),
    byRules: between(repaid, candidateTotals),
    violationCount: repaid.violationCount,
  };
}
