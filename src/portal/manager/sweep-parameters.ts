import type { Locale } from "../locale/locale.js";
import { sections } from "../rules/sections.js";
import type { Choice } from "../ui/controls.js";
import { text } from "./text.js";

export interface Parameter extends Choice {
  minutes: boolean;
}

/** The plain numbers of the rule form, by the path that a sweep names them by. */
export function sweepParameters({ t }: Locale): Parameter[] {
  const inRules = sections.flatMap(({ title, parts }) =>
    parts
      .filter((part) => part.kind === "part")
      .flatMap((part) =>
        part.fields
          .filter(({ kind }) => kind === "minutes" || kind === "count" || kind === "factor")
          .map((field) => ({
            value: `${part.name}.${field.name}`,
            label: `${t(part.label)}: ${t(field.label).toLowerCase()}${field.kind === "minutes" ? " (min)" : ""}`,
            group: t(title),
            minutes: field.kind === "minutes",
          })),
      ),
  );
  return [
    ...inRules,
    { value: "maxDuties", label: t(text.maxDuties), group: t(sections[0].title), minutes: false },
  ];
}
