/**
 * What a walk knows of a duty so far, besides its phase and counted time. More of any is worse for the rest of the
 * duty, so times that are better late are kept as their negatives. Those in EXACT_CLOCKS are neither better nor worse.
 */
export const CLOCK = {
  SIGN_ON: 0,
  /** The state of the driving-break patterns. */
  PAUSES: 1,
  /** A bit for each window of the clock that has had its break. */
  WINDOWS: 2,
  /** Its kind of vehicle, and the sides of work that it has joined. */
  MIXTURE: 3,
  /** The rest that its clock has left out. */
  CREDIT: 4,
  /** Less the sign-on. */
  EARLINESS: 19,
  DRIVING: 5,
  SINCE_BREAK: 6,
  /** Less the start of the present stretch, piece and part. */
  STRETCH: 7,
  PIECE_AGE: 8,
  PART_AGE: 9,
  /** When the present piece becomes long enough. */
  PIECE_DUE: 10,
  PIECES: 11,
  CHANGES: 12,
  /** Less the latest sign-off that its meal break allows. */
  AFTER_MEAL: 13,
  /** Less the rests of the duty, and of its present part. */
  LONGEST_REST: 14,
  TOTAL_REST: 15,
  PART_LONGEST: 16,
  PART_TOTAL: 17,
  SPLIT_PAY: 18,
  /** Less the credit before its latest rest; when that rest began; the sign-off that earns the higher cap. */
  EARLIER_CREDIT: 20,
  CREDIT_FROM: 21,
  CENTRED: 22,
  /** For the duties that missed a driving break and may be excused: the driving since a pause, and that not yet made up for by pauses. */
  SINCE_PAUSE: 23,
  UNPAUSED: 24,
  /** The same for a short day: less the start of its first task, and less all its pauses. */
  DAY_AGE: 25,
  ALL_PAUSES: 26,
} as const;

export const CLOCK_COUNT = 27;
export const EXACT_CLOCKS = 0b11111;
