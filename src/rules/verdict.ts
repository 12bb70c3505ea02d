// What a reviewer is told about one duty. Plain data that survives JSON, so a schedule can keep it for good.
// It holds figures and no sentences: `messages/` renders those, in the reader's language.
import type { Seconds } from "../timetable/timetable.js";
import { PAY, type PayKind, type RuleName } from "./catalogue.js";

export const EVENT_KINDS = [
  "SIGN_ON",
  "DRIVE",
  "OTHER_WORK",
  "LAYOVER",
  "TRAVEL",
  "PAID_BREAK",
  "UNPAID_BREAK",
  "SPLIT",
  "SIGN_OFF",
] as const;

export type EventKind = (typeof EVENT_KINDS)[number];

/** Events run from sign-on to sign-off without holes. Two overlap only where the duty's tasks do. */
export interface TimelineEvent {
  kind: EventKind;
  start: Seconds;
  end: Seconds;
  from: string;
  to: string;
  /** Set within a task: on a DRIVE, which is one leg, and on a LAYOVER spent attending the vehicle. */
  task: string | null;
  block: string | null;
  /** Set on a DRIVE and on OTHER_WORK. */
  trip: string | null;
  /** On TRAVEL whose time the timetable does not list. */
  estimated?: boolean;
}

/** The figures that add up across duties. */
export interface Measures {
  spreadMinutes: number;
  workMinutes: number;
  drivingMinutes: number;
  paidMinutes: number;
  /** Counted time past the first overtime tier. */
  overtimeMinutes: number;
  /** Work inside the night window, by the clock. */
  nightMinutes: number;
  travelMinutes: number;
  /** Paid with nothing to drive: layovers, paid breaks and the guarantee top-up. */
  idleMinutes: number;
  vehicleChanges: number;
  splits: number;
  /** Pay and preferences, in minutes. */
  cost: number;
}

export type { PayKind };

export const PAY_KINDS: PayKind[] = PAY.map(({ kind }) => kind);

/** WORKED pays every minute of work once. Each other line is what comes on top. */
export interface PayLine {
  kind: PayKind;
  /** From 1, on an OVERTIME line. */
  tier: number | null;
  /** On an ALLOWANCE line. */
  name?: string;
  /** `minutes` times `factor` is `paidMinutes`. */
  minutes: number;
  factor: number;
  paidMinutes: number;
  /** A decimal, or null without a rate. */
  money: string | null;
  source: string | null;
}

export type CheckUnit = "MINUTES" | "COUNT";
export type Bound = "AT_MOST" | "AT_LEAST";

/** A figure beside a rule's limit. */
export interface Comparison {
  /** Picks the sentence. */
  kind: string;
  passed: boolean;
  source: string | null;
  unit: CheckUnit;
  bound: Bound;
  limit: number;
  actual: number;
  /** How far inside the limit: negative when past it. */
  margin: number;
}

/** One comparison of the duty with a rule. Where a rule bears on many gaps or pieces, all that fail are given, or else the tightest. */
export interface Check extends Comparison {
  rule: RuleName;
  /** The tasks involved. Empty when it is the whole duty. */
  tasks: string[];
  /** The two places that a check of travel or return speaks of. */
  places?: [string, string];
  /** `limit` and `actual` count from the start of the service day. */
  isTimeOfDay?: boolean;
  /** The hours that a break must fall in. */
  window?: [Seconds, Seconds];
  /** The minutes that the short night hour adds to the clock that is checked, or that makes the check due. */
  lengthening?: number;
  /** A place where a gap would have been the meal break, if it had facilities. */
  lacksFacilities?: string;
  /** Set where the rule is a wish: what missing it adds to the cost. A wish can pass with a negative margin. */
  wishCost?: number;
}

/** Counts and yes-or-no checks cannot be nearly broken. */
export function isInMinutes(check: Pick<Check, "kind" | "unit">): boolean {
  return check.unit === "MINUTES" && check.kind !== "OVERLAP";
}

/** Whether its margin says how near the duty is to being illegal. A wish's does not. */
export function hasMargin(check: Pick<Check, "kind" | "unit" | "passed" | "wishCost">): boolean {
  return isInMinutes(check) && (check.wishCost === undefined || !check.passed);
}

export function isMissedWish(check: Check): boolean {
  return check.passed && check.margin < 0;
}

export interface DutyVerdict extends Measures {
  /** In time order. */
  taskCodes: string[];
  legal: boolean;
  brokenRules: RuleName[];
  /** The least margin of the checks that have one: negative when past a limit. */
  marginMinutes: number | null;
  type: string | null;
  /** The depot of its first block. */
  depot: string | null;
  signOn: Seconds;
  signOff: Seconds;
  /** The time of day at which overtime starts, if it does. */
  overtimeStart: Seconds | null;
  /** The sum of the pay lines' money. */
  money: string | null;
  timeline: TimelineEvent[];
  payLines: PayLine[];
  checks: Check[];
}

/** The currency sets the decimals that money is rounded to: two without one. */
export interface PayRate {
  /** A decimal. */
  hourlyRate: string;
  currency?: string | null;
}

export type Margins = Partial<Record<RuleName, number>>;

/** The least margin, in minutes, under each rule that has one. */
export function marginsOf(checks: Check[]): Margins {
  const margins: Margins = {};
  for (const { rule, margin } of checks.filter(hasMargin))
    margins[rule] = Math.min(margins[rule] ?? margin, margin);
  return margins;
}

/** Whether the margin under `rule`, or the least under any, is from 0 to `withinMinutes`. */
export function isNearLimit(margins: Margins, withinMinutes: number, rule?: RuleName): boolean {
  const margin = rule ? (margins[rule] ?? Infinity) : Math.min(...Object.values(margins));
  return margin >= 0 && margin <= withinMinutes;
}
