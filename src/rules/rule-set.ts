// A rule set is plain data, in minutes. A part that is absent imposes nothing.
//
// The clocks: *spread* runs from sign-on to sign-off; *work* is the spread less splits and unpaid breaks;
// *driving* is the time in legs; *counted* time is work with night minutes lengthened by the short hour.
// A *gap* lies between two tasks. Any travel comes at its end, and the rest of it is *free*.

export interface Sourced {
  /** The statute, clause or agreement that this part comes from. */
  source?: string;
}

export interface Limit extends Sourced {
  minutes: number;
}

export interface CountLimit extends Sourced {
  count: number;
}

/** A place's own entry wins, then the timetable's figure, then the depot figure, then the general one. */
export interface SignOnRule extends Sourced {
  signOnMinutes?: number;
  signOffMinutes?: number;
  depotSignOnMinutes?: number;
  depotSignOffMinutes?: number;
  fromTimetable?: boolean;
  places?: { place: string; signOnMinutes: number; signOffMinutes: number }[];
}

/** The shortest gap in which to change vehicle. It runs alongside any travel, and is not travel itself. */
export interface ChangeoverRule extends Sourced {
  minutes: number;
  /** Take a place's own changeover time where the timetable has one. */
  fromTimetable?: boolean;
}

/**
 * How a driver gets from where one task ends to where the next starts. Staying on the vehicle for its
 * next task is always possible. An absent rule reads as TIMED.
 * - TIMED: by the timetable's travel times, as work.
 * - NEVER: not at all.
 * - DURING_MEAL_BREAK: only in the meal break, taking no time.
 */
export interface TravelRule extends Sourced {
  mode: "TIMED" | "NEVER" | "DURING_MEAL_BREAK";
  /** For TIMED, where the timetable neither lists nor can estimate a time. Without it there is no way. */
  defaultMinutes?: number;
}

/** REQUIRED: the last task ends where the first began. TRAVEL_BACK: else the driver travels back, as work. */
export interface ReturnRule extends Sourced {
  mode: "REQUIRED" | "TRAVEL_BACK";
}

/** Work between gaps with at least `breakMinutes` free, sign-on and sign-off included. */
export interface ContinuousWorkRule extends Limit {
  breakMinutes: number;
}

/**
 * At most `maxDrivingMinutes` of driving until a pattern, or `accumulated`, is complete; that resets the
 * clock and all partial patterns. `proportional` and `shortDay` are other ways for a whole duty to comply.
 * A pause is a gap's free time, or the whole gap with `travelCounts`.
 */
export interface DrivingBreakRule extends Sourced {
  maxDrivingMinutes: number;
  /** Each lists the least length of its pauses, in order: [30], [20, 20], [15, 30]. */
  patterns: { pauseMinutes: number[] }[];
  /** Pauses of at least `minPauseMinutes` that add up to `totalMinutes`. */
  accumulated?: { totalMinutes: number; minPauseMinutes: number };
  /** Pauses of at least `minPauseMinutes` total driving / `divisor`, and come within `maxDrivingMinutes`. */
  proportional?: { divisor: number; minPauseMinutes: number };
  /** First start to last end is within `spanMinutes`, and all pauses total `pauseMinutes`. */
  shortDay?: { spanMinutes: number; pauseMinutes: number };
  travelCounts?: boolean;
}

/**
 * One gap chosen as the duty's main break. A duty takes one whenever a gap qualifies, needed or not:
 * of several, the one that leaves it legal and pays least. A split may serve.
 */
export interface MealBreakRule extends Sourced {
  /** A longer spread needs the break. Absent: never needed. */
  requiredOverSpreadMinutes?: number;
  /** Bounds on the gap's free time. */
  minMinutes: number;
  maxMinutes?: number;
  /** Bounds on the time from sign-on to the break, and from its end to sign-off. */
  maxBeforeMinutes?: number;
  maxAfterMinutes?: number;
  /** It is unpaid from its start, for at most this long. Absent: all of it. Zero: a paid break. */
  maxUnpaidMinutes?: number;
  /** Of several legal gaps take the longest, and the earliest of equals, even if another pays less. */
  takeLongest?: boolean;
}

export interface RestRequirement extends Sourced {
  /** Applies to more work than this; with `inclusive`, to exactly this much too. */
  overWorkMinutes: number;
  inclusive?: boolean;
  /** Some one rest is this long. */
  longestMinutes?: number;
  /** The rests add up to this. */
  totalMinutes?: number;
  /** The first rest starts within this long of sign-on, splits not counted. */
  firstWithinMinutes?: number;
  /** Rests are unpaid only in a duty that meets this requirement, whether it applies or not. */
  conditionForUnpaid?: boolean;
}

/**
 * The part of a rest that lies outside the duty's first and last `edgeMinutes` is unpaid if it is a rest's
 * length itself, up to a cap in all, night minutes first. Splits and the meal break are dealt with apart.
 */
export interface UnpaidRestRule extends Sourced {
  edgeMinutes?: number;
  capMinutes?: number;
  /** A higher cap for a duty with `minMinutes` of one rest outside these wider edges. */
  centred?: { edgeMinutes: number; minMinutes: number; capMinutes: number };
}

/** A rest is a gap with at least `minMinutes` free. A split is one only with `splitsCount`. */
export interface RestRule extends Sourced {
  minMinutes: number;
  splitsCount?: boolean;
  requirements?: RestRequirement[];
  unpaid?: UnpaidRestRule;
}

/** A gap with at least `minMinutes` free is a split, and its free time is unpaid. */
export interface SplitRule extends Sourced {
  minMinutes: number;
  maxMinutes?: number;
}

/** Counted time past `afterMinutes`, up to the next tier, is paid `multiplier` times. Tiers rise in both. */
export interface OvertimeRule extends Sourced {
  tiers: { afterMinutes: number; multiplier: number }[];
}

export interface NightRule extends Sourced {
  /** Minutes after midnight on the wall clock. The window may cross midnight. */
  fromMinute: number;
  toMinute: number;
  /** This many minutes of night work count as an hour (52.5 in Brazil). Absent: 60. */
  hourMinutes?: number;
  /** Extra pay for each counted night minute: 0.2 is 20%. */
  premium?: number;
}

export interface SpreadPremiumRule extends Sourced {
  afterMinutes: number;
  /** Extra pay for each minute of spread past `afterMinutes`: 0.5 makes time and a half. */
  premium: number;
  /** Pay only the part of it that exceeds the overtime premium. */
  offsetByOvertime?: boolean;
}

/** These steer the solver but are not pay. Cost is their weighted sum, in minutes. */
export interface Preferences {
  /** Absent: 1. All the others: 0. */
  payWeight?: number;
  spreadWeight?: number;
  travelWeight?: number;
  dutyMinutes?: number;
  vehicleChangeMinutes?: number;
  splitMinutes?: number;
}

/** A duty has the first type whose conditions it meets (bounds included), or none. Shares run from 0 to 1. */
export interface DutyType extends Sourced {
  name: string;
  minSplits?: number;
  maxSplits?: number;
  minWorkMinutes?: number;
  maxWorkMinutes?: number;
  minSpreadMinutes?: number;
  maxSpreadMinutes?: number;
  /** Minutes from the start of the service day. */
  signOnFromMinute?: number;
  signOffByMinute?: number;
  minCount?: number;
  maxCount?: number;
  minShare?: number;
  maxShare?: number;
}

export interface Rules {
  description?: string;
  /** What a reviewer might expect these rules to check, and they do not. */
  notChecked?: string[];

  signOn?: SignOnRule;
  changeover?: ChangeoverRule;
  travel?: TravelRule;
  returnToStart?: ReturnRule;
  /** All of a duty's blocks share a depot. Blocks with none count as a depot of their own. */
  singleDepot?: Sourced;

  maxSpread?: Limit;
  maxWork?: Limit;
  maxDriving?: Limit;
  /** On counted time past the first overtime tier. */
  maxOvertime?: Limit;
  maxContinuousWork?: ContinuousWorkRule;
  maxVehicleChanges?: CountLimit;
  maxSplits?: CountLimit;
  /** A piece is a block's consecutive tasks with no split between. A whole block is never too short. */
  minPiece?: Limit;

  drivingBreak?: DrivingBreakRule;
  mealBreak?: MealBreakRule;
  rests?: RestRule;
  split?: SplitRule;

  /** Counted time is topped up to this. */
  guarantee?: Limit;
  overtime?: OvertimeRule;
  night?: NightRule;
  spreadPremium?: SpreadPremiumRule;
  /** Paid for each split. */
  splitAllowance?: Limit;

  preferences?: Preferences;
  dutyTypes?: DutyType[];
}
