import { Decimal } from "decimal.js";
import type { Saving } from "../rules/audit-report.js";
import { type CostedTotals, type Costs, costsOf, placesOf } from "./costs.js";

export type CostedSaving = Saving & Costs;

const Exact = Decimal.clone({ precision: 50 });
const NO_MONEY: Costs = { money: null, employerCharges: null, dutyCosts: null, totalMoney: null };

/** Something, and how many times it counts. */
export type Times<Item> = [item: Item, times: number];

/** Drops the noise that binary fractions leave in a sum: a millionth of a minute is far below a second. */
export function sumOfNumbers(terms: Times<number>[]): number {
  const sum = terms.reduce((total, [value, times]) => total + value * times, 0);
  return Math.round(sum * 1e6) / 1e6 + 0;
}

/** Keeps as many places as the longest has, so that money still reads as money. Null if any is, or with no terms. */
export function sumOfMoney(terms: Times<string | null>[]): string | null {
  let sum = new Exact(0);
  let places = 0;
  for (const [amount, times] of terms) {
    if (amount === null) return null;
    sum = sum.plus(new Exact(amount).times(times));
    places = Math.max(places, placesOf(amount));
  }
  return terms.length === 0 ? null : sum.toFixed(places);
}

export function sumOfSavings(terms: Times<CostedSaving>[]): CostedSaving {
  const number = (key: Exclude<keyof Saving, "money">): number =>
    sumOfNumbers(terms.map(([saving, times]) => [saving[key], times]));
  const money = (key: keyof Costs): string | null =>
    sumOfMoney(terms.map(([saving, times]) => [saving[key], times]));
  return {
    duties: number("duties"),
    paidMinutes: number("paidMinutes"),
    overtimeMinutes: number("overtimeMinutes"),
    idleMinutes: number("idleMinutes"),
    vehicleChanges: number("vehicleChanges"),
    money: money("money"),
    employerCharges: money("employerCharges"),
    dutyCosts: money("dutyCosts"),
    totalMoney: money("totalMoney"),
  };
}

/** A schedule's own figures, in the form of a saving: what doing without it altogether would save. */
export function outlayOf(totals: CostedTotals): CostedSaving {
  const { dutyCount: duties, paidMinutes, overtimeMinutes, idleMinutes, vehicleChanges } = totals;
  return { duties, paidMinutes, overtimeMinutes, idleMinutes, vehicleChanges, ...costsOf(totals) };
}

export function savingBetween(baseline: CostedTotals, candidate: CostedTotals): CostedSaving {
  return sumOfSavings([
    [outlayOf(baseline), 1],
    [outlayOf(candidate), -1],
  ]);
}

export function withoutMoney(saving: CostedSaving): CostedSaving {
  return { ...saving, ...NO_MONEY };
}

/** Of the baseline's total money or, without money, of its paid time. Null if that is nothing. */
export function percentSaved(saving: CostedSaving, baseline: CostedSaving): number | null {
  const [part, whole] =
    saving.totalMoney === null
      ? [saving.paidMinutes, baseline.paidMinutes]
      : [Number(saving.totalMoney), Number(baseline.totalMoney)];
  return whole > 0 ? (100 * part) / whole : null;
}
