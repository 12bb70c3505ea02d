// How a rule declares its fields. Their types, validation, GraphQL types, form and reference table follow from it.

/** One text in every language, so that none can be missing. */
export type Phrase = readonly [en: string, ptBR: string];

/** `clock` is a time of day in minutes; `percent` is stored as a share. */
export type Unit = "minutes" | "count" | "factor" | "percent" | "clock";

export interface NumberShape {
  kind: Unit;
  min: number;
  max: number;
}

export interface TextShape {
  kind: "text";
  maxLength: number;
  /** It is trimmed, and may not be empty. */
  isName: boolean;
  /** YYYY-MM-DD. */
  isDate?: boolean;
}

export interface ChoiceShape {
  kind: "choice";
  /** Of its GraphQL enum. */
  name: string;
  about: string;
  choices: Record<string, { label: Phrase; about: string }>;
}

export interface ListShape {
  kind: "list";
  item: AnyShape;
  min: number;
  max: number;
}

export interface GroupShape {
  kind: "group";
  /** Of its GraphQL type. Groups with one name share that type, though their ranges and labels may differ. */
  name: string;
  about: string;
  fields: Fields;
}

export type AnyShape = NumberShape | TextShape | ChoiceShape | ListShape | GroupShape | { kind: "flag" };

/** `value` is never set: it only carries the type. */
export type Shape<Value> = AnyShape & { readonly value?: Value };

export interface Field<Value = unknown, IsNeeded extends boolean = boolean> {
  shape: Shape<Value>;
  isNeeded: IsNeeded;
  /** On the form. */
  label: Phrase;
  /** In the schema and the manual. */
  about: string;
}

export type Fields = Record<string, Field>;

type ValueOf<Declared> = Declared extends Field<infer Value> ? Value : never;
type NeededKeys<All extends Fields> = {
  [Key in keyof All]: All[Key]["isNeeded"] extends true ? Key : never;
}[keyof All];
type Merged<Parts> = { [Key in keyof Parts]: Parts[Key] };

export type Values<All extends Fields> = Merged<
  { [Key in NeededKeys<All>]: ValueOf<All[Key]> } & {
    [Key in Exclude<keyof All, NeededKeys<All>>]?: ValueOf<All[Key]>;
  }
>;

export interface Sourced {
  /** The statute, clause or agreement that it comes from. */
  source?: string;
}

export function needed<Value>(shape: Shape<Value>, label: Phrase, about: string): Field<Value, true> {
  return { shape, isNeeded: true, label, about };
}

export function optional<Value>(shape: Shape<Value>, label: Phrase, about: string): Field<Value, false> {
  return { shape, isNeeded: false, label, about };
}

export function number(kind: Unit, min: number, max: number): Shape<number> {
  return { kind, min, max };
}

export function text(maxLength: number): Shape<string> {
  return { kind: "text", maxLength, isName: false };
}

export function choice<Value extends string>(
  name: string,
  about: string,
  choices: Record<Value, { label: Phrase; about: string }>,
): Shape<Value> {
  return { kind: "choice", name, about, choices };
}

export function list<Value>(item: Shape<Value>, max: number, min = 0): Shape<Value[]> {
  return { kind: "list", item, min, max };
}

export function group<All extends Fields>(name: string, about: string, fields: All): Shape<Values<All>> {
  return { kind: "group", name, about, fields };
}

const source = optional(
  text(500),
  ["Source", "Fonte"],
  "The statute, clause or agreement that it comes from.",
);

/** A group that says where it comes from. */
export function sourced<All extends Fields>(
  name: string,
  about: string,
  fields: All,
): Shape<Values<All> & Sourced> {
  return { kind: "group", name, about, fields: { ...fields, source } };
}

const TWO_DAYS = 2880;

export const length = number("minutes", 0, TWO_DAYS);
export const positiveLength = number("minutes", 1, TWO_DAYS);
/** From the start of the service day. */
export const timeOfDay = number("clock", -1440, TWO_DAYS);
export const count = number("count", 0, 1_000_000);
export const share = number("percent", 0, 1);
export const premium = number("percent", 0, 9);
export const price = number("minutes", 0, 100_000);
export const flag: Shape<boolean> = { kind: "flag" };
export const name: Shape<string> = { kind: "text", maxLength: 100, isName: true };
export const date: Shape<string> = { kind: "text", maxLength: 10, isName: false, isDate: true };
export const code = text(200);

export const AT_MOST: Phrase = ["At most", "No máximo"];
export const AT_LEAST: Phrase = ["At least", "No mínimo"];
export const SHORTEST: Phrase = ["Shortest", "Duração mínima"];
export const LONGEST: Phrase = ["Longest", "Duração máxima"];
export const AFTER: Phrase = ["After", "Após"];
export const PREMIUM: Phrase = ["Premium", "Adicional"];
export const MOST_UNPAID: Phrase = ["Most unpaid", "Máximo não pago"];
export const FROM_TIMETABLE: Phrase = ["Prefer the timetable's figures", "Preferir os valores do quadro"];
export const PLACE_CODE: Phrase = ["Place code", "Código do local"];

export function minutesRule(
  label: Phrase,
  range: Shape<number> = positiveLength,
): Shape<{ minutes: number } & Sourced> {
  return sourced("MinutesRule", "A rule that is one length of time.", {
    minutes: needed(range, label, "The time."),
  });
}

export const countRule = sourced("CountRule", "A limit on how often something happens in a duty.", {
  count: needed(count, AT_MOST, "The most allowed."),
});
