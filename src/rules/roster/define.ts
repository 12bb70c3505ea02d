// How a roster rule declares itself. Each file in `parts/` is one; its types, form and messages follow from it.
import type { Contradictions } from "../define/contradiction.js";
import type { Earning, PayWords } from "../define/part.js";
import { needed, number, type Phrase, type Shape, type Sourced, sourced } from "../define/shapes.js";
import type { RosterRules } from "./catalogue.js";
import type { Days } from "./days.js";
import type { FlatRoster } from "./flat-roster.js";
import type { LineType } from "./line-type.js";
import type { Gauge, Tally } from "./tally.js";

/** A check's figures, already written out in the reader's language. */
export interface LineWords {
  actual: string;
  limit: string;
  /** The names of its first and last day: weekdays, or dates. */
  from: string;
  to: string;
  /** How many days and weeks those span. */
  days: number;
  weeks: number;
  subject: string;
}

export interface WordedGauge extends Gauge {
  sentence(words: LineWords): Phrase;
}

/** What a check depends on, each level including those before. A solver skips it when that has not changed. */
export const READS = ["SUNDAYS", "DAYS", "TYPES", "DUTIES"] as const;

export interface LineCheckDefinition<Value, Name extends string = string> {
  /** Its value in the `RosterRuleName` enum, which `about` describes. */
  name: Name;
  about: string;
  gauges: WordedGauge[];
  reads: (typeof READS)[number];
  /** How many days past Sunday its verdict can depend on. It may also read the Sunday before. */
  reach(rule: Value): number;
  /** `flatten` says all there is to say, so a solver need not run it. */
  isFlat?(rule: Value): boolean;
  /** Reports what starts in days 0 to 6, so that each fault belongs to one line. */
  run(rule: Value, days: Days, tally: Tally, rules: RosterRules): void;
  /** Takes the place of `run` on real dates, for a rule that follows the calendar. `months` are the whole ones. */
  runOnDates?(rule: Value, days: Days, tally: Tally, months: { first: number; count: number }[]): void;
}

/** What a line's pay rests on. */
export interface LineSums {
  paidMinutes: number;
  /** Counted time that no duty pays as overtime. */
  straightMinutes: number;
  type: LineType | null;
}

export interface LinePayDefinition<Kind extends string = string> {
  /** Its value in the `LinePayKind` enum, which `about` describes. */
  kind: Kind;
  about: string;
  title: Phrase;
  sentence(words: Pick<PayWords, "minutes" | "percent" | "paid">): Phrase;
  line(sums: LineSums, rules: RosterRules): Earning | undefined;
}

export interface RosterPart<
  Key extends string = string,
  Value = unknown,
  Name extends string = string,
  Kind extends string = string,
> {
  key: Key;
  /** Orders checks, pay lines and the form. */
  rank: number;
  label: Phrase;
  about: string;
  shape: Shape<Value>;
  /** What holds where the rules lack the part, if anything does. */
  whenAbsent?: NoInfer<Value>;
  flatten?(rule: NoInfer<Value>, flat: FlatRoster): void;
  /** Paths start inside `roster`. */
  contradictions?(rule: NoInfer<Value>, rules: RosterRules): Contradictions;
  check?: LineCheckDefinition<NoInfer<Value>, Name>;
  pay?: LinePayDefinition<Kind>;
}

export function rosterPart<
  Key extends string,
  Value,
  Name extends string = never,
  Kind extends string = never,
>(definition: RosterPart<Key, Value, Name, Kind>): RosterPart<Key, Value, Name, Kind> {
  return definition;
}

export function gauge(
  kind: string,
  unit: Gauge["unit"],
  bound: Gauge["bound"],
  sentence: WordedGauge["sentence"],
): WordedGauge {
  return { kind, unit, bound, sentence };
}

export const WEEK_MINUTES = 7 * 1440;
export const weekLength = number("minutes", 0, WEEK_MINUTES);
export const daysOfWeek = number("count", 0, 7);

export function weeklyMinutesRule(label: Phrase, weeks = 1): Shape<{ minutes: number } & Sourced> {
  return sourced("MinutesRule", "A rule that is one length of time.", {
    minutes: needed(number("minutes", 0, weeks * WEEK_MINUTES), label, "The time."),
  });
}
