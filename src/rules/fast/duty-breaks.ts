import type { Seconds } from "../../timetable/timetable.js";
import { BREAK_TAKEN } from "./break-patterns.js";
import type { Day } from "./day.js";
import type { BreakWindow, RestDue } from "./flat-rules.js";
import type { GapReader } from "./gap-reader.js";

const SPLIT = 1;
const STRANDED = 2;
const WITH_FACILITIES = 4;

/** The gaps of one duty that are long enough to matter, in order, and what they add up to. */
export class DutyBreaks {
  count = 0;
  /** By break: the position of the task after it, and then as GapReader has them. */
  readonly position: Int32Array;
  readonly place: Int32Array;
  readonly from: Int32Array;
  readonly time: Int32Array;
  /** After `findUnpaidRest`. */
  unpaidRest: Seconds = 0;
  unpaidRestNight: Seconds = 0;

  private readonly day: Day;
  private readonly to: Int32Array;
  private readonly pause: Int32Array;
  private readonly drivingBefore: Int32Array;
  private readonly flags: Uint8Array;
  private signOn: Seconds = 0;
  private signOff: Seconds = 0;
  private longestRest: Seconds = 0;
  private totalRest: Seconds = 0;
  /** From sign-on, splits not counted. */
  private firstRestAfter: Seconds = Infinity;

  constructor(day: Day) {
    const column = (): Int32Array => new Int32Array(day.tasks.length);
    this.day = day;
    this.position = column();
    this.place = column();
    this.from = column();
    this.to = column();
    this.time = column();
    this.pause = column();
    this.drivingBefore = column();
    this.flags = new Uint8Array(day.tasks.length);
  }

  clear(signOn: Seconds, signOff: Seconds): void {
    this.signOn = signOn;
    this.signOff = signOff;
    this.count = this.longestRest = this.totalRest = 0;
    this.firstRestAfter = Infinity;
  }

  add(gap: GapReader, position: number, place: number, drivingBefore: Seconds, splitsBefore: Seconds): void {
    const { flat } = this.day;
    const index = this.count++;
    const time = gap.breakTime;
    this.position[index] = position;
    this.place[index] = place;
    this.from[index] = gap.from;
    this.to[index] = gap.to;
    this.time[index] = time;
    this.pause[index] = gap.pause;
    this.drivingBefore[index] = drivingBefore;
    this.flags[index] =
      (gap.isSplit ? SPLIT : 0) | (gap.isStranded ? STRANDED : 0) | (gap.mealTime > 0 ? WITH_FACILITIES : 0);
    if (time < flat.restMin || (gap.isSplit && !flat.splitsAreRests)) return;
    if (this.totalRest === 0) this.firstRestAfter = gap.from - this.signOn - splitsBefore;
    if (time > this.longestRest) this.longestRest = time;
    this.totalRest += time;
  }

  isSplit(index: number): boolean {
    return (this.flags[index] & SPLIT) !== 0;
  }

  isStranded(index: number): boolean {
    return (this.flags[index] & STRANDED) !== 0;
  }

  mayBeMeal(index: number): boolean {
    const { flat } = this.day;
    return (
      this.time[index] >= flat.mealMin &&
      this.time[index] <= flat.mealMax &&
      (this.flags[index] & WITH_FACILITIES) !== 0 &&
      this.from[index] - this.signOn <= flat.mealMaxBefore &&
      this.signOff - this.to[index] <= flat.mealMaxAfter
    );
  }

  meet(due: RestDue): boolean {
    return (
      this.longestRest >= due.longest && this.totalRest >= due.total && this.firstRestAfter <= due.firstWithin
    );
  }

  fallIn({ from, to, least }: BreakWindow): boolean {
    for (let index = 0; index < this.count; index++) {
      const outside = Math.max(0, from - this.from[index]) + Math.max(0, this.to[index] - to);
      if (this.flags[index] & WITH_FACILITIES && this.time[index] - outside >= least) return true;
    }
    return false;
  }

  restEachPart(): boolean {
    const { partRequirements, restMin } = this.day.flat;
    let [start, longest, total] = [this.signOn, 0, 0];
    for (let index = 0; index <= this.count; index++) {
      if (index < this.count && !this.isSplit(index)) {
        if (this.time[index] < restMin) continue;
        longest = Math.max(longest, this.time[index]);
        total += this.time[index];
        continue;
      }
      const length = (index < this.count ? this.from[index] : this.signOff) - start;
      for (const due of partRequirements)
        if (length > due.over && (longest < due.longest || total < due.total)) return false;
      start = this.to[index];
      longest = total = 0;
    }
    return true;
  }

  /** Whether they allow so much driving, in tasks that span so long. */
  excuseDriving(driving: Seconds, span: Seconds): boolean {
    const { breaks } = this.day;
    let [atBreak, atPause, longestSinceBreak, longestSincePause] = [0, 0, 0, 0];
    let [state, accumulated, longPauses, allPauses] = [0, 0, 0, 0];
    for (let index = 0; index < this.count; index++) {
      const pause = this.pause[index];
      const driven = this.drivingBefore[index];
      state = breaks.next(state, breaks.grade(pause));
      if (pause >= breaks.accumulatedMin) accumulated += pause;
      if (state === BREAK_TAKEN || accumulated >= breaks.accumulatedTotal) {
        longestSinceBreak = Math.max(longestSinceBreak, driven - atBreak);
        atBreak = driven;
        state = accumulated = 0;
      }
      if (pause >= breaks.proportionalMin) {
        longestSincePause = Math.max(longestSincePause, driven - atPause);
        atPause = driven;
        longPauses += pause;
      }
      allPauses += pause;
    }
    return (
      Math.max(longestSinceBreak, driving - atBreak) <= breaks.maxDriving ||
      (Math.max(longestSincePause, driving - atPause) <= breaks.maxDriving &&
        longPauses * breaks.proportionalDivisor >= driving) ||
      (span <= breaks.shortDaySpan && allPauses >= breaks.shortDayPause)
    );
  }

  /** `meal` is the break that is dealt with apart, or -1. */
  findUnpaidRest(meal: number): void {
    const { flat, night } = this.day;
    this.unpaidRest = this.unpaidRestNight = 0;
    if (flat.centredCap === 0 || this.totalRest === 0) return;
    for (const due of flat.requirements) if (due.conditionForUnpaid && !this.meet(due)) return;
    let cap = flat.unpaidCap;
    let eligible = 0;
    let eligibleNight = 0;
    for (let index = 0; index < this.count; index++) {
      if (this.time[index] < flat.restMin || this.isSplit(index) || index === meal) continue;
      const begins = this.from[index];
      const ends = begins + this.time[index];
      const from = Math.max(begins, this.signOn + flat.unpaidEdge);
      const to = Math.min(ends, this.signOff - flat.unpaidEdge);
      if (to - from >= flat.restMin) {
        eligible += to - from;
        eligibleNight += night.between(from, to);
      }
      const centred =
        Math.min(ends, this.signOff - flat.centredEdge) - Math.max(begins, this.signOn + flat.centredEdge);
      if (centred >= flat.centredMin) cap = flat.centredCap;
    }
    this.unpaidRest = Math.min(cap, eligible);
    this.unpaidRestNight = Math.min(this.unpaidRest, eligibleNight);
  }
}
