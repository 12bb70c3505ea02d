import { InputError } from "../timetable/input-error.js";

/** Two codes and an id must fit in one entry of a PostgreSQL index, which holds about 2,700 bytes. */
const MAX_CODE_BYTES = 1_000;

/** PostgreSQL stores neither a NUL nor half of a surrogate pair. */
export function isStorableText(text: string): boolean {
  return !text.includes("\0") && !/\p{Surrogate}/u.test(text);
}

/** Nothing in it would show: spaces, controls, zero-width marks, fillers, and the blanks of Braille and music. */
export function isBlank(text: string): boolean {
  return !/[^\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\p{M}\u2800\uFFFC\u{1D159}]/u.test(
    text,
  );
}

/** `kind` is a noun, such as "trip". */
export function checkCode(kind: string, code: string, field?: string[]): void {
  if (Buffer.byteLength(code) <= MAX_CODE_BYTES) return;
  const message = `The ${kind} code that begins ${JSON.stringify(code.slice(0, 40))} is longer than ${MAX_CODE_BYTES} bytes.`;
  throw new InputError({ code: "INVALID_CODE", message, field });
}
