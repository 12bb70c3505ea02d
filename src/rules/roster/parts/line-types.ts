import { type Contradictions, notBelow, repeats } from "../../define/contradiction.js";
import { count, list, name, needed, optional, share, sourced } from "../../define/shapes.js";
import { daysOfWeek, rosterPart, weekLength } from "../define.js";

const lineType = sourced("LineType", "A kind of line, such as part-time or four-day.", {
  name: needed(name, ["Name", "Nome"], "Its name."),
  minDays: optional(daysOfWeek, ["Fewest days", "Mínimo de dias"], "A condition: at least so many duties."),
  maxDays: optional(daysOfWeek, ["Most days", "Máximo de dias"], "A condition: at most so many duties."),
  minWorkMinutes: optional(
    weekLength,
    ["Least work", "Trabalho mínimo"],
    "A condition: at least so much work.",
  ),
  maxWorkMinutes: optional(
    weekLength,
    ["Most work", "Trabalho máximo"],
    "A condition: at most so much work.",
  ),
  guaranteeMinutes: optional(
    weekLength,
    ["Its own guarantee", "Garantia própria"],
    "Takes the place of `weeklyGuarantee`.",
  ),
  maxCount: optional(count, ["Most lines", "Máximo de linhas"], "A roster has at most so many of them."),
  maxShare: optional(
    share,
    ["Greatest share", "Parcela máxima"],
    "They are at most this share of a roster's lines, from 0 to 1.",
  ),
});

export const lineTypes = rosterPart({
  key: "lineTypes",
  rank: 42,
  label: ["Line types", "Tipos de linha"],
  about:
    "Kinds of line, with their own guarantees and caps. A line is of the first whose conditions it meets.",
  shape: list(lineType, 16),
  flatten(types, flat): void {
    flat.lineTypes = types;
  },
  *contradictions(types): Contradictions {
    yield* repeats(
      types.map((type) => type.name),
      (index) => `lineTypes.${index}.name`,
    );
    for (const [index, type] of types.entries()) {
      const path = `lineTypes.${index}`;
      yield* notBelow(`${path}.maxDays`, type.maxDays, "its minDays", type.minDays);
      yield* notBelow(
        `${path}.maxWorkMinutes`,
        type.maxWorkMinutes,
        "its minWorkMinutes",
        type.minWorkMinutes,
      );
    }
  },
});
