import type { ComplexityEstimatorArgs } from "graphql-query-complexity";
import { daysBetween } from "../calendar/dates.js";
import { limits } from "../limits.js";

/** What a field adds to a query's cost when its work is far greater than its answer. */
export const FieldCost = {
  /** Reads or judges every duty of a schedule. */
  WHOLE_SCHEDULE: 50_000,
  /** The same, for an answer that is kept once it is known. */
  WHOLE_SCHEDULE_ONCE: 5_000,
  /** Has the database add up a schedule's duties. */
  SUM_OF_DUTIES: 1_000,
  /** Goes through a week's duties, or the codes of a roster's lines. */
  WHOLE_WEEK: 1_000,
  /** May start a thread. */
  OWN_THREAD: 50_000,
  /** Compares the scenarios of some day types, before any date is counted. */
  WHOLE_PERIOD: 2_000,
} as const;

const DAYS_IN_A_YEAR = 366;

/** For a list with an item for each date or month. `periodCost` multiplies it by the years asked for. */
export const ListCost = {
  /** A date counts twice, to keep the answer small enough to write out without holding up other requests. */
  BY_DAY: { items: 2 * DAYS_IN_A_YEAR },
  BY_MONTH: { items: 12 },
} as const;

/** A report walks each date of its period, and its answer grows with them. */
export function periodCost({ args, childComplexity }: ComplexityEstimatorArgs): number {
  const { from, to, month } = args.input ?? args;
  // A period that is not valid is the resolver's to refuse, by its own name.
  const asked = from && to ? daysBetween(from, to) + 1 : month ? 31 : DAYS_IN_A_YEAR;
  const days = asked >= 1 && asked <= limits.dateRangeDays ? asked : 1;
  return FieldCost.WHOLE_PERIOD + days + Math.ceil(childComplexity * Math.max(1, days / DAYS_IN_A_YEAR));
}

export function candidatesCost({ args, childComplexity }: ComplexityEstimatorArgs): number {
  return 1 + Math.min(args.candidateIds?.length ?? 1, limits.pageSize) * childComplexity;
}
