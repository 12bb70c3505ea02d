// What a reviewer is told about one line. Plain data that survives JSON; `messages.ts` makes the sentences.
import type { Comparison, PayLine } from "../verdict.js";
import type { LinePayKind, RosterRuleName } from "./catalogue.js";

export type { LinePayKind, RosterRuleName };

/** One comparison of a line with a rule. Of several of one kind, all that fail are given, or else the tightest. */
export interface LineCheck extends Comparison {
  rule: RosterRuleName;
  /** The days that it speaks of, from 0 for the line's Monday. From 7 on they lie in the weeks that follow. */
  firstDay: number;
  lastDay: number;
  /** The type of duty, sequence or depots that it speaks of. */
  subject?: string;
}

/** DUTIES is the pay of the line's duties. Each other line is what comes on top. */
export interface LinePay extends Omit<PayLine, "kind" | "tier" | "name"> {
  kind: LinePayKind;
}

/** The figures that add up across lines. */
export interface LineMeasures {
  dutyCount: number;
  workMinutes: number;
  drivingMinutes: number;
  nightMinutes: number;
  /** Saturdays and Sundays worked. */
  weekendDays: number;
  /** Days off between two days of work. */
  loneDaysOff: number;
  /** How far sign-on moves from each day to the next, added up. */
  startChangeMinutes: number;
  /** The pay of the duties alone. */
  dailyPaidMinutes: number;
  dailyOvertimeMinutes: number;
  /** Time past the weekly threshold that no duty paid as overtime. */
  weeklyOvertimeMinutes: number;
  /** The top-up to the weekly guarantee. */
  guaranteeMinutes: number;
  paidMinutes: number;
  /** Pay and preferences, in minutes. */
  cost: number;
}

export interface LineVerdict extends LineMeasures {
  legal: boolean;
  brokenRules: RosterRuleName[];
  /** The least margin of the checks in minutes. */
  marginMinutes: number | null;
  /** Its name among the rules' `lineTypes`. */
  type: string | null;
  /** Of its first duty. */
  depot: string | null;
  /** For each weekday, from that duty's sign-off to the next sign-on. Null on a day off. */
  restMinutes: (number | null)[];
  /** The sum of the pay lines' money. */
  money: string | null;
  payLines: LinePay[];
  checks: LineCheck[];
}
