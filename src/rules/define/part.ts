import type { Reading } from "../explain/reading.js";
import type { FlatRules } from "../fast/flat-rules.js";
import type { Rules } from "../rule-set.js";
import type { Check, PayLine } from "../verdict.js";
import type { Contradictions } from "./contradiction.js";
import { type Fields, optional, type Phrase, type Shape } from "./shapes.js";

/** The form's headings, in order. */
export const SECTIONS = {
  limits: ["Limits", "Limites"],
  breaks: ["Breaks", "Pausas"],
  pay: ["Pay", "Remuneração"],
  gettingAbout: ["Getting about", "Deslocamentos"],
  mix: ["Preferences and duty types", "Preferências e tipos de jornada"],
  rosters: ["Rosters", "Escalas semanais"],
} as const satisfies Record<string, Phrase>;

/** A check or pay line as a part makes it. The explainer adds which rule or kind of pay it belongs to. */
export type Finding = Omit<Check, "rule">;
export type Earning = Omit<PayLine, "kind">;

/** A check's figures, already written out. */
export interface CheckWords {
  actual: string;
  limit: string;
  /** The actual value is zero. */
  none: boolean;
  /** The same two as times of day, and the ends of the check's window. */
  actualTime: string;
  limitTime: string;
  opens: string;
  closes: string;
  passed: boolean;
  firstTask: string;
  lastTask: string;
  from: string;
  to: string;
}

export interface PayWords {
  minutes: string;
  percent: string;
  paid: string;
  tier: number;
  name: string;
}

export interface CheckDefinition<Value, Name extends string = string> {
  /** Its value in the `RuleName` enum, which `about` describes. */
  name: Name;
  about: string;
  title: Phrase;
  /** A duty that breaks it cannot be driven at all, so it is never a wish and never bent. */
  isFirm?: boolean;
  /** By kind of check. Kinds are stored with schedules, so none may be renamed. */
  sentences: Record<string, (words: CheckWords) => Phrase>;
  run(rule: Value, reading: Reading): Finding[];
}

export interface PayDefinition<Value, Kind extends string = string> {
  /** Its value in the `PayKind` enum, which `about` describes. */
  kind: Kind;
  /** Absent: its part's. */
  rank?: number;
  about: string;
  title: Phrase;
  sentence(words: PayWords): Phrase;
  /** `earlier` are the duty's lines before these. */
  lines(rule: Value, reading: Reading, earlier: PayLine[]): Earning[];
}

/** Everything about one part of a rule set. Its functions are called only where the rule set has the part. */
export interface Part<
  Key extends string = string,
  Value = unknown,
  Name extends string = string,
  Kind extends string = string,
> {
  key: Key;
  section: keyof typeof SECTIONS;
  /** Orders checks, pay lines and the form. Parts without one come last. */
  rank?: number;
  /** A duty type may have its own. Only for what changes no measure but overtime. */
  byType?: boolean;
  label: Phrase;
  about: string;
  shape: Shape<Value>;
  /** What holds where the rule set lacks the part, if anything does. */
  whenAbsent?: NoInfer<Value>;
  /** Tells the solvers' evaluator of it, in terms of measures. */
  flatten?(rule: NoInfer<Value>, flat: FlatRules): void;
  /** Values that are sound alone and make no sense together. */
  contradictions?(rule: NoInfer<Value>, rules: Rules): Contradictions;
  check?: CheckDefinition<NoInfer<Value>, Name>;
  pay?: PayDefinition<NoInfer<Value>, Kind>[];
}

export function part<Key extends string, Value, Name extends string = never, Kind extends string = never>(
  definition: Part<Key, Value, Name, Kind>,
): Part<Key, Value, Name, Kind> {
  return definition;
}

export function fieldsOf(parts: Part[]): Fields {
  return Object.fromEntries(
    parts.map(({ key, shape, label, about }) => [key, optional(shape, label, about)]),
  );
}
