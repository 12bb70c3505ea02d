import { fewestDuties } from "./fewest-duties.js";
import type { Model } from "./model.js";

/**
 * A bound that takes no search: all task time is paid, and each of the fewest duties that could hold the
 * tasks costs at least its guarantee.
 */
export function plainBound({ day }: Model, tasks: readonly number[]): number {
  const { tariff, start, end, terms } = day;
  const guarantee = Math.min(...terms.map((each) => each.tariff.guarantee));
  const taskTime = tasks.reduce((sum, task) => sum + end[task] - start[task], 0);
  const duties = fewestDuties(day, tasks);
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
