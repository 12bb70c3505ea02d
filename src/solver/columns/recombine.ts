import { COST_TOLERANCE, costOf, type Model, type PricedDuty } from "../model.js";
import type { Search } from "../search.js";

/** Old and new duties that cover the same work, and share none of it with any others. */
interface Exchange {
  old: PricedDuty[];
  fresh: PricedDuty[];
}

/**
 * Splits two covers of the same tasks into exchanges that can each be made or not on its own, so that a
 * dive which lost on the whole can still gain in part.
 */
export function exchangesBetween(old: readonly PricedDuty[], fresh: readonly PricedDuty[]): Exchange[] {
  const all = [...old, ...fresh];
  const parent = all.map((_, index) => index);
  const rootOf = (index: number): number => {
    while (parent[index] !== index) index = parent[index] = parent[parent[index]];
    return index;
  };
  const holder = new Map<number, number>();
  all.forEach((duty, index) => {
    for (const task of duty.tasks) {
      parent[rootOf(index)] = rootOf(holder.get(task) ?? index);
      holder.set(task, index);
    }
  });
  const exchanges = new Map<number, Exchange>();
  all.forEach((duty, index) => {
    const exchange = exchanges.get(rootOf(index)) ?? { old: [], fresh: [] };
    exchanges.set(rootOf(index), exchange);
    exchange[index < old.length ? "old" : "fresh"].push(duty);
  });
  return [...exchanges.values()];
}

/** Whether both sides are the same duty. */
function isVoid({ old, fresh }: Exchange): boolean {
  return (
    old.length === 1 &&
    fresh.length === 1 &&
    old[0].tasks.length === fresh[0].tasks.length &&
    old[0].tasks.every((task, k) => task === fresh[0].tasks[k])
  );
}

/** Whether the new side covers more, or the same at no more cost. */
export function isWorthMaking({ old, fresh }: Exchange): boolean {
  const size = (duties: PricedDuty[]): number => duties.reduce((sum, duty) => sum + duty.tasks.length, 0);
  return (size(fresh) - size(old) || costOf(old) - costOf(fresh)) >= -COST_TOLERANCE;
}

/** The better side of each exchange between two covers of the same tasks. A tie goes to the new one. */
export function recombine(old: readonly PricedDuty[], fresh: readonly PricedDuty[]): PricedDuty[] {
  return exchangesBetween(old, fresh).flatMap((exchange) =>
    isWorthMaking(exchange) && !isVoid(exchange) ? exchange.fresh : exchange.old,
  );
}

/** The schedule after those of the exchanges whose old duties it still has. */
export function withExchanges(schedule: readonly PricedDuty[], exchanges: readonly Exchange[]): PricedDuty[] {
  const byFirstTask = new Map(schedule.map((duty) => [duty.tasks[0], duty]));
  const isHeld = (duty: PricedDuty): boolean =>
    byFirstTask.get(duty.tasks[0])?.tasks.join() === duty.tasks.join();
  for (const { old, fresh } of exchanges.filter((exchange) => !isVoid(exchange))) {
    if (old.length === 0 || !old.every(isHeld)) continue;
    for (const duty of old) byFirstTask.delete(duty.tasks[0]);
    for (const duty of fresh) byFirstTask.set(duty.tasks[0], duty);
  }
  return [...byFirstTask.values()];
}

/** Lets the best schedule take whatever is better in another cover of the day. */
export function offerCover(search: Search, cover: PricedDuty[]): void {
  search.offer(recombine(search.best, cover));
  // The mix is never dearer, but the other cover as a whole may meet a limit that it does not.
  if (search.model.limits.rows.length > 0) search.offer(cover);
}

/** A job's duties, in time order and with their figures. */
export function pricedDuties(model: Model, duties: readonly number[][]): PricedDuty[] {
  return duties.flatMap((duty) => model.priced(duty.toSorted((a, b) => a - b)) ?? []);
}
