import type { Phrase } from "../locale/phrase.js";

/** Rules as the form holds them: the API's shape, without nulls or type names. */
export type RuleValues = { [name: string]: unknown };

export type Unit = "minutes" | "count" | "factor" | "percent" | "clock" | "minutesList" | "text" | "textList";

interface Named {
  name: string;
  label: Phrase;
  required?: boolean;
}

export interface ScalarSpec extends Named {
  kind: Unit;
}

export interface FlagSpec extends Named {
  kind: "flag";
}

export interface ChoiceSpec extends Named {
  kind: "choice";
  choices: Record<string, Phrase>;
}

/** An object that is there or not. */
export interface PartSpec extends Named {
  kind: "part";
  fields: Spec[];
}

export interface ListSpec extends Named {
  kind: "list";
  fields: Spec[];
}

export type Spec = ScalarSpec | FlagSpec | ChoiceSpec | PartSpec | ListSpec;

export interface Section {
  title: Phrase;
  parts: (PartSpec | ListSpec)[];
}

function isValues(value: unknown): value is RuleValues {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function fromApi<T>(value: T): T {
  if (Array.isArray(value)) return value.map(fromApi) as T;
  if (!isValues(value)) return value;
  const entries = Object.entries(value).filter(([name, item]) => name !== "__typename" && item !== null);
  return Object.fromEntries(entries.map(([name, item]) => [name, fromApi(item)])) as T;
}

/** What a part or a row holds when it is first added. */
export function blank(fields: Spec[]): RuleValues {
  const values: RuleValues = {};
  for (const field of fields) {
    if (field.kind === "choice") values[field.name] = Object.keys(field.choices)[0];
    if (field.kind === "list" && field.required) values[field.name] = [blank(field.fields)];
  }
  return values;
}

/** Only what changed, as the API takes overrides: objects merge, a list replaces the list, null removes. */
export function overridesOf(base: RuleValues, edited: RuleValues): RuleValues {
  const overrides: RuleValues = {};
  for (const name of new Set([...Object.keys(base), ...Object.keys(edited)])) {
    const [before, after] = [base[name], edited[name]];
    if (isValues(before) && isValues(after)) {
      const inner = overridesOf(before, after);
      if (Object.keys(inner).length > 0) overrides[name] = inner;
    } else if (JSON.stringify(before) !== JSON.stringify(after)) overrides[name] = after ?? null;
  }
  return overrides;
}

const twoDigits = (value: number): string => String(value).padStart(2, "0");

export function showValue(unit: Unit, value: unknown): string {
  if (value === undefined) return "";
  if (unit === "percent") return String(Number((Number(value) * 100).toPrecision(12)));
  if (unit === "clock") {
    const minutes = Math.round(Math.abs(Number(value)));
    return `${Number(value) < 0 ? "-" : ""}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  }
  if (unit === "textList") return (value as string[]).map((item) => item.replaceAll(",", ",,")).join(", ");
  return Array.isArray(value) ? value.join(" + ") : String(value);
}

/** The inputs' own patterns keep malformed text from being submitted. In a list, a doubled comma is part of an item. */
export function readValue(unit: Unit, typed: string): unknown {
  if (typed.trim() === "") return undefined;
  if (unit === "text") return typed;
  if (unit === "textList")
    return (typed.match(/(?:,,|[^,])+/g) ?? []).flatMap((item) => item.replaceAll(",,", ",").trim() || []);
  if (unit === "percent") return Number((Number(typed) / 100).toPrecision(12));
  if (unit === "minutesList") return typed.split("+").map(Number);
  if (unit !== "clock") return Number(typed);
  const [hours, minutes] = typed.replace("-", "").split(":").map(Number);
  return (typed.startsWith("-") ? -1 : 1) * (hours * 60 + minutes);
}
