import { GapReader } from "../../../rules/fast/gap-reader.js";
import type { Model } from "../../model.js";
import { restStep, STEP } from "./phases.js";
import type { Rates } from "./rates.js";

const { CHANGE, MEAL, SPLIT, LONG } = STEP;

/** What going from one task to another does to a duty's phase, clock and cost. After `take`, the fields say. */
export class Crossing {
  readonly gap: GapReader;
  /** STEP bits. */
  step = 0;
  /** Its unpaid seconds, and the same on the clock of counted time. */
  unpaid = 0;
  skipped = 0;
  /** The part of those that is a rest, which the duty's other gaps may show to be paid after all. */
  rest = 0;
  /** By the Rates, but for that on a long duty's unpaid time. */
  cost = 0;
  private readonly model: Model;
  private readonly rates: Rates;

  constructor(model: Model, rates: Rates) {
    this.model = model;
    this.rates = rates;
    this.gap = new GapReader(model.day);
  }

  /** False if no legal duty crosses the gap so. */
  take(before: number, after: number, asMeal: boolean): boolean {
    const { gap, model, rates } = this;
    const { flat, tariff, tolls, night } = model.day;
    gap.read(before, after);
    const { isSplit, breakTime } = gap;
    if (gap.faults !== 0 || (gap.isStranded && !asMeal)) return false;
    if (asMeal && (gap.mealTime <= 0 || breakTime < flat.mealMin || breakTime > flat.mealMax)) return false;
    let cost = tariff.travelRate * gap.travel;
    let step = asMeal ? MEAL : 0;
    if (gap.changesVehicle) {
      cost += tariff.changeCost;
      step |= CHANGE;
    }
    if (model.referenceNext[before] !== after) cost += model.departurePrice;
    if (isSplit) {
      if (breakTime > tolls.most.longestSplit) return false;
      cost += rates.split;
      if (breakTime > tolls.mostFree.longestSplit) cost += tolls.ofMeasure("longestSplit", breakTime);
      step |= breakTime >= rates.longSplit ? SPLIT | LONG : SPLIT;
    } else if (!asMeal) step |= restStep(rates.rests, breakTime);
    const rest = rates.stopsInRests && !isSplit && !asMeal && breakTime >= flat.restMin ? breakTime : 0;
    const unpaid = isSplit ? breakTime : asMeal ? Math.min(breakTime, flat.mealMaxUnpaid) : rest;
    const atNight = unpaid > 0 ? night.between(gap.from, gap.from + unpaid) : 0;
    this.rest = rest;
    this.step = step;
    this.unpaid = unpaid;
    this.skipped = unpaid + rates.lengthening * atNight;
    this.cost = cost - rates.night * atNight;
    return true;
  }
}
