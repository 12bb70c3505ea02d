import type { Pace } from "../jobs/pace.js";
import type { Relaxation } from "../relaxation.js";
import { DutyWalk } from "./duty-walk.js";

/** The margin rises by at least this much at a time. */
const MARGIN_STEP = 0.0002;
const MARGIN_GROWTH = 1.4;
/** Each widening for lack of steps grants this share of them again. */
const GRACE_SHARE = 1 / 16;
/** From here on, more work is a better buy than more margin. */
const WIDE_MARGIN = 0.02;
const MOST_TABLE_STEPS = 3e7;
const SLACK_TOLERANCE = 1e-9;
/** Takes up the tolerance above and the rounding of long sums. */
const SAFETY = 1 - 1e-9;

/** Duals under which no legal duty is worth more than its cost times 1 + `walk.margin`. */
export interface Proof {
  walk: DutyWalk;
  /** What the duals of all rows add up to, less the limits' room at its prices. */
  worth: number;
  bound: number;
}

/**
 * Proves a bound from the master's duals, which are only nearly feasible. An exact walk finds each duty that
 * is worth more than it costs, and its duals are lowered until it is not. When that has cost more than a
 * wider margin would, or the walk is behind its allowance of steps, the margin widens instead. Duties found
 * go to the master. Null if stopped.
 */
export function proveBound(relaxation: Relaxation, steps: number, pace: Pace): Proof | null {
  const { master, rows, network } = relaxation;
  const { limitPrices } = master;
  const prices = limitPrices.prices.slice();
  const walk = new DutyWalk(
    network,
    master.multipliers,
    prices,
    master.leastLimitPrice(0),
    Math.min(MOST_TABLE_STEPS, 3 * steps),
  );
  const worthNow = (): number =>
    walk.duals.reduce((sum, dual, row) => sum + dual * rows.demand[row], limitPrices.value());
  const worthAtFirst = Math.abs(worthNow());
  let lowered = 0;
  let grace = steps / 5;
  let charged = 0;
  const nextMargin = (): number => Math.max(walk.margin + MARGIN_STEP, walk.margin * MARGIN_GROWTH);
  walk.allowance = -SLACK_TOLERANCE;
  const isComplete = walk.run(
    {
      onDuty(duty) {
        master.offer(duty.rows, duty.rows.length);
        walk.lowerDuals(duty, -duty.slack);
        lowered -=
          duty.slack * (duty.rows.reduce((sum, row) => sum + rows.demand[row], 0) / duty.rows.length);
        if (lowered > (nextMargin() - walk.margin) * worthAtFirst) [walk.margin, lowered] = [nextMargin(), 0];
      },
      onProgress(share) {
        pace.spend(walk.steps - charged);
        charged = walk.steps;
        if (walk.steps - walk.tableSteps > steps * share + grace) {
          const isWide = walk.margin >= WIDE_MARGIN;
          if (!isWide || !walk.sharpen()) walk.margin = nextMargin();
          grace =
            walk.steps - walk.tableSteps - steps * share + steps * (isWide ? 4 * GRACE_SHARE : GRACE_SHARE);
        }
        return !pace.mustStop() && walk.margin < 10;
      },
    },
    true,
  );
  pace.spend(walk.steps - charged);
  if (!isComplete) return null;
  const worth = worthNow();
  return { walk, worth, bound: (SAFETY * worth) / (1 + walk.margin) };
}
