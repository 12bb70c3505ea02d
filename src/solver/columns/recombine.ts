import { costOf, type PricedDuty } from "../model.js";
import { COST_TOLERANCE } from "../search.js";

/** Old and new duties that cover the same work, and share none of it with any others. */
interface Exchange {
  old: PricedDuty[];
  fresh: PricedDuty[];
}

/**
 * Splits two covers of the same tasks into exchanges that can each be made or not on its own, so that a
 * dive which lost on the whole can still gain in part.
 */
function exchangesBetween(old: readonly PricedDuty[], fresh: readonly PricedDuty[]): Exchange[] {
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

/** The cheaper side of each exchange between two covers of the same tasks. A tie goes to the new one. */
export function recombine(old: readonly PricedDuty[], fresh: readonly PricedDuty[]): PricedDuty[] {
  const size = (duties: PricedDuty[]): number => duties.reduce((sum, duty) => sum + duty.tasks.length, 0);
  return exchangesBetween(old, fresh).flatMap((exchange) => {
    const gain = size(exchange.fresh) - size(exchange.old) || costOf(exchange.old) - costOf(exchange.fresh);
    return gain >= -COST_TOLERANCE ? exchange.fresh : exchange.old;
  });
}
