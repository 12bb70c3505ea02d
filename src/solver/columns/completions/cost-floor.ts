import type { Day } from "../../../rules/fast/day.js";
import type { FlatRules } from "../../../rules/fast/flat-rules.js";
import { FAULT, MEASURES } from "../../../rules/fast/measures.js";
import type { Seconds } from "../../../timetable/timetable.js";
import type { Model } from "../../model.js";
import type { Phase } from "./phases.js";
import type { Rates } from "./rates.js";

/** Keeps the rounding of fractional night minutes from ruling out a duty that is exactly at a limit. */
const LEEWAY = 1e-4;
const TWO_DAYS = 172_800;

type Range = [least: number, most: number];

/**
 * The least that a duty can cost beyond its Rates, when only ranges of its measures are known. Call `describe`,
 * narrow what is known, and then ask.
 */
export class CostFloor {
  /** The seconds of its splits that are paid, at least. */
  splitPay = 0;
  /** A bit for each of the rule set's windows in which it may have had a break. */
  windowsMet = -1;
  /** By limit on the schedule, after `ofType`. Those of one depot are left out: a duty's first task settles them. */
  readonly weights: Float64Array;
  /** -1 stands for no type. */
  readonly types: number[];
  readonly within: Record<"splits" | "work" | "spread" | "signOn" | "signOff", Range> = {
    splits: [0, 0],
    work: [0, 0],
    spread: [0, 0],
    signOn: [0, 0],
    signOff: [0, 0],
  };
  private readonly model: Model;
  private readonly day: Day;
  private readonly rates: Rates;
  private readonly overtime: Range = [0, Infinity];
  /** By position in MEASURES, where it is known here. */
  private readonly ranges: (Range | undefined)[];
  private readonly mustHaveMeal: boolean;
  private readonly mustMeetWindows: boolean;
  private phase: Phase | null = null;
  private leastClock = 0;
  private leastCounted = 0;
  private nightRested = 0;
  /** Its spread is at most this much more than its unpaid time. */
  private leastPresence = 0;

  constructor(model: Model, rates: Rates) {
    const { day } = model;
    const known: Record<string, Range> = { ...this.within, overtime: this.overtime };
    this.model = model;
    this.day = day;
    this.rates = rates;
    this.weights = new Float64Array(model.limits.rows.length);
    this.types = [...day.flat.types.keys(), -1];
    this.ranges = MEASURES.map((measure) => known[measure]);
    this.mustHaveMeal = day.tolls.forbids(FAULT.noMeal);
    this.mustMeetWindows = day.tolls.forbids(FAULT.missedWindow);
  }

  /** Whether two duties that differ only in when they sign off can differ here. */
  get dependsOnTimeOfDay(): boolean {
    const { flat, terms } = this.day;
    const conditions = [
      ...flat.types,
      ...flat.classes.map(({ members }) => members),
      ...terms.flatMap(({ tariff }) => tariff.allowances.map(({ when }) => when)),
    ];
    return (
      conditions.some(({ ranges }) => [...ranges.signOn, ...ranges.signOff].some(Number.isFinite)) ||
      this.day.limitsAny("signOn", "signOff")
    );
  }

  /** A duty in this phase, with its clock of counted time and its sign-off within these bounds. */
  describe(
    phase: Phase,
    leastClock: number,
    mostClock: number,
    firstSignOff: Seconds,
    lastSignOff: Seconds,
  ): void {
    const { day, rates } = this;
    const { splits, work, spread, signOn, signOff } = this.within;
    const { flat, tolls } = day;
    this.phase = phase;
    this.leastClock = Math.max(0, leastClock - LEEWAY);
    this.splitPay = phase.splits[0] > 0 ? phase.splits[0] * day.tariff.payForSplit(flat.splitMin) : 0;
    this.windowsMet = -1;
    const longestSpread = Math.min(tolls.most.spread, lastSignOff - rates.firstSignOn);
    // The clock stops in every rest that might be unpaid, so then it sets no upper bound.
    work[1] = rates.stopsInRests ? longestSpread : mostClock + LEEWAY;
    spread[1] = !phase.hasMeal && phase.splits[1] === 0 ? Math.min(longestSpread, work[1]) : longestSpread;
    this.nightAtMost(
      day.night.between(Math.max(rates.firstSignOn, firstSignOff - spread[1]), lastSignOff),
      Math.max(0, rates.grantedRest - rates.rests.mostUnpaid[phase.restLeft]),
    );
    const leastSplits = phase.splits[0] > 0 ? phase.splits[0] * flat.splitMin : 0;
    spread[0] = this.leastPresence + (phase.isLong ? Math.max(leastSplits, rates.longSplit) : leastSplits);
    splits[0] = phase.splits[0];
    splits[1] = phase.splits[1];
    signOff[0] = firstSignOff;
    signOff[1] = lastSignOff;
    signOn[0] = firstSignOff - spread[1];
    signOn[1] = lastSignOff - spread[0];
  }

  /** For a duty whose sign-off is known exactly. `paidRest` is what it was granted as unpaid rest in error. */
  narrow(signOnTime: Seconds, paidRest: Seconds): void {
    const { spread, signOn, signOff } = this.within;
    signOn[0] = signOn[1] = signOnTime;
    spread[0] = spread[1] = signOff[0] - signOnTime;
    this.nightAtMost(this.day.night.between(signOnTime, signOff[0]), paidRest);
  }

  /** With these prices on the limits of the schedule. */
  least(prices: Float64Array): number {
    const { weights } = this;
    let least = Infinity;
    for (const type of this.types) {
      let cost = this.ofType(type);
      if (cost === Infinity) continue;
      for (let row = 0; row < weights.length; row++) cost += prices[row] * weights[row];
      if (cost < least) least = cost;
    }
    return least;
  }

  /** Infinity if no legal duty of this type fits what is known. */
  ofType(type: number): number {
    const { day, within, rates } = this;
    const { flat } = day;
    if (within.spread[0] > within.spread[1] || !this.mayBe(type)) return Infinity;
    const { hasMeal, isLong, restLeft } = this.phase as Phase;
    const mayHaveRested = restLeft === 0 || hasMeal || (flat.splitsAreRests && within.splits[1] > 0);
    if (!mayHaveRested && within.work[0] > rates.rests.over) return Infinity;
    if (this.mustHaveMeal && !hasMeal && within.spread[0] > flat.mealOverSpread) return Infinity;
    for (let index = 0; index < flat.windows.length && this.mustMeetWindows; index++)
      if (!(this.windowsMet & (1 << index)) && flat.windows[index].when.mustHold(within, type))
        return Infinity;

    const terms = day.terms[type + 1];
    const { tariff } = terms;
    // What a long duty was charged for its unpaid time is given back, and most of all by the longest spread.
    const spread = isLong ? Math.min(TWO_DAYS, within.spread[1]) : within.spread[0];
    const charged = isLong ? rates.longUnpaid * (spread - this.leastPresence) : 0;
    let paid =
      tariff.timePay(this.leastCounted, spread, this.splitPay) +
      within.splits[0] * (tariff.splitAllowance - rates.splitAllowance);
    for (const { seconds, isPerBreakAway, when } of tariff.allowances)
      if (!isPerBreakAway && when.mustHold(within, type)) paid += seconds;
    const { limits } = this.model;
    for (let row = 0; row < this.weights.length; row++)
      this.weights[row] = limits.rows[row].depot === null ? limits.leastWeight(row, within, type) : 0;
    return (
      tariff.dutyCost +
      tariff.payRate * paid -
      charged -
      rates.night * this.nightRested +
      this.tollsUnder(terms)
    );
  }

  private nightAtMost(night: Seconds, paidRest: Seconds): void {
    const { lengthening, grantedRest } = this.rates;
    const rest = grantedRest - paidRest;
    this.nightRested = Math.max(0, Math.min(rest, night));
    this.leastPresence = Math.max(this.leastClock / (1 + lengthening), this.leastClock - lengthening * night);
    this.leastCounted = Math.max(0, this.leastClock - rest - lengthening * this.nightRested);
    this.within.work[0] = Math.max(0, this.leastPresence - rest);
  }

  private mayBe(type: number): boolean {
    const { types } = this.day.flat;
    const earlier = type < 0 ? types.length : type;
    for (let other = 0; other < earlier; other++) if (types[other].mustHold(this.within, -1)) return false;
    return type < 0 || types[type].mayHold(this.within, -1);
  }

  private tollsUnder({ limits, tariff }: FlatRules): number {
    this.overtime[0] = Math.max(0, this.leastCounted - tariff.overtimeAfter);
    let toll = 0;
    for (const limit of limits) {
      const range = this.ranges[limit.measure];
      if (range === undefined) continue;
      if (range[0] > limit.most) toll += this.day.tolls.ofLimit(limit, range[0]);
      else if (range[1] < limit.least) toll += this.day.tolls.ofLimit(limit, range[1]);
    }
    return toll;
  }
}
