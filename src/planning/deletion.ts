import { InputError } from "../timetable/input-error.js";
import { isForeignKeyViolation } from "./store.js";

/** How many things rest on a row, by what they are: `{ "savings plans": 2 }`. */
export type Uses = Record<string, number>;

function inUse(subject: string, reason: string): InputError {
  const message = `${subject} cannot be deleted: ${reason}. Archive it instead.`;
  return new InputError({ code: "IN_USE", message, field: ["id"] });
}

/**
 * Runs `remove` unless something rests on the row. The counts only word the refusal: foreign keys enforce
 * it, also against a use that began after the counting.
 */
export async function deleteUnlessUsed(
  subject: string,
  uses: Uses,
  remove: () => Promise<unknown>,
): Promise<void> {
  const found = Object.entries(uses).filter(([, count]) => count > 0);
  if (found.length > 0) {
    throw inUse(subject, `it is needed by ${found.map(([what, count]) => `${what} (${count})`).join(", ")}`);
  }
  try {
    await remove();
  } catch (error) {
    throw isForeignKeyViolation(error) ? inUse(subject, "something else rests on it") : error;
  }
}
