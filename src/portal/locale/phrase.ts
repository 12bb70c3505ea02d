export const LANGUAGES = ["en", "pt-BR"] as const;
export type Language = (typeof LANGUAGES)[number];

/** One text in every language, so that none can be missing. `{name}` is a value; `{name|duty|duties}` a plural. */
export type Phrase = readonly [en: string, ptBR: string];
export type Phrases = Record<string, Phrase>;
export type Values = Record<string, string | number>;

export function translate(language: Language, phrase: Phrase, values: Values = {}): string {
  return phrase[LANGUAGES.indexOf(language)].replace(
    /\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g,
    (_, name: string, one: string | undefined, many: string) => {
      const value = values[name];
      if (one !== undefined) return Math.abs(Number(value)) === 1 ? one : many;
      return typeof value === "number" ? value.toLocaleString(language) : value;
    },
  );
}
