import type { Seconds } from "../../timetable/timetable.js";
import { countRules } from "../rule-names.js";
import type { Day } from "./day.js";
import { type DutyBreak, DutyBreaks } from "./duty-breaks.js";
import { DutyTotals } from "./duty-totals.js";
import { FAULT, ROUNDING } from "./measures.js";
import { capped } from "./whole-seconds.js";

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

  /** A shorter gap is no break under any rule. */
  private readonly shortestBreak: Seconds;
  private readonly keepsWorkApart: boolean;
  private readonly limitsPieces: boolean;
  private readonly limitsStretches: boolean;
  private readonly hasMeals: boolean;
  /** The faults that no toll excuses. */
  private readonly fatal: number;
  private faultsInAnyReading = 0;
  private strandedCount = 0;
  private splitNight: Seconds = 0;
  private splitsAway = 0;
  private home = 0;

  constructor(day: Day) {
    super(day);
    const { flat, breaks, tolls } = day;
    this.breaks = new DutyBreaks(day);
    const windows = flat.windows.map(({ least }) => least);
    this.shortestBreak = capped(
      Math.min(
        flat.splitMin,
        flat.stretchBreak,
        flat.mealMin,
        flat.restMin,
        breaks.shortestPause,
        ...windows,
      ),
    );
    this.keepsWorkApart = flat.singleKind || flat.sidesOf !== null;
    this.limitsPieces = day.limitsAny("pieces", "shortestPiece", "longestPiece");
    this.limitsStretches = day.limitsAny("longestStretch");
    this.hasMeals = flat.mealMin < Infinity;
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

  /**
   * Measures all that does not depend on which gap is the meal break, and gives the faults found. The loop stays in
   * here: V8 would inline a short method of its own into the caller, and then have no room to inline what it calls.
   */
  private scan(tasks: ArrayLike<number>, length: number): number {
    const { day, breaks, shortestBreak } = this;
    const { flat, sites, facts } = day;
    const first = facts[tasks[0]];
    const last = facts[tasks[length - 1]];
    this.home = first.home;
    this.signOn = first.signOn;
    this.signOff = last.end + sites.finish(first.home, last.to);
    breaks.clear(length, this.signOn, this.signOff);
    let before = first;
    let driving = before.driving;
    let faults = sites.faults;
    let travel = first.travelOut + sites.travelBack;
    let vehicleChanges = 0;
    this.strandedCount = 0;
    for (let position = 1; position < length; position++) {
      const task = tasks[position];
      const after = facts[task];
      const idle = after.start - before.end;
      let way = 0;
      if (before.nextInBlock !== task) {
        way = before.wayTo(after);
        if (before.changesVehicleFor(after)) vehicleChanges++;
        faults |= before.faultsBefore(after, way);
        if (way < 0) this.strandedCount++;
        else travel += way;
      } else if (idle < 0) faults |= overlap;
      if (idle >= shortestBreak) breaks.add(before, after, way, position, driving);
      driving += after.driving;
      before = after;
    }
    this.driving = driving;
    this.travel = travel;
    this.vehicleChanges = vehicleChanges;
    this.splits = this.splitsAway = this.splitNight = this.splitPay = this.longestSplit = 0;
    if (breaks.splitTime > 0) this.measureSplits();
    if (this.limitsPieces) this.measurePieces(tasks, length);
    if (this.limitsStretches) this.measureStretches();
    if (driving > day.breaks.maxDriving && !breaks.excuseDriving(driving, last.end - first.start))
      faults |= noDrivingBreak;
    if (flat.partRequirements.length > 0 && !breaks.restEachPart()) faults |= restlessPart;
    if (this.keepsWorkApart) faults |= this.mixtureOf(tasks, length);
    this.faultsInAnyReading = faults;
    return faults;
  }

  private measureStretches(): void {
    const { breaks } = this;
    let start = this.signOn;
    this.longestStretch = 0;
    for (let index = 0; index < breaks.count; index++) {
      const { from, to, breakTime } = breaks.all[index];
      if (breakTime < this.day.flat.stretchBreak) continue;
      this.endStretch(start, from);
      start = to;
    }
    this.endStretch(start, this.signOff);
  }

  private endStretch(from: Seconds, to: Seconds): void {
    const { flat, night } = this.day;
    const stretch =
      flat.breakLengthening > 0 ? to - from + flat.breakLengthening * night.between(from, to) : to - from;
    if (stretch > this.longestStretch) this.longestStretch = stretch;
  }

  private measurePieces(tasks: ArrayLike<number>, length: number): void {
    const { breaks } = this;
    const { nextInBlock } = this.day;
    let first = tasks[0];
    let nextBreak = 0;
    this.pieces = this.longestPiece = 0;
    this.shortestPiece = Infinity;
    for (let position = 1; position < length; position++) {
      const isBreak = nextBreak < breaks.count && breaks.all[nextBreak].position === position;
      const isSplit = isBreak && breaks.all[nextBreak].isSplit;
      if (isBreak) nextBreak++;
      if (isSplit || nextInBlock[tasks[position - 1]] !== tasks[position]) {
        this.endPiece(first, tasks[position - 1]);
        first = tasks[position];
      }
    }
    this.endPiece(first, tasks[length - 1]);
  }

  private endPiece(first: number, last: number): void {
    const { day } = this;
    const length = day.end[last] - day.start[first];
    this.pieces++;
    if (length > this.longestPiece) this.longestPiece = length;
    if (length < this.shortestPiece && !(day.opensBlock[first] && day.nextInBlock[last] < 0))
      this.shortestPiece = length;
  }

  private measureSplits(): void {
    const { breaks } = this;
    const { night, tariff } = this.day;
    for (let index = 0; index < breaks.count; index++) {
      const gap = breaks.all[index];
      if (!gap.isSplit) continue;
      this.splits++;
      this.splitNight += night.between(gap.from, gap.to);
      this.splitPay += tariff.payForSplit(gap.breakTime);
      if (gap.breakTime > this.longestSplit) this.longestSplit = gap.breakTime;
      if (this.isAway(gap.place)) this.splitsAway++;
    }
    if (this.splits > 1)
      this.splitPay = tariff.splitPayOf(this.splitPay, breaks.splitTime, this.longestSplit);
  }

  private isAway(place: number): boolean {
    return place !== this.home && this.day.sites.isBase[place] === 0;
  }

  private mixtureOf(tasks: ArrayLike<number>, length: number): number {
    const { day } = this;
    let faults = 0;
    let kind = 0;
    let sides = 0;
    for (let k = 0; k < length; k++) {
      const own = day.kind[tasks[k]];
      if (kind === 0) kind = own;
      else if (own !== 0 && own !== kind) faults = mixedKinds;
      sides |= day.sides[tasks[k]];
    }
    return joinsSides(sides) ? faults | mixedSides : faults;
  }

  private chooseReading(): void {
    const { breaks } = this;
    const first = this.hasMeals ? breaks.nextMeal(0) : -1;
    if (first < 0) this.read(null);
    else if (breaks.nextMeal(first + 1) < 0) this.read(breaks.all[first]);
    else this.compareMeals(first);
  }

  /** Prefers a meal break that lets the driver change place, then fewer broken rules and missed wishes, then less pay (or length). */
  private compareMeals(first: number): void {
    const { breaks } = this;
    const { flat, tolls } = this.day;
    let best = first;
    let latest = first;
    let bestRank = Infinity;
    let bestScore = Infinity;
    for (let index = first; index >= 0; index = breaks.nextMeal(index + 1)) {
      const meal = breaks.all[index];
      this.read(meal);
      latest = index;
      const moves = flat.travelMode === "DURING_MEAL_BREAK" && meal.isStranded;
      const rank =
        countRules(this.broken) + 32 * countRules(this.broken & ~tolls.wishedRules) + (moves ? 0 : 2048);
      const score = flat.mealTakesLongest ? -meal.breakTime : this.paid;
      if (rank < bestRank || (rank === bestRank && score < bestScore - ROUNDING)) {
        best = index;
        bestRank = rank;
        bestScore = score;
      }
    }
    if (best !== latest) this.read(breaks.all[best]);
  }

  private read(meal: DutyBreak | null): void {
    const { breaks } = this;
    const { flat, night } = this.day;
    const spread = this.signOff - this.signOn;
    let faults = this.faultsInAnyReading;
    let unpaidNight = this.splitNight;
    this.mealGap = meal === null ? 0 : meal.position;
    this.unpaidMeal = 0;
    this.breaksAway = this.splitsAway;
    if (meal !== null && !meal.isSplit) {
      this.unpaidMeal = Math.min(meal.breakTime, flat.mealMaxUnpaid);
      unpaidNight += night.between(meal.from, meal.from + this.unpaidMeal);
      if (this.isAway(meal.place)) this.breaksAway++;
    }
    if (this.strandedCount > (meal?.isStranded ? 1 : 0)) faults |= unreachable;
    breaks.findUnpaidRest(meal);
    this.work = spread - breaks.splitTime - this.unpaidMeal - breaks.unpaidRest;
    this.night = night.between(this.signOn, this.signOff) - unpaidNight - breaks.unpaidRestNight;
    const passed = this.settle();

    const lengthening = flat.breakLengthening * this.night - ROUNDING;
    if (meal === null && spread + lengthening > flat.mealOverSpread) faults |= noMeal;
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
