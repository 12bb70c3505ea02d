/** One sentence, or part of one, in every language. */
export interface Phrase {
  en: string;
  "pt-BR": string;
}

type Language = keyof Phrase;

/** A list or a set is shown as its first few items, quoted. */
type Value = string | number | Phrase | readonly string[] | ReadonlySet<string>;

type Slots<Text extends string> = Text extends `${string}{${infer Slot}}${infer Rest}`
  ? (Slot extends `${infer Name}|${string}` ? Name : Slot) | Slots<Rest>
  : never;

/** A sentence as faults and warnings carry it. */
export interface Worded {
  /** In English. */
  message: string;
  translations?: Omit<Phrase, "en">;
}

const MORE: Phrase = { en: "and # more", "pt-BR": "e mais #" };

/** A user's value inside a message: quoted, escaped and cut short. */
export function quoted(value: string): string {
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}

/** Fills `{name}` with a value, and `{name|# trip|# trips}` with the form that fits a count. */
export function say<English extends string, Portuguese extends string>(
  en: English,
  ptBR: Portuguese,
  ...[values]: [Slots<English | Portuguese>] extends [never]
    ? []
    : [Record<Slots<English | Portuguese>, Value>]
): Phrase {
  const fill = (text: string, language: Language): string =>
    text.replace(/\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g, (_, name: string, one?: string, many = "") => {
      const value = (values as Record<string, Value>)[name];
      if (one === undefined) return written(value, language);
      return (value === 1 ? one : many).replace("#", value.toLocaleString(language));
    });
  return { en: fill(en, "en"), "pt-BR": fill(ptBR, "pt-BR") };
}

function written(value: Value, language: Language): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return language === "en" ? String(value) : String(value).replace(".", ",");
  return "en" in value ? value[language] : firstFew([...value].map(quoted))[language];
}

export function joined(parts: readonly (Phrase | string)[], separator: string): Phrase {
  const join = (language: Language): string => parts.map((part) => written(part, language)).join(separator);
  return { en: join("en"), "pt-BR": join("pt-BR") };
}

/** The first few of a list, and how many more there are. */
export function firstFew(parts: readonly (Phrase | string)[], most = 10, separator = ", "): Phrase {
  const shown = joined(parts.slice(0, most), separator);
  if (parts.length <= most) return shown;
  const more = (language: Language): string =>
    `${shown[language]} ${MORE[language].replace("#", (parts.length - most).toLocaleString(language))}`;
  return { en: more("en"), "pt-BR": more("pt-BR") };
}

export function worded(text: Phrase | string): Worded {
  if (typeof text === "string") return { message: text };
  const { en, ...translations } = text;
  return { message: en, translations };
}

/** English stands in where there is no translation. */
export function messageIn({ message, translations }: Worded, language: Language): string {
  return language === "en" ? message : (translations?.[language] ?? message);
}

export function phraseOf(said: Worded): Phrase {
  return { en: said.message, "pt-BR": messageIn(said, "pt-BR") };
}
