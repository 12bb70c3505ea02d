// A condition on a duty, as rule sets write it.
import type { Rules } from "../rule-set.js";
import { type Contradiction, notBelow, unless } from "./contradiction.js";
import { count, type Field, group, length, list, name, optional, timeOfDay, type Values } from "./shapes.js";

const FROM_DAY_START = "in minutes from the start of the service day";

export const CONDITION_FIELDS = {
  minSplits: optional(
    count,
    ["Fewest splits", "Mínimo de intervalos"],
    "A condition: at least so many splits.",
  ),
  maxSplits: optional(count, ["Most splits", "Máximo de intervalos"], "A condition: at most so many splits."),
  minWorkMinutes: optional(length, ["Least work", "Trabalho mínimo"], "A condition: at least so much work."),
  overWorkMinutes: optional(length, ["Work over", "Trabalho acima de"], "A condition: more work than this."),
  maxWorkMinutes: optional(length, ["Most work", "Trabalho máximo"], "A condition: at most so much work."),
  minSpreadMinutes: optional(
    length,
    ["Shortest spread", "Amplitude mínima"],
    "A condition: at least this spread.",
  ),
  maxSpreadMinutes: optional(
    length,
    ["Longest spread", "Amplitude máxima"],
    "A condition: at most this spread.",
  ),
  signOnFromMinute: optional(
    timeOfDay,
    ["Signs on from", "Começa a partir das"],
    `A condition: the earliest sign-on, ${FROM_DAY_START}.`,
  ),
  signOnBeforeMinute: optional(
    timeOfDay,
    ["Signs on before", "Começa antes das"],
    `A condition: sign-on is earlier than this, ${FROM_DAY_START}.`,
  ),
  signOffAfterMinute: optional(
    timeOfDay,
    ["Signs off after", "Termina depois das"],
    `A condition: sign-off is later than this, ${FROM_DAY_START}.`,
  ),
  signOffByMinute: optional(
    timeOfDay,
    ["Signs off by", "Termina até as"],
    `A condition: the latest sign-off, ${FROM_DAY_START}.`,
  ),
};

export type WrittenCondition = Values<typeof CONDITION_FIELDS> & { types?: string[] };

const condition = group("DutyCondition", "Picks the duties that meet all of its conditions.", {
  types: optional(
    list(name, 16, 1),
    ["Of these types", "Destes tipos"],
    "A condition: it has one of these duty types.",
  ),
  ...CONDITION_FIELDS,
});

export function when(about: string): Field<WrittenCondition, false> {
  return optional(condition, ["Only for some duties", "Só para algumas jornadas"], about);
}

const RANGES = [
  ["minSplits", "maxSplits"],
  ["minWorkMinutes", "maxWorkMinutes"],
  ["overWorkMinutes", "maxWorkMinutes"],
  ["minSpreadMinutes", "maxSpreadMinutes"],
  ["minWorkMinutes", "maxSpreadMinutes"],
  ["signOnFromMinute", "signOnBeforeMinute"],
  ["signOnFromMinute", "signOffByMinute"],
  ["signOffAfterMinute", "signOffByMinute"],
] as const;

export function contradictionsInCondition(
  path: string,
  written: WrittenCondition | undefined,
  rules: Rules,
): Contradiction[] {
  if (!written) return [];
  const isKnown = (type: string): boolean => (rules.dutyTypes ?? []).some((known) => known.name === type);
  return [
    ...RANGES.flatMap(([least, most]) =>
      notBelow(`${path}.${most}`, written[most], `its ${least}`, written[least]),
    ),
    ...(written.types ?? []).flatMap((type, index) =>
      unless(isKnown(type), `${path}.types.${index}`, `is "${type}", but dutyTypes has no such type`),
    ),
  ];
}
