import type { Seconds } from "../../timetable/timetable.js";
import { countRules } from "../rule-names.js";
import type { Day } from "./day.js";
import { DutyBreaks } from "./duty-breaks.js";
import { DutyTotals } from "./duty-totals.js";
import { GapReader } from "./gap-reader.js";
import { FAULT, ROUNDING } from "./measures.js";

const { overlap, unreachable, mixedKinds, mixedSides, noDrivingBreak, noMeal } = FAULT;
const { tooLittleRest, restlessPart, missedWindow } = FAULT;

/** Whether these bits of FlatRules.sidesOf hold both sides of some pair. */
export function joinsSides(sides: number): boolean {
  return (sides & (sides >> 1) & 0x15555555) !== 0;
}

/** Judges and pays duties without allocating. After `evaluate`, the fields describe that duty. */
export class DutyEvaluator extends DutyTotals {
  /** RULE_BIT flags, missed wishes included. */
  broken = 0;
  /** The meal break comes before the duty's task at this position. It is 0 with none. */
  mealGap = 0;
  unpaidMeal: Seconds = 0;
  readonly breaks: DutyBreaks;

  private readonly gap: GapReader;
  /** Staying on the vehicle for less than this is no break under any rule. */
  private readonly shortestBreak: Seconds;
  private readonly keepsWorkApart: boolean;
  /** The faults that no toll excuses. */
  private readonly fatal: number;
  private faultsInAnyReading = 0;
  private strandedCount = 0;
  private splitTime: Seconds = 0;
  private splitNight: Seconds = 0;
  private splitsAway = 0;
  private home = 0;

  constructor(day: Day) {
    super(day);
    const { flat, breaks, tolls } = day;
    this.gap = new GapReader(day);
    this.breaks = new DutyBreaks(day);
    const windows = flat.windows.map(({ least }) => least);
    this.shortestBreak = Math.min(
      flat.splitMin,
      flat.stretchBreak,
      flat.mealMin,
      flat.restMin,
      breaks.shortestPause,
      ...windows,
    );
    this.keepsWorkApart = flat.singleKind || flat.sidesOf !== null;
    this.fatal = Object.values(FAULT).reduce(
      (bits, fault) => (flat.rulesAgainst(fault) & tolls.bendableRules ? bits : bits | fault),
      0,
    );
  }

  /**
   * The cost of a duty that breaks no rule but those with a toll, which is not included; or Infinity, and then
   * the fields are incomplete.
   */
  legalCost(tasks: ArrayLike<number>, length: number = tasks.length): number {
    const { most, bendableRules } = this.day.tolls;
    if (this.scan(tasks, length) & this.fatal) return Infinity;
    if (this.signOff - this.signOn > most.spread || this.driving > most.driving) return Infinity;
    this.chooseReading();
    return this.broken & ~bendableRules ? Infinity : this.cost;
  }

  /** The cost, before tolls, of any duty of one or more tasks in rising order. */
  evaluate(tasks: ArrayLike<number>, length: number = tasks.length): number {
    this.scan(tasks, length);
    this.chooseReading();
    return this.cost;
  }

  /** Measures all that does not depend on which gap is the meal break, and gives the faults found. */
  private scan(tasks: ArrayLike<number>, length: number): number {
    const { day, gap, breaks, shortestBreak } = this;
    const { flat, sites, start, end, nextInBlock } = day;
    const first = tasks[0];
    const last = tasks[length - 1];
    this.home = day.home[first];
    this.signOn = day.signOn[first];
    this.signOff = end[last] + sites.finish(this.home, day.to[last]);
    this.travel = day.travelOut[first] + sites.travelBack;
    this.vehicleChanges = this.splits = this.pieces = this.strandedCount = this.splitsAway = 0;
    this.splitTime =
      this.splitNight =
      this.splitPay =
      this.longestSplit =
      this.longestPiece =
      this.longestStretch =
        0;
    this.shortestPiece = Infinity;
    breaks.clear(this.signOn, this.signOff);
    let faults = sites.faults;
    let driving = day.driving[first];
    let stretchStart = this.signOn;
    let pieceFirst = first;

    for (let k = 1, before = first; k < length; before = tasks[k++]) {
      const after = tasks[k];
      const idle = start[after] - end[before];
      if (nextInBlock[before] !== after || idle >= shortestBreak) {
        gap.read(before, after);
        faults |= gap.faults;
        this.travel += gap.travel;
        if (gap.changesVehicle) this.vehicleChanges++;
        if (gap.isStranded) this.strandedCount++;
        if (idle >= shortestBreak) breaks.add(gap, k, day.to[before], driving, this.splitTime);
        if (gap.breakTime >= flat.stretchBreak) {
          this.endStretch(stretchStart, gap.from);
          stretchStart = gap.to;
        }
        if (gap.isSplit) this.addSplit(day.to[before]);
        if (!gap.stays || gap.isSplit) {
          this.endPiece(pieceFirst, before);
          pieceFirst = after;
        }
      } else if (idle < 0) faults |= overlap;
      driving += day.driving[after];
    }
    this.driving = driving;
    this.endPiece(pieceFirst, last);
    this.endStretch(stretchStart, this.signOff);
    if (this.splits > 1)
      this.splitPay = day.tariff.splitPayOf(this.splitPay, this.splitTime, this.longestSplit);
    if (driving > day.breaks.maxDriving && !breaks.excuseDriving(driving, end[last] - start[first]))
      faults |= noDrivingBreak;
    if (flat.partRequirements.length > 0 && !breaks.restEachPart()) faults |= restlessPart;
    if (this.keepsWorkApart) faults |= this.mixtureOf(tasks, length);
    this.faultsInAnyReading = faults;
    return faults;
  }

  private endStretch(from: Seconds, to: Seconds): void {
    const { flat, night } = this.day;
    const stretch =
      flat.breakLengthening > 0 ? to - from + flat.breakLengthening * night.between(from, to) : to - from;
    if (stretch > this.longestStretch) this.longestStretch = stretch;
  }

  private endPiece(first: number, last: number): void {
    const { day } = this;
    const length = day.end[last] - day.start[first];
    this.pieces++;
    if (length > this.longestPiece) this.longestPiece = length;
    if (length < this.shortestPiece && !(day.opensBlock[first] && day.nextInBlock[last] < 0))
      this.shortestPiece = length;
  }

  private addSplit(place: number): void {
    const { day, gap } = this;
    this.splits++;
    this.splitTime += gap.breakTime;
    this.splitNight += day.night.between(gap.from, gap.to);
    this.splitPay += day.tariff.payForSplit(gap.breakTime);
    if (gap.breakTime > this.longestSplit) this.longestSplit = gap.breakTime;
    if (this.isAway(place)) this.splitsAway++;
  }

  private isAway(place: number): boolean {
    return place !== this.home && this.day.sites.isBase[place] === 0;
  }

  private mixtureOf(tasks: ArrayLike<number>, length: number): number {
    const { day } = this;
    let [faults, kind, sides] = [0, 0, 0];
    for (let k = 0; k < length; k++) {
      const own = day.kind[tasks[k]];
      if (kind === 0) kind = own;
      else if (own !== 0 && own !== kind) faults = mixedKinds;
      sides |= day.sides[tasks[k]];
    }
    return joinsSides(sides) ? faults | mixedSides : faults;
  }

  /** Prefers a meal break that lets the driver change place, then fewer broken rules and missed wishes, then less pay (or length). */
  private chooseReading(): void {
    const { breaks } = this;
    const { flat, tolls } = this.day;
    let best = -1;
    let latest = -2;
    let bestRank = Infinity;
    let bestScore = Infinity;
    for (let index = 0; index < breaks.count && flat.mealMin !== Infinity; index++) {
      if (!breaks.mayBeMeal(index)) continue;
      this.read(index);
      latest = index;
      const moves = flat.travelMode === "DURING_MEAL_BREAK" && breaks.isStranded(index);
      const rank =
        countRules(this.broken) + 32 * countRules(this.broken & ~tolls.wishedRules) + (moves ? 0 : 2048);
      const score = flat.mealTakesLongest ? -breaks.time[index] : this.paid;
      if (rank < bestRank || (rank === bestRank && score < bestScore - ROUNDING)) {
        best = index;
        bestRank = rank;
        bestScore = score;
      }
    }
    if (best !== latest) this.read(best);
  }

  /** `meal` is one of `breaks`, or -1. */
  private read(meal: number): void {
    const { breaks } = this;
    const { flat, night } = this.day;
    const spread = this.signOff - this.signOn;
    let faults = this.faultsInAnyReading;
    let unpaidNight = this.splitNight;
    this.mealGap = meal < 0 ? 0 : breaks.position[meal];
    this.unpaidMeal = 0;
    this.breaksAway = this.splitsAway;
    if (meal >= 0 && !breaks.isSplit(meal)) {
      this.unpaidMeal = Math.min(breaks.time[meal], flat.mealMaxUnpaid);
      unpaidNight += night.between(breaks.from[meal], breaks.from[meal] + this.unpaidMeal);
      if (this.isAway(breaks.place[meal])) this.breaksAway++;
    }
    if (this.strandedCount > (meal >= 0 && breaks.isStranded(meal) ? 1 : 0)) faults |= unreachable;
    breaks.findUnpaidRest(meal);
    this.work = spread - this.splitTime - this.unpaidMeal - breaks.unpaidRest;
    this.night = night.between(this.signOn, this.signOff) - unpaidNight - breaks.unpaidRestNight;
    const passed = this.settle();

    const lengthening = flat.breakLengthening * this.night - ROUNDING;
    if (meal < 0 && spread + lengthening > flat.mealOverSpread) faults |= noMeal;
    for (let index = 0; index < flat.requirements.length; index++) {
      const due = flat.requirements[index];
      if (this.work + lengthening > due.over && !breaks.meet(due)) faults |= tooLittleRest;
    }
    for (let index = 0; index < flat.windows.length; index++) {
      if (flat.windows[index].when.holds(this) && !breaks.fallIn(flat.windows[index])) faults |= missedWindow;
    }
    this.broken = faults === 0 ? passed : passed | flat.rulesAgainst(faults);
  }
}
