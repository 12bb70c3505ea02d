// What a baseline is, which decides whether a difference from it may be called a saving.
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import type { Side } from "./sides.js";

export type BaselineKind = "OPERATED" | "APPROVED" | "EDITED" | "SOLVED";

export function baselineKindOf({ schedule, approved }: Side): BaselineKind {
  const origin = schedule.origin === "COPIED" ? schedule.sourceOrigin : schedule.origin;
  if (origin === "IMPORTED") return "OPERATED";
  if (approved) return "APPROVED";
  return origin === "EDITED" ? "EDITED" : "SOLVED";
}

export function describeBaseline(side: Side): Phrase {
  const values = { name: quoted(side.name) };
  switch (baselineKindOf(side)) {
    case "OPERATED":
      return say(
        "The baseline, {name}, is a schedule imported as operated.",
        "A referência, {name}, é uma escala importada como a praticada.",
        values,
      );
    case "APPROVED":
      return say(
        "The baseline, {name}, is an approved schedule.",
        "A referência, {name}, é uma escala aprovada.",
        values,
      );
    case "EDITED":
      return say(
        "The baseline, {name}, is a schedule that a planner edited.",
        "A referência, {name}, é uma escala editada por um planejador.",
        values,
      );
    case "SOLVED":
      return say(
        "The baseline, {name}, is a solver's result that nobody operates or has approved, so the figures are a difference and not a saving.",
        "A referência, {name}, é um resultado de cálculo que ninguém pratica nem aprovou; os valores são uma diferença, e não uma economia.",
        values,
      );
  }
}
