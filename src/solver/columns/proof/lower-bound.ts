import type { Master } from "../master/master.js";
import type { Rows } from "../rows.js";
import type { Survey } from "./survey.js";

/** A cut takes at least this share off the duals, or this much of all the cuts so far. */
const LEAST_CUT = 0.0002;
const CUT_GROWTH = 0.4;
/** Each cut for lack of steps grants this share of them again. */
const GRACE_SHARE = 1 / 16;
/** A duty whose dual has been lowered is left with this reduced cost, so that rounding does not find it again. */
const CLEARANCE = 1e-7;
/** Takes up the rounding of long sums. */
const SAFETY = 1e-10;

/** Duals by row, and prices of the limits, under which no legal duty has a negative reduced cost. */
export interface Proof {
  duals: Float64Array;
  prices: Float64Array;
  bound: number;
  /** The share that was cut from all duals, and what was taken from some. */
  cut: number;
  lowered: number;
}

/**
 * Proves a bound from the master's duals, which are only nearly feasible. A survey finds each duty that is worth more
 * than it costs, and its duals are lowered until it is not. Whenever the walk is behind its allowance of steps, all
 * duals are cut a little; so it ends in about that many steps, however hard the day. The master gets the duties found, and
 * goes on from the lowered duals. Null if stopped.
 */
export function proveBound(
  survey: Survey,
  master: Master,
  rows: Rows,
  firstCut: number,
  steps: number,
): Proof | null {
  const { walk } = survey;
  const { duals } = walk;
  const prices = master.limitPrices.multipliers.map((price) => Math.max(0, price));
  duals.set(master.multipliers);
  walk.prices = prices;
  const worth = (): number =>
    duals.reduce((sum, dual, row) => sum + dual * rows.demand[row], 0) -
    prices.reduce((sum, price, row) => sum + price * master.limitPrices.room[row], 0);
  const size = duals.reduce((sum, dual, row) => sum + Math.abs(dual) * rows.demand[row], 0);
  let [cut, lowered] = [0, 0];
  let due = walk.steps + steps / 5;
  const cutAll = (share: number): void => {
    for (let row = 0; row < duals.length; row++) if (duals[row] > 0) duals[row] *= Math.max(0, 1 - share);
    cut += share;
  };
  cutAll(firstCut);
  const isComplete = survey.run({
    bar: 0,
    onDuty(duty, length, _cost, reducedCost) {
      master.offer(duty, length);
      const amount = (CLEARANCE - reducedCost) / length;
      for (let depth = 0; depth < length; depth++) {
        walk.lower(depth, length, amount);
        master.multipliers[duty[depth]] -= amount;
        lowered += amount * rows.demand[duty[depth]];
      }
      return true;
    },
    onProgress(share) {
      if (walk.steps <= due + steps * share) return true;
      due = walk.steps - steps * share + steps * GRACE_SHARE;
      cutAll(Math.max(LEAST_CUT, CUT_GROWTH * cut));
      return cut < 10;
    },
  });
  return isComplete ? { duals: duals.slice(), prices, bound: worth() - SAFETY * size, cut, lowered } : null;
}
