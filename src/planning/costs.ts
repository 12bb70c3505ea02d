// What a schedule costs an employer beyond its pay, and how a solver is made to weigh that.
import { Decimal } from "decimal.js";
import type { AuditTotals } from "../rules/audit-report.js";
import type { Rules } from "../rules/rule-set.js";

type Amount = Decimal.Value | null;

/** Of a scenario or a schedule. */
export interface CostTerms {
  hourlyRate?: Amount;
  dutyCost?: Amount;
  employerChargesPercent?: Amount;
}

/** `money` is the pay. The other amounts are absent where the terms name neither cost. */
export interface CostedTotals extends AuditTotals {
  employerCharges?: string;
  dutyCosts?: string;
}

export interface Costs {
  money: string | null;
  employerCharges: string | null;
  dutyCosts: string | null;
  totalMoney: string | null;
}

export const MAX_CHARGES_PERCENT = 1_000;
/** As much as a rule set may price a duty at. */
export const MAX_DUTY_COST_MINUTES = 100_000;

const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });
const exact = (amount: Amount | undefined): Decimal => new Exact(String(amount ?? 0));

export function placesOf(money: string): number {
  return money.split(".")[1]?.length ?? 0;
}

/** What a paid minute costs the employer. */
function minuteCost({ hourlyRate, employerChargesPercent }: CostTerms): Decimal {
  return exact(hourlyRate).times(exact(employerChargesPercent).dividedBy(100).plus(1)).dividedBy(60);
}

/** The paid minutes that cost the employer as much as one more duty does. */
export function dutyCostInMinutes(terms: CostTerms): number {
  const dutyCost = exact(terms.dutyCost);
  return dutyCost.isZero() ? 0 : dutyCost.dividedBy(minuteCost(terms)).toNumber();
}

/** The rules to solve and to audit by, so that a schedule's `cost`, its bound and its gap are in the same terms. */
export function rulesWithCosts(rules: Rules, terms: CostTerms): Rules {
  const minutes = dutyCostInMinutes(terms);
  if (minutes === 0) return rules;
  const { payWeight = 1, dutyMinutes = 0 } = rules.preferences ?? {};
  return { ...rules, preferences: { ...rules.preferences, dutyMinutes: dutyMinutes + payWeight * minutes } };
}

/** What so many minutes of `cost` are worth if they are all pay. Null where pay has no weight or no rate. */
export function moneyOfCost(minutes: number, rules: Rules, terms: CostTerms): Decimal | null {
  const payWeight = rules.preferences?.payWeight ?? 1;
  if (payWeight === 0 || terms.hourlyRate == null) return null;
  return minuteCost(terms).times(minutes).dividedBy(payWeight);
}

/** Each amount is rounded once, for the whole schedule, to the decimals of its pay. */
export function costedTotals(totals: AuditTotals, terms: CostTerms): CostedTotals {
  const { money, dutyCount } = totals;
  if (money === null || (terms.dutyCost ?? terms.employerChargesPercent ?? null) === null) return totals;
  const places = placesOf(money);
  return {
    ...totals,
    employerCharges: exact(terms.employerChargesPercent).times(money).dividedBy(100).toFixed(places),
    dutyCosts: exact(terms.dutyCost).times(dutyCount).toFixed(places),
  };
}

export function costsOf({ money, employerCharges, dutyCosts }: CostedTotals): Costs {
  if (money === null) return { money, employerCharges: null, dutyCosts: null, totalMoney: null };
  const written = (amount: Decimal): string => amount.toFixed(placesOf(money));
  return {
    money,
    employerCharges: written(exact(employerCharges)),
    dutyCosts: written(exact(dutyCosts)),
    totalMoney: written(exact(money).plus(exact(employerCharges)).plus(exact(dutyCosts))),
  };
}
