import { PARTS } from "../../rules/catalogue.js";
import { SECTIONS } from "../../rules/define/part.js";
import type { Field, Fields } from "../../rules/define/shapes.js";
import type { ListSpec, PartSpec, Section, Spec } from "./form-model.js";

function specsOf(fields: Fields): Spec[] {
  return Object.entries(fields).map(([name, field]) => specOf(name, field));
}

function specOf(name: string, { shape, label, isNeeded }: Field): Spec {
  const named = { name, label, required: isNeeded };
  if (shape.kind === "group") return { ...named, kind: "part", fields: specsOf(shape.fields) };
  if (shape.kind === "choice") {
    const choices = Object.entries(shape.choices).map(([value, choice]) => [value, choice.label]);
    return { ...named, kind: "choice", choices: Object.fromEntries(choices) };
  }
  if (shape.kind !== "list") return { ...named, kind: shape.kind };
  if (shape.item.kind === "group") return { ...named, kind: "list", fields: specsOf(shape.item.fields) };
  return { ...named, kind: shape.item.kind === "text" ? "textList" : "minutesList" };
}

/** The whole rule model, as the form lays it out. */
export const sections: Section[] = Object.entries(SECTIONS).map(([section, title]) => ({
  title,
  parts: PARTS.filter((part) => part.section === section).map(
    (part) => specOf(part.key, { ...part, isNeeded: false }) as PartSpec | ListSpec,
  ),
}));
