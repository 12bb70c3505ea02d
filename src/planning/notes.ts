import { InputError } from "../timetable/input-error.js";
import { isBlank, isStorableText } from "./text.js";

export const MAX_NOTE_LENGTH = 10_000;

/** Free text without the space around it, or null if none of it would show. */
export function checkedNote(text: string | null | undefined, field: string): string | null {
  const trimmed = text?.trim() ?? "";
  if (trimmed.length <= MAX_NOTE_LENGTH && isStorableText(trimmed)) return isBlank(trimmed) ? null : trimmed;
  const message =
    trimmed.length > MAX_NOTE_LENGTH
      ? `The ${field} has ${trimmed.length} characters; the most is ${MAX_NOTE_LENGTH}.`
      : `The ${field} holds a NUL or a broken character.`;
  throw new InputError({ code: "INVALID_TEXT", message, field: [field] });
}
