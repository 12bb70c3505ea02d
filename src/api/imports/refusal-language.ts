import type { Language } from "../../rules/messages/index.js";
import { InputError } from "../../timetable/input-error.js";

/** A query has no `userErrors`, so the language of its refusal is chosen by an argument of its own. */
export async function refusingIn<Result>(language: Language, reading: Promise<Result>): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    throw error instanceof InputError ? error.inLanguage(language) : error;
  }
}
