import type { Day } from "../../../rules/fast/day.js";
import type { Random } from "../../random.js";
import { LABEL, MARK } from "./layout.js";

const { MARKS, DEADLINE, SIGN_ON, UNPAID_TIME, REST_CREDIT, SINCE_BREAK, STRETCH_START } = LABEL;
const { DRIVING, PIECE_DUE, CHANGES, SPLITS, HOME } = LABEL;
const { HAD_MEAL, HAD_LONG_REST, OVERDROVE } = MARK;

const LONGEST_DAY = 16 * 3600;
const FEWEST_WORK_BANDS = 10;
const SHORTEST_WORK_BAND = 300;
/** In units of the pay for the extra work. */
const MOST_TILT = 2;

type Trait =
  | "driving"
  | "overdriving"
  | "stretch"
  | "piece"
  | "changes"
  | "splits"
  | "home"
  | "deadline"
  | "rested"
  | "sinceBreak";

/** Into how many bands each trait of a label divides it. One where the rule set does not care. */
function bandsFor(
  { flat, tolls, breaks, tariff, sites: { places } }: Day,
  fullDay: number,
): Record<Trait, number> {
  const when = (applies: boolean, count: number): number => (applies ? count : 1);
  const hasSplits = flat.splitMin < Infinity;
  return {
    // Where time is paid, work already stands in for driving.
    driving: when(tolls.most.driving < fullDay && tariff.payRate === 0, 3),
    overdriving: when(breaks.proportionalDivisor > 0 || breaks.shortDaySpan > 0, 2),
    stretch: when(tolls.most.longestStretch < Infinity, 3),
    piece: when(tolls.least.shortestPiece > 0, 2),
    changes: when(tolls.most.vehicleChanges < Infinity, Math.min(3, tolls.most.vehicleChanges + 1)),
    splits: when(hasSplits, 2),
    home: when(flat.mustReturn || flat.travelsBack, Math.min(4, Math.max(1, places.length))),
    deadline: when(flat.mealMaxAfter < Infinity || (hasSplits && tariff.spreadRate === 0), 2),
    rested: when(flat.mealMin < Infinity || flat.requirements.some(({ longest }) => longest > 0), 2),
    sinceBreak: when(breaks.maxDriving < Infinity, 2),
  };
}

/**
 * Sorts labels into kinds with much the same future; the beam keeps the best of each kind. Only what the
 * rule set cares about divides them, and the bands of work take up whatever is left of the budget.
 */
export class Buckets {
  readonly count: number;
  /** The most work that a duty is expected to hold. */
  readonly fullDay: number;
  /** What to take off the rank of the label last sorted, within its bucket. */
  bonus = 0;
  private readonly day: Day;
  private readonly bands: Record<Trait, number>;
  private readonly workBands: number;
  private readonly perWork: number;
  private readonly restedMarks: number;
  private shift = 0;
  private tilt = 0;

  constructor(day: Day, budget: number) {
    const { flat, tolls, tariff } = day;
    this.day = day;
    this.fullDay = Math.max(
      1,
      Math.min(tolls.most.work, tolls.most.spread, tariff.overtimeAfter + tolls.most.overtime, LONGEST_DAY),
    );
    this.bands = bandsFor(day, this.fullDay);
    this.restedMarks =
      (flat.mealMin < Infinity ? HAD_MEAL : 0) |
      (flat.requirements.some(({ longest }) => longest > 0) ? HAD_LONG_REST : 0);
    const kinds = Object.values(this.bands).reduce((product, count) => product * count, 1);
    const bandsWanted = Math.max(FEWEST_WORK_BANDS, Math.floor(budget / kinds));
    this.workBands = Math.min(bandsWanted, Math.ceil(this.fullDay / SHORTEST_WORK_BAND));
    this.perWork = this.workBands / this.fullDay;
    this.count = (this.workBands + 1) * kinds;
  }

  /**
   * Moves the edges of the bands, so that no pair of labels always competes, and draws how far to favour
   * more work within a band: under the guarantee it is free, and above it is not.
   */
  reshuffle(random: Random): void {
    this.shift = random.next();
    this.tilt = (MOST_TILT * random.next() * this.day.tariff.payRate) / this.perWork;
  }

  /** The bucket of the state at `fields[at]`, as of `now`, with `driving` not yet in it. */
  of(fields: Int32Array, at: number, now: number, driving: number): number {
    const { bands } = this;
    const { tolls, breaks, tariff } = this.day;
    const work = now - fields[at + SIGN_ON] - fields[at + UNPAID_TIME] - fields[at + REST_CREDIT];
    const position = work * this.perWork + this.shift;
    let bucket = Math.min(this.workBands, position | 0);
    this.bonus = this.tilt * (position - bucket);
    if (bands.driving > 1) bucket = 3 * bucket + band(fields[at + DRIVING] + driving, work, 3);
    if (bands.overdriving > 1) bucket = 2 * bucket + (fields[at + MARKS] & OVERDROVE ? 1 : 0);
    if (bands.stretch > 1)
      bucket = 3 * bucket + band(now - fields[at + STRETCH_START], tolls.most.longestStretch, 3);
    if (bands.piece > 1) bucket = 2 * bucket + (now >= fields[at + PIECE_DUE] ? 1 : 0);
    if (bands.changes > 1) {
      bucket =
        bands.changes * bucket + band(fields[at + CHANGES], tolls.most.vehicleChanges + 1, bands.changes);
    }
    if (bands.splits > 1) bucket = 2 * bucket + Math.min(1, fields[at + SPLITS]);
    if (bands.home > 1) bucket = bands.home * bucket + (fields[at + HOME] % bands.home);
    if (bands.deadline > 1)
      bucket = 2 * bucket + (fields[at + DEADLINE] - now + work >= tariff.guarantee ? 1 : 0);
    if (bands.rested > 1)
      bucket = 2 * bucket + ((fields[at + MARKS] & this.restedMarks) === this.restedMarks ? 1 : 0);
    if (bands.sinceBreak > 1)
      bucket = 2 * bucket + (2 * (fields[at + SINCE_BREAK] + driving) > breaks.maxDriving ? 1 : 0);
    return bucket;
  }

  /** Whether the bucket that differs only in being fresher from a driving break has a label as good. */
  isDominated(bucket: number, ranks: Float64Array): boolean {
    return this.bands.sinceBreak > 1 && bucket % 2 === 1 && ranks[bucket - 1] <= ranks[bucket];
  }
}

function band(value: number, limit: number, bands: number): number {
  return Math.min(bands - 1, ((value * bands) / (limit + 1)) | 0);
}
