import type { Day } from "../../../rules/fast/day.js";
import { NO_WAY } from "../../../rules/fast/measures.js";
import type { Seconds } from "../../../timetable/timetable.js";
import { restStep, STEP } from "./phases.js";
import type { Rates } from "./rates.js";

/** Gaps between two places that Crossing treats alike, for a driver who leaves one block for another. */
export interface GapClass {
  shortest: Seconds;
  longest: Seconds;
  /** STEP bits. */
  step: number;
  /** If so, `fixed` is the part of the gap that is paid. Otherwise it is the part that is not. */
  isMostlyUnpaid: boolean;
  fixed: Seconds;
  cost: number;
}

export function gapClassesBetween(
  { flat, sites, tolls, tariff }: Day,
  rates: Rates,
  here: number,
  there: number,
  changesVehicle: boolean,
): GapClass[] {
  const way = here === there ? 0 : flat.travelMode === "TIMED" ? sites.travelTime(here, there) : NO_WAY;
  if (way === NO_WAY && flat.travelMode !== "DURING_MEAL_BREAK") return [];
  const travel = Math.max(0, way);
  const soonest = Math.max(travel, changesVehicle ? sites.changeover(here, there) : 0);
  const classes: GapClass[] = [];
  const add = (from: Seconds, to: Seconds, step: number, isMostlyUnpaid: boolean, fixed: Seconds): void => {
    const [shortest, longest] = [Math.max(soonest, from), Math.min(tolls.most.spread, to)];
    if (shortest > longest || shortest === Infinity || (way === NO_WAY && !(step & STEP.MEAL))) return;
    const cost =
      tariff.travelRate * travel +
      (changesVehicle ? tariff.changeCost : 0) +
      (step & STEP.SPLIT ? rates.split : 0);
    classes.push({ shortest, longest, step: step | Number(changesVehicle), isMostlyUnpaid, fixed, cost });
  };
  const paidInSplit = travel + (flat.splitSignsOff ? sites.signOffTime[here] + sites.signOnTime[there] : 0);
  const beforeSplit = sites.allowsSplits[here] ? paidInSplit + flat.splitMin - 1 : Infinity;
  const mealMin = sites.servesMeals[here] ? flat.mealMin : Infinity;
  const lost = travel + sites.loss[here];
  const unpaidRest = rates.stopsInRests ? flat.restMin : Infinity;
  const rests = sites.allowsBreaks[here]
    ? [...new Set([unpaidRest, rates.rests.half, rates.rests.full])]
    : [];
  const breaks = [-Infinity, ...rests.filter(Number.isFinite).sort((a, b) => a - b)];
  breaks.forEach((time, index) => {
    const longest = Math.min(beforeSplit, lost + (breaks[index + 1] ?? Infinity) - 1);
    const isUnpaid = time >= unpaidRest;
    add(lost + time, longest, restStep(rates.rests, time), isUnpaid, isUnpaid ? lost : 0);
  });

  const lastMeal = Math.min(beforeSplit, lost + flat.mealMax);
  const capped = lost + flat.mealMaxUnpaid;
  add(lost + mealMin, Math.min(lastMeal, capped), STEP.MEAL, true, lost);
  add(Math.max(lost + mealMin, capped + 1), lastMeal, STEP.MEAL, false, flat.mealMaxUnpaid);

  if (beforeSplit === Infinity) return classes;
  const lengths = [
    [flat.splitMin, Math.min(tolls.most.longestSplit, rates.longSplit - 1), STEP.SPLIT],
    [Math.max(flat.splitMin, rates.longSplit), tolls.most.longestSplit, STEP.SPLIT | STEP.LONG],
  ];
  for (const [least, most, step] of lengths) {
    add(paidInSplit + least, paidInSplit + most, step, true, paidInSplit);
    const [leastMeal, mostMeal] = [Math.max(least, mealMin), Math.min(most, flat.mealMax)];
    add(paidInSplit + leastMeal, paidInSplit + mostMeal, step | STEP.MEAL, true, paidInSplit);
  }
  return classes;
}
