import type { Phrase } from "../locale/phrase.js";
import type { ChoiceSpec, FlagSpec, ListSpec, PartSpec, ScalarSpec, Spec, Unit } from "./form-model.js";

const scalar =
  (kind: Unit) =>
  (name: string, ...label: Phrase): ScalarSpec => ({ kind, name, label });

export const minutes = scalar("minutes");
export const count = scalar("count");
export const factor = scalar("factor");
export const percent = scalar("percent");
export const clock = scalar("clock");
export const minutesList = scalar("minutesList");
export const freeText = scalar("text");

export const source = freeText("source", "Source", "Fonte");

export function needed<T extends ScalarSpec | ListSpec>(spec: T): T {
  return { ...spec, required: true };
}

export function flag(name: string, ...label: Phrase): FlagSpec {
  return { kind: "flag", name, label };
}

export function choice(name: string, label: Phrase, choices: Record<string, Phrase>): ChoiceSpec {
  return { kind: "choice", name, label, choices };
}

export function group(name: string, label: Phrase, fields: Spec[]): PartSpec {
  return { kind: "part", name, label, fields };
}

/** A part that says which statute or clause it comes from. */
export function rule(name: string, label: Phrase, fields: Spec[]): PartSpec {
  return group(name, label, [...fields, source]);
}

export function list(name: string, label: Phrase, fields: Spec[]): ListSpec {
  return { kind: "list", name, label, fields };
}
