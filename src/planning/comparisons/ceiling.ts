// The most that any schedule could save, by a proven bound.
//
// A bound is on cost, which is money plus preferences. A schedule that pays no more for preferences than the
// candidate does can undercut the candidate's money by at most the candidate's gap to the bound.
import { Decimal } from "decimal.js";
import { moneyOfCost, placesOf } from "../costs.js";
import { type CostedSaving, sumOfMoney, sumOfNumbers, type Times } from "../saving.js";
import { rulesOf, totalsOf } from "../schedules/store-schedule.js";
import type { Side } from "./sides.js";

export interface SavingCeiling {
  /** Null where duties have a cost, since the bound then speaks of money alone. */
  paidMinutes: number | null;
  totalMoney: string | null;
  /** It speaks only of schedules that are no worse than the candidate in preferences and wishes. */
  givenPreferences: boolean;
}

/** Below this, a gap is the noise of a sum. */
const NOISE_MINUTES = 1e-4;

export function ceilingOf(candidate: Side, saving: CostedSaving): SavingCeiling | null {
  const rules = rulesOf(candidate.ruleSet);
  const { payWeight = 1, ...prices } = rules.preferences ?? {};
  const { cost, violationCount, uncoveredTaskCount } = totalsOf(candidate.schedule);
  if (candidate.lowerBound === null || payWeight === 0 || violationCount + uncoveredTaskCount > 0)
    return null;
  const gap = cost - candidate.lowerBound < NOISE_MINUTES ? 0 : cost - candidate.lowerBound;
  const { totalMoney } = saving;
  const more = moneyOfCost(gap, rules, candidate);
  const hasDutyCost = candidate.dutyCost !== null && !candidate.dutyCost.isZero();
  return {
    paidMinutes: hasDutyCost ? null : saving.paidMinutes + gap / payWeight,
    totalMoney:
      totalMoney && more ? more.plus(totalMoney).toFixed(placesOf(totalMoney), Decimal.ROUND_CEIL) : null,
    givenPreferences: Object.values(prices).some(Boolean) || (rules.wishes ?? []).length > 0,
  };
}

export function sumOfCeilings(terms: Times<SavingCeiling>[]): SavingCeiling {
  const inMinutes = terms.every(([{ paidMinutes }]) => paidMinutes !== null);
  return {
    paidMinutes: inMinutes
      ? sumOfNumbers(terms.map(([each, times]) => [each.paidMinutes ?? 0, times]))
      : null,
    totalMoney: sumOfMoney(terms.map(([{ totalMoney }, times]) => [totalMoney, times])),
    givenPreferences: terms.some(([{ givenPreferences }]) => givenPreferences),
  };
}
