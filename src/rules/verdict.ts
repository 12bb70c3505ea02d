// What a reviewer is told about one duty. Plain data that survives JSON, so a schedule can keep it for good.
// It holds figures and no sentences: `messages/` renders those, in the reader's language.
import type { Seconds } from "../timetable/timetable.js";
import type { RuleName } from "./rule-names.js";

export const EVENT_KINDS = [
  "SIGN_ON",
  "DRIVE",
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
  /** Set on a DRIVE. */
  trip: string | null;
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

export const PAY_KINDS = [
  "WORKED",
  "NIGHT_HOUR",
  "GUARANTEE",
  "OVERTIME",
  "NIGHT_PREMIUM",
  "SPREAD_PREMIUM",
  "SPLIT_ALLOWANCE",
] as const;

export type PayKind = (typeof PAY_KINDS)[number];

/** WORKED pays every minute of work once. Each other line is what comes on top. */
export interface PayLine {
  kind: PayKind;
  /** From 1, on an OVERTIME line. */
  tier: number | null;
  /** `minutes` times `factor` is `paidMinutes`. */
  minutes: number;
  factor: number;
  paidMinutes: number;
  /** A decimal, or null without a rate. */
  money: string | null;
  source: string | null;
}

/** Each thing that is checked, and the rule it belongs to. */
export const CHECK_RULES = {
  OVERLAP: "OVERLAP",
  TRAVEL_TIME: "TRAVEL",
  TRAVEL_ALLOWED: "TRAVEL",
  CHANGEOVER: "CHANGEOVER",
  RETURN_TO_START: "RETURN_TO_START",
  TRAVEL_BACK: "RETURN_TO_START",
  SINGLE_DEPOT: "SINGLE_DEPOT",
  MAX_SPREAD: "MAX_SPREAD",
  MAX_WORK: "MAX_WORK",
  MAX_DRIVING: "MAX_DRIVING",
  MAX_OVERTIME: "MAX_OVERTIME",
  MAX_CONTINUOUS_WORK: "MAX_CONTINUOUS_WORK",
  MAX_VEHICLE_CHANGES: "MAX_VEHICLE_CHANGES",
  MAX_SPLITS: "MAX_SPLITS",
  MAX_SPLIT_LENGTH: "MAX_SPLIT_LENGTH",
  MIN_PIECE: "MIN_PIECE",
  DRIVING_BREAK: "DRIVING_BREAK",
  DRIVING_BREAK_PROPORTIONAL: "DRIVING_BREAK",
  DRIVING_BREAK_UNPAUSED: "DRIVING_BREAK",
  DRIVING_BREAK_SHORT_DAY: "DRIVING_BREAK",
  DRIVING_BREAK_SHORT_SPAN: "DRIVING_BREAK",
  MEAL_BREAK_NEEDED: "MEAL_BREAK",
  MEAL_BREAK_MIN: "MEAL_BREAK",
  MEAL_BREAK_MAX: "MEAL_BREAK",
  MEAL_BREAK_BEFORE: "MEAL_BREAK",
  MEAL_BREAK_AFTER: "MEAL_BREAK",
  REST_NOT_DUE: "REST",
  REST_LONGEST: "REST",
  REST_TOTAL: "REST",
  REST_FIRST: "REST",
  REST_NONE: "REST",
} as const satisfies Record<string, RuleName>;

export type CheckKind = keyof typeof CHECK_RULES;

export type CheckUnit = "MINUTES" | "COUNT";
export type Bound = "AT_MOST" | "AT_LEAST";

/** One comparison of the duty with a rule. Where a rule bears on many gaps or pieces, all that fail are given, or else the tightest. */
export interface Check {
  rule: RuleName;
  /** Picks the sentence. */
  kind: CheckKind;
  passed: boolean;
  source: string | null;
  unit: CheckUnit;
  bound: Bound;
  limit: number;
  actual: number;
  /** How far inside the limit: negative when past it. */
  margin: number;
  /** The tasks involved. Empty when it is the whole duty. */
  tasks: string[];
  /** The two places that a check of travel or return speaks of. */
  places?: [string, string];
}

/** Whether a duty can be near this limit, in minutes. Counts and yes-or-no checks cannot be nearly broken. */
export function hasMargin(check: Pick<Check, "kind" | "unit">): boolean {
  return check.unit === "MINUTES" && check.kind !== "OVERLAP";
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
