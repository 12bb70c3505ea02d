import { InputError } from "../timetable/input-error.js";
import { isBlank } from "./text.js";

const MAX_NAME_LENGTH = 200;

/** The name without the space around it. Throws INVALID_NAME if it is blank or too long. */
export function checkedName(name: string, field: string[] = ["name"]): string {
  const trimmed = name.trim();
  if (!isBlank(trimmed) && trimmed.length <= MAX_NAME_LENGTH) return trimmed;
  const message = isBlank(trimmed)
    ? "A name cannot be blank."
    : `A name has at most ${MAX_NAME_LENGTH} characters; this one has ${trimmed.length}.`;
  throw new InputError({ code: "INVALID_NAME", message, field });
}

/** Cuts the name short where the two together would be too long. */
export function nameWithSuffix(name: string, suffix: string): string {
  return name.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/\p{Surrogate}$/u, "") + suffix;
}
