import type { Day } from "../../rules/fast/day.js";
import type { Random } from "../random.js";
import { likelyCredit } from "./labels.js";
import { LABEL, MARK } from "./layout.js";
import { tuning } from "./tuning.js";

const { MARKS, DEADLINE, SIGN_ON, UNPAID_TIME, REST_CREDIT, SINCE_BREAK, STRETCH_START } = LABEL;
const { DRIVING, PIECE_DUE, CHANGES, SPLITS, HOME } = LABEL;
const { HAD_MEAL, HAD_LONG_REST, OVERDROVE } = MARK;

const LONGEST_DAY = 16 * 3600;
const FEWEST_WORK_BANDS = 10;
const SHORTEST_WORK_BAND = 300;

/**
 * Sorts labels into kinds with much the same future; the beam keeps the best of each kind. Only what the
 * rule set cares about divides them, and the bands of work take up whatever is left of the budget.
 */
export class Buckets {
  readonly count: number;
  /** The most work that a duty is expected to hold. */
  readonly fullDay: number;
  private readonly day: Day;
  private readonly workBands: number;
  private readonly perWork: number;
  private readonly breakBands: number;
  private readonly drivingBands: number;
  private readonly creditBands: number;
  private readonly markMask: number;
  /** Rules beyond the usual ones are in play. */
  private readonly rare: number[];
  private readonly rareKinds: number;
  private shift = 0.5;
  private tilt = 0.5;
  /** What to take off the rank of the label last sorted, within its bucket. */
  bonus = 0.5;

  constructor(day: Day, budget: number) {
    const { flat, breaks, tariff } = day;
    this.day = day;
    this.fullDay = Math.max(
      1,
      Math.min(flat.maxWork, flat.maxSpread, tariff.overtimeAfter + flat.maxOvertime, LONGEST_DAY),
    );
    this.breakBands = breaks.maxDriving < Infinity ? tuning.breakBands : 1;
    // Where time is paid, work already stands in for driving.
    this.drivingBands = flat.maxDriving < this.fullDay && tariff.payRate === 0 ? 3 : 1;
    this.creditBands =
      flat.centredCap > 0 && flat.unpaidEdge + flat.centredEdge > 0 && tuning.firm >= 0 ? 2 : 1;
    this.markMask =
      (flat.mealMin < Infinity ? HAD_MEAL : 0) |
      (flat.requirements.some(({ longest }) => longest > 0) ? HAD_LONG_REST : 0);
    const bands = (applies: boolean, count: number): number => (applies ? count : 1);
    this.rare = [
      bands(breaks.proportionalDivisor > 0 || breaks.shortDaySpan > 0, 2),
      bands(flat.maxContinuousWork < Infinity, 3),
      bands(flat.minPiece > 0, 2),
      bands(flat.maxVehicleChanges < Infinity, Math.min(3, flat.maxVehicleChanges + 1)),
      bands(flat.splitMin < Infinity && tuning.splitBand > 0, 2),
      bands(flat.mustReturn || flat.travelsBack, Math.min(4, Math.max(1, day.places.length))),
      bands(
        flat.mealMaxAfter < Infinity || (flat.splitMin + this.fullDay < Infinity && tariff.spreadRate === 0),
        2,
      ),
    ];
    this.rareKinds = this.rare.reduce((product, count) => product * count, 1);
    const kinds =
      this.creditBands * this.breakBands * this.drivingBands * (this.markMask ? 2 : 1) * this.rareKinds;
    const bandsWanted = Math.max(FEWEST_WORK_BANDS, Math.floor(budget / kinds));
    this.workBands = Math.min(bandsWanted, Math.ceil(this.fullDay / SHORTEST_WORK_BAND));
    this.perWork = this.workBands / this.fullDay;
    this.count = (this.workBands + 1) * kinds;
  }

  /** Moves the edges of the bands, so that no pair of labels always competes. */
  reshuffle(random: Random): void {
    this.shift = random.next();
    this.tilt = (tuning.tilt * random.next() * this.day.tariff.payRate) / this.perWork;
  }

  /** The bucket of the state at `fields[at]`, as of `now`, with `driving` not yet in it. */
  of(fields: Int32Array, at: number, now: number, driving: number): number {
    const { breaks } = this.day;
    const work = now - fields[at + SIGN_ON] - fields[at + UNPAID_TIME] - fields[at + REST_CREDIT];
    const position = work * this.perWork + this.shift;
    let bucket = Math.min(this.workBands, position | 0);
    this.bonus = this.tilt * (position - bucket);
    if (this.drivingBands > 1) bucket = 3 * bucket + band(fields[at + DRIVING] + driving, work, 3);
    if (this.rareKinds > 1) bucket = this.refine(bucket, fields, at, now, work);
    if (this.creditBands > 1) {
      const isFirm =
        likelyCredit(this.day.flat, fields, at, now + driving + tuning.firm) === fields[at + REST_CREDIT];
      bucket = 2 * bucket + (isFirm ? 1 : 0);
    }
    if (this.markMask) bucket = 2 * bucket + ((fields[at + MARKS] & this.markMask) === this.markMask ? 1 : 0);
    if (this.breakBands > 1)
      bucket =
        this.breakBands * bucket +
        band(fields[at + SINCE_BREAK] + driving, breaks.maxDriving, this.breakBands);
    return bucket;
  }

  /** Whether a bucket that differs only in being fresher from a driving break has a label as good. */
  isDominated(bucket: number, ranks: Float64Array): boolean {
    for (let fresher = bucket - (bucket % this.breakBands); fresher < bucket; fresher++) {
      if (ranks[fresher] <= ranks[bucket]) return true;
    }
    return false;
  }

  private refine(coarse: number, fields: Int32Array, at: number, now: number, work: number): number {
    const { rare } = this;
    const { flat } = this.day;
    let bucket = coarse;
    if (rare[0] > 1) bucket = 2 * bucket + (fields[at + MARKS] & OVERDROVE ? 1 : 0);
    if (rare[1] > 1) bucket = 3 * bucket + band(now - fields[at + STRETCH_START], flat.maxContinuousWork, 3);
    if (rare[2] > 1) bucket = 2 * bucket + (now >= fields[at + PIECE_DUE] ? 1 : 0);
    if (rare[3] > 1)
      bucket = rare[3] * bucket + band(fields[at + CHANGES], flat.maxVehicleChanges + 1, rare[3]);
    if (rare[4] > 1) bucket = 2 * bucket + Math.min(1, fields[at + SPLITS]);
    if (rare[5] > 1) bucket = rare[5] * bucket + (fields[at + HOME] % rare[5]);
    // Whether the deadline leaves time to work up to the guarantee.
    if (rare[6] > 1)
      bucket = 2 * bucket + (fields[at + DEADLINE] - now + work >= this.day.tariff.guarantee ? 1 : 0);
    return bucket;
  }
}

function band(value: number, limit: number, bands: number): number {
  return Math.min(bands - 1, ((value * bands) / (limit + 1)) | 0);
}
