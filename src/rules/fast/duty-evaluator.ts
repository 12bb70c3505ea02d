import type { Seconds } from "../../timetable/timetable.js";
import { countRules } from "../rule-names.js";
import { BREAK_TAKEN } from "./break-patterns.js";
import type { Day } from "./day.js";
import type { FlatRequirement } from "./flat-rules.js";
import { FAULT, MEASURES, NO_WAY, ROUNDING } from "./measures.js";

const { overlap, unreachable, hurriedChange, endsAway, mixedDepots, noDrivingBreak, noMeal, tooLittleRest } =
  FAULT;

/**
 * Judges and pays duties without allocating. After `evaluate`, the fields describe that duty.
 * Gap `k` lies between the duty's tasks `k - 1` and `k`.
 */
export class DutyEvaluator {
  /** RULE_BIT flags. */
  broken = 0;
  /** Minutes. */
  cost = 0;
  signOn: Seconds = 0;
  signOff: Seconds = 0;
  work: Seconds = 0;
  driving: Seconds = 0;
  /** Night seconds worked, before the short hour. */
  night: Seconds = 0;
  /** These two are seconds, and may be fractional. */
  paid = 0;
  overtime = 0;
  /** Travel back to the start included. */
  travel: Seconds = 0;
  travelBack: Seconds = 0;
  vehicleChanges = 0;
  splits = 0;
  splitTime: Seconds = 0;
  /** The gap that is the meal break, or 0. */
  mealGap = 0;
  unpaidMeal: Seconds = 0;
  unpaidRest: Seconds = 0;
  longestRest: Seconds = 0;
  totalRest: Seconds = 0;
  /** From sign-on, splits not counted. Infinity with no rest. */
  firstRestAfter: Seconds = Infinity;

  readonly day: Day;
  private readonly free: Int32Array;
  private readonly stranded: Uint8Array;
  private strandedCount = 0;
  private splitNight: Seconds = 0;
  private unpaidRestNight: Seconds = 0;
  private faultsInAnyReading = 0;
  private longestStretch = 0;
  private longestSplit = 0;
  private shortestPiece = Infinity;
  private readonly measures = new Float64Array(MEASURES.length);

  constructor(day: Day) {
    this.day = day;
    this.free = new Int32Array(day.tasks.length + 1);
    this.stranded = new Uint8Array(day.tasks.length + 1);
  }

  /** The cost of a legal duty, or Infinity. The fields are complete only for a legal one. */
  legalCost(tasks: ArrayLike<number>, length: number = tasks.length): number {
    if (this.scan(tasks, length) !== 0) return Infinity;
    this.chooseReading(tasks, length);
    return this.broken === 0 ? this.cost : Infinity;
  }

  /** The cost of any duty of one or more tasks in rising order, legal or not. */
  evaluate(tasks: ArrayLike<number>, length: number = tasks.length): number {
    this.scan(tasks, length);
    this.chooseReading(tasks, length);
    return this.cost;
  }

  /** Measures all that does not depend on which gap is the meal break. */
  private scan(tasks: ArrayLike<number>, length: number): number {
    const { day, free } = this;
    const { flat, start, end } = day;
    const first = tasks[0];
    const last = tasks[length - 1];
    let faults = 0;
    this.travelBack = 0;
    if ((flat.mustReturn || flat.travelsBack) && day.to[last] !== day.from[first]) {
      const back = flat.mustReturn ? NO_WAY : day.travelTime(day.to[last], day.from[first]);
      if (back === NO_WAY) faults |= endsAway;
      else this.travelBack = back;
    }
    const signOn = start[first] - day.signOnTime[day.from[first]];
    const signOff =
      end[last] + this.travelBack + day.signOffTime[this.travelBack > 0 ? day.from[first] : day.to[last]];
    this.signOn = signOn;
    this.signOff = signOff;
    this.travel = this.travelBack;
    this.vehicleChanges = this.splits = this.splitTime = this.splitNight = this.strandedCount = 0;
    this.longestRest = this.totalRest = this.longestStretch = this.longestSplit = 0;
    this.firstRestAfter = this.shortestPiece = Infinity;
    let driving = day.driving[first];
    let stretchStart = signOn;
    let pieceFirst = first;

    for (let k = 1; k < length; k++) {
      const before = tasks[k - 1];
      const after = tasks[k];
      const gap = start[after] - end[before];
      const stays = day.nextInBlock[before] === after;
      let travel = 0;
      this.stranded[k] = 0;
      if (gap < 0) faults |= overlap;
      if (!stays) {
        if (day.to[before] !== day.from[after]) {
          travel = flat.travelMode === "TIMED" ? day.travelTime(day.to[before], day.from[after]) : NO_WAY;
          if (travel === NO_WAY) {
            travel = 0;
            this.stranded[k] = 1;
            this.strandedCount++;
            if (flat.travelMode !== "DURING_MEAL_BREAK") faults |= unreachable;
          } else if (gap >= 0 && gap < travel) faults |= unreachable;
          this.travel += travel;
        }
        if (day.block[before] !== day.block[after]) {
          this.vehicleChanges++;
          if (gap >= 0 && gap < day.changeover(day.to[before], day.from[after])) faults |= hurriedChange;
          if (flat.singleDepot && day.depot[before] !== day.depot[after]) faults |= mixedDepots;
        }
      }
      const idle = gap - travel;
      const isSplit = idle >= flat.splitMin;
      free[k] = idle;
      driving += day.driving[after];
      if (idle >= flat.restMin && (!isSplit || flat.splitsAreRests)) {
        if (this.firstRestAfter === Infinity) this.firstRestAfter = end[before] - signOn - this.splitTime;
        if (idle > this.longestRest) this.longestRest = idle;
        this.totalRest += idle;
      }
      if (isSplit) {
        this.splits++;
        this.splitTime += idle;
        this.splitNight += day.night.between(end[before], end[before] + idle);
        this.longestSplit = Math.max(this.longestSplit, idle);
      }
      if (idle >= flat.stretchBreak) {
        this.longestStretch = Math.max(this.longestStretch, end[before] - stretchStart);
        stretchStart = end[before] + idle;
      }
      if (!stays || isSplit) {
        this.endPiece(pieceFirst, before);
        pieceFirst = after;
      }
    }
    this.driving = driving;
    this.endPiece(pieceFirst, last);
    this.longestStretch = Math.max(this.longestStretch, signOff - stretchStart);
    if (driving > day.breaks.maxDriving && !this.takesDrivingBreaks(tasks, length)) faults |= noDrivingBreak;
    this.faultsInAnyReading = faults;
    return faults;
  }

  private endPiece(first: number, last: number): void {
    const { day } = this;
    if (!(day.opensBlock[first] && day.nextInBlock[last] < 0))
      this.shortestPiece = Math.min(this.shortestPiece, day.end[last] - day.start[first]);
  }

  private takesDrivingBreaks(tasks: ArrayLike<number>, length: number): boolean {
    const { breaks, start, end, driving } = this.day;
    let sinceBreak = driving[tasks[0]];
    let sincePause = sinceBreak;
    let longestSinceBreak = sinceBreak;
    let longestSincePause = sinceBreak;
    let state = 0;
    let accumulated = 0;
    let longPauses = 0;
    let allPauses = 0;
    for (let k = 1; k < length; k++) {
      const pause = Math.max(0, breaks.travelCounts ? start[tasks[k]] - end[tasks[k - 1]] : this.free[k]);
      state = breaks.next(state, breaks.grade(pause));
      if (pause >= breaks.accumulatedMin) accumulated += pause;
      if (state === BREAK_TAKEN || accumulated >= breaks.accumulatedTotal)
        state = accumulated = sinceBreak = 0;
      if (pause >= breaks.proportionalMin) {
        longPauses += pause;
        sincePause = 0;
      }
      allPauses += pause;
      sinceBreak += driving[tasks[k]];
      sincePause += driving[tasks[k]];
      if (sinceBreak > longestSinceBreak) longestSinceBreak = sinceBreak;
      if (sincePause > longestSincePause) longestSincePause = sincePause;
    }
    return (
      longestSinceBreak <= breaks.maxDriving ||
      (longestSincePause <= breaks.maxDriving && longPauses * breaks.proportionalDivisor >= this.driving) ||
      (end[tasks[length - 1]] - start[tasks[0]] <= breaks.shortDaySpan && allPauses >= breaks.shortDayPause)
    );
  }

  /** Prefers a meal break that lets the driver change place, then fewer broken rules, then less pay (or length). */
  private chooseReading(tasks: ArrayLike<number>, length: number): void {
    const { flat, end } = this.day;
    let best = 0;
    let bestRank = Infinity;
    let bestScore = Infinity;
    for (let k = 1; k < length && flat.mealMin !== Infinity; k++) {
      const idle = this.free[k];
      if (idle < flat.mealMin || idle > flat.mealMax) continue;
      const begins = end[tasks[k - 1]];
      if (begins - this.signOn > flat.mealMaxBefore || this.signOff - begins - idle > flat.mealMaxAfter)
        continue;
      this.read(tasks, length, k);
      const moves = flat.travelMode === "DURING_MEAL_BREAK" && this.stranded[k] === 1;
      const rank = countRules(this.broken) + (moves ? 0 : 100);
      const score = flat.mealTakesLongest ? -idle : this.paid;
      if (rank < bestRank || (rank === bestRank && score < bestScore - ROUNDING)) {
        best = k;
        bestRank = rank;
        bestScore = score;
      }
    }
    if (best === 0 || best !== this.mealGap) this.read(tasks, length, best);
  }

  private read(tasks: ArrayLike<number>, length: number, mealGap: number): void {
    const { flat, tariff, night, end } = this.day;
    const spread = this.signOff - this.signOn;
    let faults = this.faultsInAnyReading;
    let unpaidNight = this.splitNight;
    this.mealGap = mealGap;
    this.unpaidMeal = 0;
    if (mealGap === 0) {
      if (spread > flat.mealOverSpread) faults |= noMeal;
    } else if (this.free[mealGap] < flat.splitMin) {
      const begins = end[tasks[mealGap - 1]];
      this.unpaidMeal = Math.min(this.free[mealGap], flat.mealMaxUnpaid);
      unpaidNight += night.between(begins, begins + this.unpaidMeal);
    }
    if (this.strandedCount > (mealGap > 0 ? this.stranded[mealGap] : 0)) faults |= unreachable;
    this.findUnpaidRest(tasks, length);

    this.work = spread - this.splitTime - this.unpaidMeal - this.unpaidRest;
    this.night = night.between(this.signOn, this.signOff) - unpaidNight - this.unpaidRestNight;
    const counted = this.work + this.night * tariff.nightLengthening;
    this.overtime = Math.max(0, counted - tariff.overtimeAfter);
    this.paid =
      tariff.timePay(counted, spread) +
      this.night * tariff.nightPremium +
      this.splits * tariff.splitAllowance;
    this.cost =
      tariff.dutyCost +
      tariff.payRate * this.paid +
      tariff.spreadRate * spread +
      tariff.travelRate * this.travel +
      tariff.changeCost * this.vehicleChanges +
      tariff.splitCost * this.splits;

    for (const requirement of flat.requirements) {
      if (this.work >= requirement.fromWork && !this.meets(requirement)) faults |= tooLittleRest;
    }
    this.broken = flat.rulesAgainst(faults) | this.limitsPassed();
  }

  private limitsPassed(): number {
    const { measures } = this;
    measures[0] = this.signOff - this.signOn;
    measures[1] = this.work;
    measures[2] = this.driving;
    measures[3] = this.overtime - ROUNDING;
    measures[4] = this.vehicleChanges;
    measures[5] = this.splits;
    measures[6] = this.longestStretch;
    measures[7] = this.longestSplit;
    measures[8] = this.shortestPiece;
    let broken = 0;
    for (const { rule, measure, least, most } of this.day.flat.limits)
      if (measures[measure] > most || measures[measure] < least) broken |= rule;
    return broken;
  }

  private meets(requirement: FlatRequirement): boolean {
    return (
      this.longestRest >= requirement.longest &&
      this.totalRest >= requirement.total &&
      this.firstRestAfter <= requirement.firstWithin
    );
  }

  private findUnpaidRest(tasks: ArrayLike<number>, length: number): void {
    const { flat, night, end } = this.day;
    this.unpaidRest = this.unpaidRestNight = 0;
    if (flat.centredCap === 0 || this.totalRest === 0) return;
    for (const requirement of flat.requirements) {
      if (requirement.conditionForUnpaid && !this.meets(requirement)) return;
    }
    let cap = flat.unpaidCap;
    let eligible = 0;
    let eligibleNight = 0;
    for (let k = 1; k < length; k++) {
      const idle = this.free[k];
      if (idle < flat.restMin || idle >= flat.splitMin || k === this.mealGap) continue;
      const begins = end[tasks[k - 1]];
      const from = Math.max(begins, this.signOn + flat.unpaidEdge);
      const to = Math.min(begins + idle, this.signOff - flat.unpaidEdge);
      if (to - from >= flat.restMin) {
        eligible += to - from;
        eligibleNight += night.between(from, to);
      }
      const centred =
        Math.min(begins + idle, this.signOff - flat.centredEdge) -
        Math.max(begins, this.signOn + flat.centredEdge);
      if (centred >= flat.centredMin) cap = flat.centredCap;
    }
    this.unpaidRest = Math.min(cap, eligible);
    this.unpaidRestNight = Math.min(this.unpaidRest, eligibleNight);
  }
}
