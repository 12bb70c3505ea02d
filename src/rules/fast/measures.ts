// What rules are stated in. Solvers know these, and no rule by name.
import type { Seconds } from "../../timetable/timetable.js";

/** Each is in seconds or is a count. The last four are the extreme of something that a duty has several of. */
export const MEASURES = [
  "spread",
  "work",
  "driving",
  "overtime",
  "signOn",
  "signOff",
  "vehicleChanges",
  "splits",
  "pieces",
  "longestStretch",
  "longestSplit",
  "shortestPiece",
  "longestPiece",
] as const;

export type Measure = (typeof MEASURES)[number];

export function isCount(measure: Measure): boolean {
  return measure === "vehicleChanges" || measure === "splits" || measure === "pieces";
}

export function isExtreme(measure: Measure): boolean {
  return MEASURES.indexOf(measure) >= MEASURES.indexOf("longestStretch");
}

/** What a duty can lack that is no single figure, as bits. */
export const FAULT = {
  overlap: 1,
  unreachable: 2,
  hurriedChange: 4,
  mixedDepots: 8,
  mixedKinds: 16,
  mixedSides: 32,
  endsAway: 64,
  offBase: 128,
  noDrivingBreak: 256,
  noMeal: 512,
  tooLittleRest: 1024,
  restlessPart: 2048,
  missedWindow: 4096,
} as const;

export type FaultName = keyof typeof FAULT;

/** In place of a travel time, where the driver cannot travel. */
export const NO_WAY = -1;

/** Minutes from a rule as whole seconds, or `absent` when the rule leaves them out. */
export function secondsOf(minutes: number | undefined, absent: number = Infinity): Seconds {
  return minutes === undefined ? absent : Math.round(minutes * 60);
}

/** Fractional night minutes must not tip a duty that is exactly at a limit over it. */
export const ROUNDING = 1e-6;

/** The short night hour makes sevenths of a second, whose sums are inexact. */
export function withoutRoundingError(seconds: number): number {
  const whole = Math.round(seconds);
  return Math.abs(seconds - whole) <= ROUNDING ? whole + 0 : seconds;
}
