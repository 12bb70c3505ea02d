import { PARTS } from "../../rules/catalogue.js";
import { SECTIONS } from "../../rules/define/part.js";
import type { AnyShape, Unit } from "../../rules/define/shapes.js";
import { isRecord } from "../../rules/record.js";
import type { Locale } from "../locale/locale.js";
import type { Choice } from "../ui/controls.js";
import { text } from "./text.js";

export interface Parameter extends Choice {
  unit: Unit;
  /** What the rules say now, if they do. */
  current?: number;
}

type Rules = Record<string, unknown>;

const UNIT_HINTS: Partial<Record<Unit, string>> = {
  minutes: " (min)",
  clock: " (min, 0 = 00:00)",
  percent: " (1 = 100%)",
};

/** Every number that these rules have, or could have without another value beside it, by a sweep's path to it. */
export function ruleParameters({ t }: Pick<Locale, "t">, rules: Rules): Parameter[] {
  function numbersIn(shape: AnyShape, value: unknown, path: string[], labels: string[]): Parameter[] {
    if (shape.kind === "list") {
      return (Array.isArray(value) ? value : []).flatMap((item, index) => {
        const name = isRecord(item) && typeof item.name === "string" ? `“${item.name}”` : String(index + 1);
        return numbersIn(
          shape.item,
          item,
          [...path, String(index)],
          labels.with(-1, `${labels.at(-1)} ${name}`),
        );
      });
    }
    if (shape.kind === "group") {
      const given = isRecord(value) ? value : {};
      const fields = Object.entries(shape.fields);
      const missing = fields
        .filter(([key, field]) => field.isNeeded && given[key] == null)
        .map(([key]) => key);
      // A duty type's own version of a rule starts from the rule set's.
      const inherited = path[0] === "dutyTypes" && path.length === 3 ? rules : {};
      return fields
        .filter(([key]) => missing.every((other) => other === key))
        .flatMap(([key, field]) =>
          numbersIn(
            field.shape,
            given[key] ?? inherited[key],
            [...path, key],
            [...labels, t(field.label).toLowerCase()],
          ),
        );
    }
    if (shape.kind === "text" || shape.kind === "choice" || shape.kind === "flag") return [];
    const label = `${labels.join(": ")}${UNIT_HINTS[shape.kind] ?? ""}`;
    return [
      {
        value: path.join("."),
        label,
        unit: shape.kind,
        current: typeof value === "number" ? value : undefined,
      },
    ];
  }

  return Object.entries(SECTIONS).flatMap(([section, title]) =>
    PARTS.filter((part) => part.section === section)
      .flatMap(({ key, shape, label }) => numbersIn(shape, rules[key], [key], [t(label)]))
      .map((parameter) => ({ ...parameter, group: t(title) })),
  );
}

/** What a day's sweep can vary. The rules across days change no duty. */
export function sweepParameters(locale: Pick<Locale, "t">, rules: Rules): Parameter[] {
  const { t } = locale;
  const inRules = ruleParameters(locale, rules).filter(({ value }) => !value.startsWith("roster."));
  return [
    ...inRules,
    { value: "maxDuties", label: t(text.maxDuties), group: inRules[0].group, unit: "count" },
  ];
}
