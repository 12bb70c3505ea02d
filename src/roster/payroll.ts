import { Decimal } from "decimal.js";
import { ROUNDING } from "../rules/fast/measures.js";
import type { RosterTerms, RosterTotals } from "./audit-report.js";

const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });

type Payroll = Pick<
  RosterTotals,
  | "spareDriverCount"
  | "driverCount"
  | "money"
  | "spareMoney"
  | "employerCharges"
  | "driverCosts"
  | "totalMoney"
>;

function placesOf(money: string): number {
  return money.split(".")[1]?.length ?? 0;
}

/** The drivers to employ, and what a week of them costs. Each amount is rounded once, to the decimals of `money`. */
export function payrollOf(lineCount: number, money: string | null, terms: RosterTerms): Payroll {
  const spareDriverCount = Math.max(0, Math.ceil(lineCount * (terms.spareShare ?? 0) - ROUNDING));
  const counts = { spareDriverCount, driverCount: lineCount + spareDriverCount };
  if (money === null)
    return { ...counts, money, spareMoney: null, employerCharges: null, driverCosts: null, totalMoney: null };

  const written = (amount: Decimal): string => amount.toFixed(placesOf(money));
  const spareMoney = written(new Exact(money).times(spareDriverCount).dividedBy(Math.max(1, lineCount)));
  const pay = new Exact(money).plus(spareMoney);
  const employerCharges = written(pay.times(terms.employerChargesPercent ?? 0).dividedBy(100));
  const driverCosts = written(new Exact(terms.driverCost ?? 0).times(counts.driverCount));
  const totalMoney = written(pay.plus(employerCharges).plus(driverCosts));
  return { ...counts, money, spareMoney, employerCharges, driverCosts, totalMoney };
}

/** The hourly rate at which a week of `minutes` is paid as one of `baselineMinutes` is at `hourlyRate`. */
export function rateAtSameWeeklyPay(hourlyRate: string, baselineMinutes: number, minutes: number): string {
  return new Exact(hourlyRate).times(baselineMinutes).dividedBy(minutes).toDecimalPlaces(4).toFixed();
}

export function moneyDifference(a: string | null, b: string | null): string | null {
  return a === null || b === null ? null : new Exact(a).minus(b).toFixed(Math.max(placesOf(a), placesOf(b)));
}
