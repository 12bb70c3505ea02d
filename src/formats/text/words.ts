/** A word without its case, accents, spaces or punctuation. */
export function plainWord(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The plain words of a phrase, whether spaces, marks or capitals divide them. */
export function wordsIn(text: string): string[] {
  return text
    .slice(0, 200)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(plainWord)
    .filter(Boolean);
}

/** A vocabulary is written as one string, with commas between its entries. */
export function wordList(entries: string): string[] {
  return entries.split(",").map(plainWord);
}

/** Looks up a meaning by any of its words. */
export function dictionary<Meaning extends string>(
  entries: Partial<Record<Meaning, string>>,
): Map<string, Meaning> {
  const lists = Object.entries(entries) as [Meaning, string][];
  return new Map(lists.flatMap(([meaning, words]) => wordList(words).map((word) => [word, meaning])));
}
