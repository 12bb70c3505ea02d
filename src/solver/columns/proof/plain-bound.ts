import type { Model } from "../../model.js";
import { fewestDuties } from "./fewest-duties.js";

/**
 * A bound that takes no search: all task time is paid, and each of the fewest duties that could hold the
 * tasks costs at least its guarantee. It leaves out pinned duties, and holds only if every task is covered.
 */
export function plainBound({ day, freeTasks }: Model): number {
  const { tariff, start, end, terms } = day;
  const guarantee = Math.min(...terms.map((each) => each.tariff.guarantee));
  const taskTime = freeTasks.reduce((sum, task) => sum + end[task] - start[task], 0);
  const duties = fewestDuties(day, freeTasks);
  return (
    duties * tariff.dutyCost +
    tariff.payRate * Math.max(taskTime, duties * guarantee) +
    tariff.spreadRate * taskTime
  );
}

/** Where cost only counts duties, a bound rises to a whole number of them. */
export function roundedUp({ day, departurePrice }: Model, bound: number): number {
  const { payRate, spreadRate, travelRate, changeCost, splitCost, dutyCost } = day.tariff;
  const countsDuties =
    dutyCost > 0 &&
    day.tolls.bendableRules === 0 &&
    payRate + spreadRate + travelRate + changeCost + splitCost + departurePrice === 0;
  return countsDuties ? dutyCost * Math.ceil(bound / dutyCost - 1e-6) : bound;
}
