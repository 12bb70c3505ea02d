import type { Seconds } from "../../timetable/timetable.js";
import { BREAK_TAKEN } from "./break-patterns.js";
import type { Day } from "./day.js";
import type { BreakWindow, RestDue } from "./flat-rules.js";
import { FreeTime } from "./free-time.js";
import type { TaskFacts } from "./task-facts.js";
import { capped, larger, NEVER, smaller } from "./whole-seconds.js";

/** A gap that is long enough to matter to some rule. */
export class DutyBreak extends FreeTime {
  /** Of the task after it, in the duty. */
  position = 0;
  place = 0;
  drivingBefore: Seconds = 0;
  /** See TaskFacts.wayTo. */
  way: Seconds = 0;

  get isStranded(): boolean {
    return this.way < 0;
  }
}

/** The breaks of one duty, in order, and what they add up to. */
export class DutyBreaks {
  count = 0;
  /** The first `count` are this duty's. They are used again for the next. */
  readonly all: DutyBreak[] = [];
  splitTime: Seconds = 0;
  /** After `findUnpaidRest`. */
  unpaidRest: Seconds = 0;
  unpaidRestNight: Seconds = 0;

  private readonly day: Day;
  private readonly restMin: Seconds;
  private signOn: Seconds = 0;
  private signOff: Seconds = 0;
  private longestRest: Seconds = 0;
  private totalRest: Seconds = 0;
  /** From sign-on, splits not counted. */
  private firstRestAfter: Seconds = NEVER;

  constructor(day: Day) {
    this.day = day;
    this.restMin = capped(day.flat.restMin);
  }

  /** For a duty of so many tasks. */
  clear(tasks: number, signOn: Seconds, signOff: Seconds): void {
    if (tasks > this.all.length) this.grow(tasks);
    this.signOn = signOn;
    this.signOff = signOff;
    this.count = this.splitTime = this.longestRest = this.totalRest = 0;
    this.firstRestAfter = NEVER;
  }

  private grow(size: number): void {
    while (this.all.length < size) this.all.push(new DutyBreak());
  }

  /** `position` is that of `after` in the duty, and `way` is as TaskFacts gives it. */
  add(before: TaskFacts, after: TaskFacts, way: Seconds, position: number, drivingBefore: Seconds): void {
    const gap = this.all[this.count++];
    gap.position = position;
    gap.place = before.to;
    gap.drivingBefore = drivingBefore;
    gap.way = way;
    gap.readFreeTime(before, after, way < 0 ? 0 : way);
    const time = gap.breakTime;
    if (time >= this.restMin && (!gap.isSplit || this.day.flat.splitsAreRests)) {
      if (this.totalRest === 0) this.firstRestAfter = gap.from - this.signOn - this.splitTime;
      this.longestRest = larger(this.longestRest, time);
      this.totalRest += time;
    }
    if (gap.isSplit) this.splitTime += time;
  }

  /** The index of the first break from this one on that may be the meal break, or -1. */
  nextMeal(first: number): number {
    const { flat } = this.day;
    for (let index = first; index < this.count; index++) {
      const gap = this.all[index];
      if (
        gap.breakTime >= flat.mealMin &&
        gap.breakTime <= flat.mealMax &&
        gap.mealTime > 0 &&
        gap.from - this.signOn <= flat.mealMaxBefore &&
        this.signOff - gap.to <= flat.mealMaxAfter
      )
        return index;
    }
    return -1;
  }

  meet(due: RestDue): boolean {
    return (
      this.longestRest >= due.longest && this.totalRest >= due.total && this.firstRestAfter <= due.firstWithin
    );
  }

  fallIn({ from, to, least }: BreakWindow): boolean {
    for (let index = 0; index < this.count; index++) {
      const gap = this.all[index];
      const outside = Math.max(0, from - gap.from) + Math.max(0, gap.to - to);
      if (gap.mealTime > 0 && gap.breakTime - outside >= least) return true;
    }
    return false;
  }

  restEachPart(): boolean {
    let start = this.signOn;
    let longest = 0;
    let total = 0;
    for (let index = 0; index < this.count; index++) {
      const { from, to, breakTime: time, isSplit } = this.all[index];
      if (isSplit) {
        if (!this.restsPart(from - start, longest, total)) return false;
        start = to;
        longest = total = 0;
      } else if (time >= this.restMin) {
        longest = Math.max(longest, time);
        total += time;
      }
    }
    return this.restsPart(this.signOff - start, longest, total);
  }

  private restsPart(length: Seconds, longest: Seconds, total: Seconds): boolean {
    for (const due of this.day.flat.partRequirements)
      if (length > due.over && (longest < due.longest || total < due.total)) return false;
    return true;
  }

  /** Whether they allow so much driving, in tasks that span so long. */
  excuseDriving(driving: Seconds, span: Seconds): boolean {
    return this.resetClock(driving) || this.areProportional(driving) || this.suitShortDay(span);
  }

  /** Whether they reset the clock of driving each time before it runs out. */
  private resetClock(driving: Seconds): boolean {
    const { breaks } = this.day;
    const { maxDriving, wholeBreak, shortestPause } = breaks;
    let atBreak = 0;
    let state = 0;
    let accumulated = 0;
    for (let index = 0; index < this.count; index++) {
      const { pause, drivingBefore } = this.all[index];
      if (drivingBefore - atBreak > maxDriving) return false;
      if (pause < wholeBreak) {
        if (pause < shortestPause) continue;
        state = breaks.next(state, breaks.grade(pause));
        if (pause >= breaks.accumulatedMin) accumulated += pause;
        if (state !== BREAK_TAKEN && accumulated < breaks.accumulatedTotal) continue;
      }
      atBreak = drivingBefore;
      if (driving - atBreak <= maxDriving) return true;
      state = accumulated = 0;
    }
    return driving - atBreak <= maxDriving;
  }

  private areProportional(driving: Seconds): boolean {
    const { maxDriving, proportionalMin, proportionalDivisor } = this.day.breaks;
    if (proportionalDivisor === 0) return false;
    let atPause = 0;
    let total = 0;
    for (let index = 0; index < this.count; index++) {
      const { pause, drivingBefore } = this.all[index];
      if (pause < proportionalMin) continue;
      if (drivingBefore - atPause > maxDriving) return false;
      atPause = drivingBefore;
      total += pause;
    }
    return driving - atPause <= maxDriving && total * proportionalDivisor >= driving;
  }

  private suitShortDay(span: Seconds): boolean {
    const { shortDaySpan, shortDayPause } = this.day.breaks;
    if (span > shortDaySpan) return false;
    let total = 0;
    for (let index = 0; index < this.count; index++) total += this.all[index].pause;
    return total >= shortDayPause;
  }

  /** `meal` is the break that is dealt with apart. */
  findUnpaidRest(meal: DutyBreak | null): void {
    this.unpaidRest = this.unpaidRestNight = 0;
    if (this.totalRest > 0 && this.day.flat.centredCap > 0) this.sumUnpaidRest(meal);
  }

  private sumUnpaidRest(meal: DutyBreak | null): void {
    const { all, count, restMin, signOn, signOff } = this;
    const { flat, night } = this.day;
    const { requirements, unpaidEdge, centredEdge, centredMin } = flat;
    for (let index = 0; index < requirements.length; index++) {
      const due = requirements[index];
      if (due.conditionForUnpaid && !this.meet(due)) return;
    }
    let eligible = 0;
    let eligibleNight = 0;
    let longestCentred = -NEVER;
    for (let index = 0; index < count; index++) {
      const gap = all[index];
      if (gap.breakTime < restMin || gap.isSplit || gap === meal) continue;
      const begins = gap.from;
      const ends = begins + gap.breakTime;
      const from = larger(begins, signOn + unpaidEdge);
      const to = smaller(ends, signOff - unpaidEdge);
      if (to - from >= restMin) {
        eligible += to - from;
        eligibleNight += night.between(from, to);
      }
      const centred = smaller(ends, signOff - centredEdge) - larger(begins, signOn + centredEdge);
      longestCentred = larger(longestCentred, centred);
    }
    this.unpaidRest = Math.min(longestCentred >= centredMin ? flat.centredCap : flat.unpaidCap, eligible);
    this.unpaidRestNight = Math.min(this.unpaidRest, eligibleNight);
  }
}
