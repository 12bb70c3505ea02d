import { compare, failedOrTightest } from "../explain/check.js";
import { occurrencesOf } from "../explain/occurrences.js";
import type { Reading } from "../explain/reading.js";
import { isCount, isExtreme, type Measure, secondsOf } from "../fast/measures.js";
import type { Bound } from "../verdict.js";
import type { CheckWords, Finding, Part } from "./part.js";
import type { Phrase, Sourced } from "./shapes.js";

type Limit = ({ minutes: number } | { count: number }) & Sourced;

interface LimitDefinition<Key extends string, Value, Name extends string>
  extends Omit<Part<Key, Value>, "section" | "check" | "pay"> {
  measure: Measure;
  bound: Bound;
  check: { name: Name; about: string; title?: Phrase; sentence(words: CheckWords): Phrase };
}

/** A rule that is one limit on a measure. Both judges and both solvers honour it with no more code. */
export function limitPart<Key extends string, Value extends Limit, Name extends string>(
  definition: LimitDefinition<Key, Value, Name>,
): Part<Key, Value, Name, never> {
  const { measure, bound, check, flatten, ...rest } = definition;
  const { name, about, title = rest.label, sentence } = check;
  const limitOf = (rule: Limit): number => ("count" in rule ? rule.count : secondsOf(rule.minutes));
  return {
    ...rest,
    section: "limits",
    byType: !isExtreme(measure),
    flatten(rule, flat): void {
      flat.limit(name, measure, bound, limitOf(rule));
      flatten?.(rule, flat);
    },
    check: {
      name,
      about,
      title,
      sentences: { [name]: sentence },
      run: (rule, reading): Finding[] => limitFindings(name, reading, measure, bound, limitOf(rule), rule),
    },
  };
}

export function limitFindings(
  kind: string,
  reading: Reading,
  measure: Measure,
  bound: Bound,
  limit: number,
  rule: Sourced,
): Finding[] {
  const comparison = compare(isCount(measure) ? "COUNT" : "MINUTES", bound);
  return failedOrTightest(
    occurrencesOf(reading, measure).map(({ value, ...involved }) =>
      comparison(kind, value, limit, { rule, ...involved }),
    ),
  );
}
