// Arcs and labels are records packed into Int32Arrays. Hot modules destructure these tables into constants
// of their own, because V8 folds those into machine code but loads an imported binding on every use.

export const ARC = {
  SOURCE: 0,
  FLAGS: 1,
  /** The gap less its travel. */
  IDLE: 2,
  /** Seconds unpaid as a split or meal break, and the night seconds among them. */
  UNPAID: 3,
  UNPAID_NIGHT: 4,
  ARC_SIZE: 5,
} as const;

export const ARC_FLAG = {
  CHANGES_VEHICLE: 1,
  STAYS_ON_VEHICLE: 2,
  IS_MEAL: 4,
  IS_SPLIT: 8,
  IS_REST: 16,
  IS_DIRECT: 32,
} as const;

/** From SIGN_ON on, the fields are the label's state. Those that the rule set has no use for stay 0. */
export const LABEL = {
  PARENT: 0,
  ROW: 1,
  SIGN_ON: 2,
  /** The latest that a task may end, by the spread and the meal break. */
  DEADLINE: 3,
  MARKS: 4,
  /** Splits and the meal break. */
  UNPAID_TIME: 5,
  /** The most that its rests could take off its work. */
  REST_CREDIT: 6,
  /** The night clock at sign-on, plus the night seconds that may be unpaid. */
  NIGHT_ORIGIN: 7,
  DRIVING: 8,
  SINCE_BREAK: 9,
  PATTERN: 10,
  PAUSES: 11,
  STRETCH_START: 12,
  /** When the present piece becomes long enough. */
  PIECE_DUE: 13,
  CHANGES: 14,
  SPLITS: 15,
  HOME: 16,
  /** When its credit last grew. */
  CREDITED_AT: 17,
  /** When it first had enough of one rest to earn the higher cap. */
  CENTRED_AT: 18,
  LABEL_SIZE: 19,
} as const;

export const MARK = {
  HAD_MEAL: 1,
  HAD_REST: 2,
  HAD_LONG_REST: 4,
  /** Drove past the break limit, which only a whole-duty alternative can excuse. */
  OVERDROVE: 8,
  PIECE_OPENS_BLOCK: 16,
} as const;
