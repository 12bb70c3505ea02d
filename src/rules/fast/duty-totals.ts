import type { Seconds } from "../../timetable/timetable.js";
import type { DutyFacts } from "./condition.js";
import type { Day } from "./day.js";
import type { FlatRules } from "./flat-rules.js";
import { MEASURES, ROUNDING } from "./measures.js";

/** A duty's measures, and what follows from them: its type, its pay, its cost and the limits that it passes. */
export class DutyTotals implements DutyFacts {
  signOn: Seconds = 0;
  signOff: Seconds = 0;
  work: Seconds = 0;
  driving: Seconds = 0;
  /** Night seconds worked, before the short hour. */
  night: Seconds = 0;
  /** To and from where it signs on, too. */
  travel: Seconds = 0;
  vehicleChanges = 0;
  splits = 0;
  pieces = 0;
  longestStretch = 0;
  longestSplit: Seconds = 0;
  shortestPiece: Seconds = Infinity;
  longestPiece: Seconds = 0;
  /** The seconds of its splits that are paid. */
  splitPay = 0;
  /** Its splits and meal break that begin neither at a base nor where it signed on. */
  breaksAway = 0;

  // `settle` works these out.
  type = -1;
  terms: FlatRules;
  /** These two are seconds, and may be fractional. */
  paid = 0;
  overtime = 0;
  /** In minutes, before any toll. */
  cost = 0;

  readonly day: Day;
  /** In the order of MEASURES. */
  readonly measures = new Float64Array(MEASURES.length);

  constructor(day: Day) {
    this.day = day;
    this.terms = day.flat;
  }

  /** Gives the bits of the rules whose limits it passes. */
  settle(): number {
    const { day, measures } = this;
    const { types } = day.flat;
    if (types.length > 0) {
      let type = 0;
      while (type < types.length && !types[type].holds(this)) type++;
      this.type = type < types.length ? type : -1;
      this.terms = day.terms[this.type + 1];
    }
    const { tariff, limits } = this.terms;
    const spread = this.signOff - this.signOn;
    const counted = this.work + this.night * tariff.nightLengthening;
    let paid =
      tariff.timePay(counted, spread, this.splitPay) +
      this.night * tariff.nightPremium +
      this.splits * tariff.splitAllowance;
    for (let index = 0; index < tariff.allowances.length; index++) {
      const { seconds, isPerBreakAway, when } = tariff.allowances[index];
      if (when.holds(this)) paid += isPerBreakAway ? seconds * this.breaksAway : seconds;
    }
    this.overtime = Math.max(0, counted - tariff.overtimeAfter);
    this.paid = paid;
    this.cost =
      tariff.dutyCost +
      tariff.payRate * paid +
      tariff.spreadRate * spread +
      tariff.travelRate * this.travel +
      tariff.changeCost * this.vehicleChanges +
      tariff.splitCost * this.splits;

    measures[0] = spread;
    measures[1] = this.work;
    measures[2] = this.driving;
    measures[3] = this.overtime - ROUNDING;
    measures[4] = this.signOn;
    measures[5] = this.signOff;
    measures[6] = this.vehicleChanges;
    measures[7] = this.splits;
    measures[8] = this.pieces;
    measures[9] = this.longestStretch - ROUNDING;
    measures[10] = this.longestSplit;
    measures[11] = this.shortestPiece;
    measures[12] = this.longestPiece;
    let broken = 0;
    for (let index = 0; index < limits.length; index++) {
      const limit = limits[index];
      const value = measures[limit.measure];
      if (value > limit.most || value < limit.least) broken |= limit.rule;
    }
    return broken;
  }
}
