import type { Seconds } from "../../timetable/timetable.js";
import type { DutyFacts } from "./condition.js";
import type { Day } from "./day.js";
import type { FlatRules } from "./flat-rules.js";
import { type Measure, ROUNDING } from "./measures.js";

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
  longestSplit: Seconds = 0;
  /** The seconds of its splits that are paid. */
  splitPay = 0;
  /** Its splits and meal break that begin neither at a base nor where it signed on. */
  breaksAway = 0;

  // These are measured only where a rule limits them.
  protected pieces = 0;
  protected shortestPiece: Seconds = Infinity;
  protected longestPiece: Seconds = 0;
  protected longestStretch = 0;

  // `settle` works these out.
  type = -1;
  terms: FlatRules;
  /** These two are seconds, and may be fractional. */
  paid = 0;
  overtime = 0;
  /** In minutes, before any toll. */
  cost = 0;

  readonly day: Day;

  constructor(day: Day) {
    this.day = day;
    this.terms = day.flat;
  }

  /** Gives the bits of the rules whose limits it passes. */
  settle(): number {
    const { day } = this;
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

    let broken = 0;
    for (let index = 0; index < limits.length; index++) {
      const { rule, measureName, least, most } = limits[index];
      const value = this.measured(measureName);
      // Arithmetic, because a branch here is often mispredicted.
      broken |= rule * (Number(value > most) | Number(value < least));
    }
    return broken;
  }

  private measured(measure: Measure): number {
    switch (measure) {
      case "spread":
        return this.signOff - this.signOn;
      case "work":
        return this.work;
      case "driving":
        return this.driving;
      case "overtime":
        return this.overtime - ROUNDING;
      case "signOn":
        return this.signOn;
      case "signOff":
        return this.signOff;
      case "vehicleChanges":
        return this.vehicleChanges;
      case "splits":
        return this.splits;
      case "pieces":
        return this.pieces;
      case "longestStretch":
        return this.longestStretch - ROUNDING;
      case "longestSplit":
        return this.longestSplit;
      case "shortestPiece":
        return this.shortestPiece;
      case "longestPiece":
        return this.longestPiece;
    }
  }
}
