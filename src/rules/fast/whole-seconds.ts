// Arithmetic for hot loops, which are quickest while every number in them is a small integer.
import type { Seconds } from "../../timetable/timetable.js";

/** Some 34 years. It stands for Infinity, which would make a field, and comparing with it, floating-point. */
export const NEVER: Seconds = 2 ** 30 - 1;

export function capped(limit: Seconds): Seconds {
  return Math.min(limit, NEVER);
}

/** Math.max of whole seconds without its branch, which the processor cannot predict from duty to duty. */
export function larger(a: Seconds, b: Seconds): Seconds {
  const lead = a - b;
  return a - (lead & (lead >> 31));
}

/** The same for Math.min. */
export function smaller(a: Seconds, b: Seconds): Seconds {
  const lead = a - b;
  return b + (lead & (lead >> 31));
}
