import type { Day } from "../../../rules/fast/day.js";
import { joinsSides } from "../../../rules/fast/duty-evaluator.js";
import type { GapReader } from "../../../rules/fast/gap-reader.js";
import { FAULT, ROUNDING } from "../../../rules/fast/measures.js";
import type { Seconds } from "../../../timetable/timetable.js";
import type { CostFloor } from "../completions/cost-floor.js";
import { CLOCK, CLOCK_COUNT } from "./clocks.js";
import { DrivingClocks } from "./driving-clocks.js";

const { SIGN_ON, EARLINESS, DRIVING, STRETCH, PIECE_DUE, PIECE_AGE, PIECES, CHANGES } = CLOCK;
const { AFTER_MEAL, LONGEST_REST, TOTAL_REST, PART_AGE, PART_LONGEST, PART_TOTAL, WINDOWS, MIXTURE } = CLOCK;
const { SPLIT_PAY, CREDIT, EARLIER_CREDIT, CREDIT_FROM, CENTRED } = CLOCK;

const PIECE_BITS = (1 << PIECE_DUE) | (1 << PIECE_AGE);
const PART_BITS = (1 << PART_AGE) | (1 << PART_LONGEST) | (1 << PART_TOTAL);
const REST_BITS = (1 << LONGEST_REST) | (1 << TOTAL_REST);
const CREDIT_BITS = (1 << CREDIT) | (1 << EARLIER_CREDIT) | (1 << CREDIT_FROM) | (1 << CENTRED);
/** MIXTURE holds the kind times this, plus the sides. */
const PACKED = 2 ** 30;

/**
 * The clocks of a duty that the tables leave out, at each depth of a walk. They follow the rules as far as is
 * needed to rule duties out early, and never rule out a legal one. Each method gives the tolls that it finds due,
 * Infinity for a firm limit, and adds the clocks that it blames to `blamed`.
 */
export class Trail {
  readonly clocks: Float64Array;
  /** Bits of CLOCK. */
  blamed = 0;
  /** After `extend`: the clocks that still depend on what they were before. */
  inherited = 0;
  /** After `extend`: how much of the gap may be an unpaid rest. */
  credited: Seconds = 0;
  private readonly day: Day;
  private readonly driving: DrivingClocks | null;
  private readonly needsRests: boolean;
  private readonly needsPartRests: boolean;
  private readonly keepsSidesApart: boolean;
  /** By task: when its block ends. */
  private readonly blockEnd: Int32Array;

  constructor(day: Day, depths: number) {
    const { flat, tolls, breaks } = day;
    this.day = day;
    this.clocks = new Float64Array(depths * CLOCK_COUNT);
    const limitsDriving = breaks.maxDriving < Infinity && tolls.forbids(FAULT.noDrivingBreak);
    this.driving = limitsDriving ? new DrivingClocks(breaks, this.clocks) : null;
    this.needsRests = flat.requirements.length > 0 && tolls.forbids(FAULT.tooLittleRest);
    this.needsPartRests = flat.partRequirements.length > 0 && tolls.forbids(FAULT.restlessPart);
    this.keepsSidesApart = flat.sidesOf !== null && tolls.forbids(FAULT.mixedSides);
    this.blockEnd = day.end.slice();
    for (let task = day.tasks.length - 1; task >= 0; task--)
      if (day.nextInBlock[task] >= 0) this.blockEnd[task] = this.blockEnd[day.nextInBlock[task]];
  }

  begin(task: number): number {
    const { clocks } = this;
    const signOn = this.day.signOn[task];
    clocks.fill(0, 0, CLOCK_COUNT);
    clocks[SIGN_ON] = signOn;
    clocks[EARLINESS] = clocks[STRETCH] = clocks[PART_AGE] = -signOn;
    clocks[AFTER_MEAL] = -Infinity;
    clocks[CENTRED] = clocks[CREDIT_FROM] = Infinity;
    this.driving?.begin(this.day.start[task]);
    this.beginPiece(0, task);
    return this.work(0, task);
  }

  /** Whether the present piece is too short for any duty to end it. */
  mustStay(depth: number, task: number): boolean {
    const { tolls, end } = this.day;
    const give = tolls.leastFree.shortestPiece - tolls.least.shortestPiece;
    return this.clocks[depth * CLOCK_COUNT + PIECE_DUE] - end[task] > give;
  }

  /** The latest sign-off that the meal break allows; Infinity before it. */
  dueAt(depth: number): Seconds {
    return -this.clocks[depth * CLOCK_COUNT + AFTER_MEAL];
  }

  /** From the task at `depth` to the next, across the gap just read. */
  extend(depth: number, before: number, after: number, gap: GapReader, asMeal: boolean): number {
    const { clocks, day } = this;
    const { flat } = day;
    const at = (depth + 1) * CLOCK_COUNT;
    for (let clock = at; clock < at + CLOCK_COUNT; clock++) clocks[clock] = clocks[clock - CLOCK_COUNT];
    this.inherited = -1;
    this.credited = 0;
    let toll = 0;
    if (gap.changesVehicle) clocks[at + CHANGES]++;
    if (asMeal) {
      if (gap.from - clocks[at + SIGN_ON] > flat.mealMaxBefore) return this.blame(1 << EARLINESS, Infinity);
      clocks[at + AFTER_MEAL] = -(gap.to + flat.mealMaxAfter);
      this.inherited &= ~(1 << AFTER_MEAL);
    }
    if (gap.breakTime >= flat.stretchBreak) {
      toll += this.stretchToll(at, gap.from);
      clocks[at + STRETCH] = -gap.to;
      this.inherited &= ~(1 << STRETCH);
    }
    if (!gap.stays || gap.isSplit) {
      toll += this.pieceToll(at, before);
      this.beginPiece(at, after);
      this.inherited &= ~PIECE_BITS;
    }
    if (gap.pause > 0 && this.driving !== null) this.inherited &= ~this.driving.pause(at, gap.pause);
    if (gap.breakTime >= flat.restMin) this.rest(at, gap, asMeal);
    if (gap.mealTime > 0) this.noteWindows(at, gap);
    if (gap.isSplit) {
      toll += this.partToll(at, gap.from);
      clocks[at + SPLIT_PAY] += day.tariff.payForSplit(gap.breakTime);
      clocks[at + PART_AGE] = -gap.to;
      clocks[at + PART_LONGEST] = clocks[at + PART_TOTAL] = 0;
      this.inherited &= ~PART_BITS;
    }
    if (toll === Infinity) return toll;
    // What is blamed from here on is blamed on the new clocks.
    const { blamed } = this;
    this.blamed = 0;
    toll += this.work(at, after);
    this.blamed = blamed | (this.blamed & this.inherited);
    return toll;
  }

  /** For ending with the task at `depth`. `floor` must describe the duty. */
  end(depth: number, task: number, signOff: Seconds, floor: CostFloor): number {
    const { clocks } = this;
    const { tolls, flat } = this.day;
    const { mostFree } = tolls;
    const at = depth * CLOCK_COUNT;
    if (signOff > -clocks[at + AFTER_MEAL]) return this.blame(1 << AFTER_MEAL, Infinity);
    if (signOff - clocks[at + SIGN_ON] > tolls.most.spread) return this.blame(1 << EARLINESS, Infinity);
    const overdriven = this.driving?.end(at, this.day.end[task]) ?? 0;
    if (overdriven !== 0) return this.blame(overdriven, Infinity);
    let toll = this.pieceToll(at, task);
    if (toll < Infinity) toll += this.stretchToll(at, signOff);
    if (toll < Infinity) toll += this.partToll(at, signOff);
    if (toll === Infinity) return toll;
    if (clocks[at + DRIVING] > mostFree.driving)
      toll += this.blame(1 << DRIVING, tolls.ofMeasure("driving", clocks[at + DRIVING]));
    if (clocks[at + CHANGES] > mostFree.vehicleChanges)
      toll += this.blame(1 << CHANGES, tolls.ofMeasure("vehicleChanges", clocks[at + CHANGES]));
    if (clocks[at + PIECES] > mostFree.pieces)
      toll += this.blame(1 << PIECES, tolls.ofMeasure("pieces", clocks[at + PIECES]));
    for (let index = 0; this.needsRests && index < flat.requirements.length; index++) {
      const due = flat.requirements[index];
      if (floor.within.work[0] - ROUNDING > due.over && !this.hasRested(at, due))
        return this.blame(REST_BITS, Infinity);
    }
    return toll;
  }

  /** Tells a floor, after `end`, all that the clocks know. */
  narrow(depth: number, floor: CostFloor): void {
    const { clocks } = this;
    const at = depth * CLOCK_COUNT;
    const { centredCap } = this.day.flat;
    const granted = centredCap < Infinity ? centredCap : clocks[at + CREDIT];
    const paidRest = granted > 0 ? granted - this.unpaidRestAt(at, floor.within.signOff[0]) : 0;
    if (paidRest > 0) this.blamed |= CREDIT_BITS;
    floor.narrow(clocks[at + SIGN_ON], paidRest);
    floor.splitPay = clocks[at + SPLIT_PAY];
    floor.windowsMet = clocks[at + WINDOWS];
    this.blamed |= (1 << SIGN_ON) | (1 << SPLIT_PAY) | (1 << WINDOWS);
  }

  private blame(clocks: number, toll: number): number {
    this.blamed |= clocks;
    return toll;
  }

  private work(at: number, task: number): number {
    const { clocks, day } = this;
    const { most } = day.tolls;
    const end = day.end[task];
    clocks[at + DRIVING] += day.driving[task];
    if (clocks[at + PIECE_DUE] <= end) clocks[at + PIECE_DUE] = -Infinity;
    if (end + clocks[at + STRETCH] > most.longestStretch) return this.blame(1 << STRETCH, Infinity);
    if (end + clocks[at + AFTER_MEAL] > 0) return this.blame(1 << AFTER_MEAL, Infinity);
    if (end + clocks[at + PIECE_AGE] > most.longestPiece) return this.blame(1 << PIECE_AGE, Infinity);
    if (clocks[at + CHANGES] > most.vehicleChanges) return this.blame(1 << CHANGES, Infinity);
    if (clocks[at + PIECES] > most.pieces) return this.blame(1 << PIECES, Infinity);
    const overdriven = this.driving?.drive(at, day.driving[task], end) ?? 0;
    if (overdriven !== 0) return this.blame(overdriven, Infinity);
    if (end + clocks[at + EARLINESS] > most.spread) return this.blame(1 << EARLINESS, Infinity);
    if (clocks[at + DRIVING] > most.driving) return this.blame(1 << DRIVING, Infinity);
    return (day.kind[task] !== 0 || this.keepsSidesApart) && !this.mix(at, task)
      ? this.blame(1 << MIXTURE, Infinity)
      : 0;
  }

  private mix(at: number, task: number): boolean {
    const { clocks, day } = this;
    const kind = Math.floor(clocks[at + MIXTURE] / PACKED);
    const sides = this.keepsSidesApart ? (clocks[at + MIXTURE] % PACKED) | day.sides[task] : 0;
    clocks[at + MIXTURE] = (kind || day.kind[task]) * PACKED + sides;
    return !joinsSides(sides) && (kind === 0 || day.kind[task] === 0 || kind === day.kind[task]);
  }

  private beginPiece(at: number, task: number): void {
    const { clocks, day } = this;
    const due = day.start[task] + day.tolls.leastFree.shortestPiece;
    clocks[at + PIECE_DUE] = day.opensBlock[task] ? Math.min(due, this.blockEnd[task]) : due;
    clocks[at + PIECE_AGE] = -day.start[task];
    clocks[at + PIECES]++;
  }

  private pieceToll(at: number, last: number): number {
    const { clocks, day } = this;
    const { tolls } = day;
    const short = clocks[at + PIECE_DUE] - day.end[last];
    if (short > 0)
      return this.blame(
        1 << PIECE_DUE,
        tolls.ofMeasure("shortestPiece", tolls.leastFree.shortestPiece - short),
      );
    const length = day.end[last] + clocks[at + PIECE_AGE];
    return length > tolls.mostFree.longestPiece
      ? this.blame(1 << PIECE_AGE, tolls.ofMeasure("longestPiece", length))
      : 0;
  }

  private stretchToll(at: number, end: Seconds): number {
    const { flat, tolls, night } = this.day;
    const start = -this.clocks[at + STRETCH];
    const atNight = flat.breakLengthening > 0 ? flat.breakLengthening * night.between(start, end) : 0;
    const length = end - start + atNight - ROUNDING;
    return length > tolls.mostFree.longestStretch
      ? this.blame(1 << STRETCH, tolls.ofMeasure("longestStretch", length))
      : 0;
  }

  private partToll(at: number, end: Seconds): number {
    if (!this.needsPartRests) return 0;
    const { clocks } = this;
    for (const due of this.day.flat.partRequirements) {
      const isRested = -clocks[at + PART_LONGEST] >= due.longest && -clocks[at + PART_TOTAL] >= due.total;
      if (end + clocks[at + PART_AGE] > due.over && !isRested) return this.blame(PART_BITS, Infinity);
    }
    return 0;
  }

  private rest(at: number, gap: GapReader, asMeal: boolean): void {
    const { clocks } = this;
    const { flat } = this.day;
    const time = gap.breakTime;
    if (gap.isSplit && !flat.splitsAreRests) return;
    clocks[at + LONGEST_REST] = Math.min(clocks[at + LONGEST_REST], -time);
    clocks[at + TOTAL_REST] -= time;
    if (gap.isSplit) return;
    clocks[at + PART_LONGEST] = Math.min(clocks[at + PART_LONGEST], -time);
    clocks[at + PART_TOTAL] -= time;
    if (asMeal || flat.centredCap === 0) return;
    const signOn = clocks[at + SIGN_ON];
    const ends = gap.from + time;
    const centredFrom = Math.max(gap.from, signOn + flat.centredEdge);
    if (ends - centredFrom >= flat.centredMin)
      clocks[at + CENTRED] = Math.min(clocks[at + CENTRED], centredFrom + flat.centredMin + flat.centredEdge);
    const from = Math.max(gap.from, signOn + flat.unpaidEdge);
    if (ends - from < flat.restMin) return;
    this.credited = Math.min(ends - from, flat.centredCap - clocks[at + CREDIT]);
    clocks[at + EARLIER_CREDIT] = -clocks[at + CREDIT];
    clocks[at + CREDIT] += this.credited;
    clocks[at + CREDIT_FROM] = from;
  }

  /** The most that can be unpaid. Only the latest rest is checked for lying too near sign-off. */
  private unpaidRestAt(at: number, signOff: Seconds): Seconds {
    const { clocks } = this;
    const { flat } = this.day;
    const latest = signOff - flat.unpaidEdge - clocks[at + CREDIT_FROM];
    const cap = signOff >= clocks[at + CENTRED] ? flat.centredCap : flat.unpaidCap;
    return Math.min(
      cap,
      clocks[at + CREDIT],
      (latest >= flat.restMin ? latest : 0) - clocks[at + EARLIER_CREDIT],
    );
  }

  private hasRested(at: number, due: { longest: Seconds; total: Seconds }): boolean {
    return -this.clocks[at + LONGEST_REST] >= due.longest && -this.clocks[at + TOTAL_REST] >= due.total;
  }

  private noteWindows(at: number, gap: GapReader): void {
    const { windows } = this.day.flat;
    for (let index = 0; index < windows.length; index++) {
      const { from, to, least } = windows[index];
      const outside = Math.max(0, from - gap.from) + Math.max(0, gap.to - to);
      if (gap.breakTime - outside >= least) this.clocks[at + WINDOWS] |= 1 << index;
    }
  }
}
