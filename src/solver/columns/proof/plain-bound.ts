import type { Model } from "../../model.js";

/**
 * A bound that takes no search: all task time is paid, and each of the fewest duties that could hold the
 * tasks costs at least its guarantee. It leaves out pinned duties, and holds only if every task is covered.
 */
export function plainBound({ day, freeTasks }: Model): number {
  const { flat, tariff, start, end, driving } = day;
  const taskTime = freeTasks.reduce((sum, task) => sum + end[task] - start[task], 0);
  const drivingTime = freeTasks.reduce((sum, task) => sum + driving[task], 0);
  // Ends sort before starts at the same moment.
  const events = Float64Array.from(freeTasks.flatMap((task) => [2 * start[task] + 1, 2 * end[task]])).sort();
  let underWay = 0;
  let peak = 0;
  for (const event of events) {
    underWay += event % 2 === 0 ? -1 : 1;
    peak = Math.max(peak, underWay);
  }
  const dutiesFor = (time: number, limit: number): number => (limit > 0 ? Math.ceil(time / limit) : 0);
  const duties = Math.max(
    peak,
    dutiesFor(taskTime, Math.min(flat.maxWork, flat.maxSpread)),
    dutiesFor(drivingTime, flat.maxDriving),
  );
  return (
    duties * tariff.dutyCost +
    tariff.payRate * Math.max(taskTime, duties * tariff.guarantee) +
    tariff.spreadRate * taskTime
  );
}

/** Where cost only counts duties, a bound rises to a whole number of them. */
export function roundedUp({ day, departurePrice }: Model, bound: number): number {
  const { payRate, spreadRate, travelRate, changeCost, splitCost, dutyCost } = day.tariff;
  const countsDuties =
    dutyCost > 0 && payRate + spreadRate + travelRate + changeCost + splitCost + departurePrice === 0;
  return countsDuties ? dutyCost * Math.ceil(bound / dutyCost - 1e-6) : bound;
}
