import type { Pace } from "./jobs/pace.js";
import type { Pair } from "./master/links.js";
import type { Relaxation } from "./relaxation.js";
import { tuning } from "./tuning.js";

const STEP = 0.5;
const PASSES = 48;
const STEPS_PER_PRICING = 2;
/** It is done when this share of the pairs that were in doubt still are. No reward settles those. */
const STUBBORN = 0.1;
/** Of the job's allowance. */
const SHARE = 0.6;

function doubtIn(pairs: readonly Pair[]): number {
  return pairs.filter(({ flow }) => flow > 0.05 && flow < 0.95).length;
}

/**
 * Draws a relaxation toward whole duties by rewarding the pairs that it already favours, a little more at each step,
 * and then links the pairs that have come out whole. A choice that later proves dear is undone, as no dive's can be.
 */
export function anneal(relaxation: Relaxation, pace: Pace): void {
  const { master, rows, pricing } = relaxation;
  const { leanings, links, pool, multipliers, scale } = master;
  const [weakest, strongest] = tuning.leaning;
  const usedBefore = pace.used();
  let pairs = links.candidates(pool, rows.demand);
  const stubborn = STUBBORN * doubtIn(pairs);
  for (let step = 0, progress = 0; progress < 1 && doubtIn(pairs) > stubborn && !pace.mustStop(); step++) {
    leanings.set(pairs, scale * weakest * (strongest / weakest) ** progress, pool, multipliers);
    if (step % STEPS_PER_PRICING === 0) pricing.improve();
    relaxation.settle(STEP, PASSES);
    pairs = links.candidates(pool, rows.demand);
    progress = Math.max(step / tuning.annealingSteps, (pace.used() - usedBefore) / SHARE);
  }
  leanings.set(pairs, 0, pool, multipliers);
  links.joinWhole(pairs);
  relaxation.settle(tuning.diveStep);
}
