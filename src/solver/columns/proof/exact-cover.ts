import type { Pace } from "../jobs/pace.js";
import type { Relaxation } from "../relaxation.js";
import type { FoundDuty } from "./duty-walk.js";
import type { Proof } from "./lower-bound.js";

const MOST_DUTIES = 200_000;
const TOLERANCE = 1e-6;
const VISITS_PER_STEP = 6;

export interface ExactResult {
  /** The cheapest cover found below the cost to beat, as rows. */
  duties: number[][] | null;
  /** Nothing cheaper exists. */
  isExhaustive: boolean;
}

/**
 * Searches for a schedule that costs less than `toBeat`. Under a proof's duals each duty has a slack of zero
 * or more, and the slacks of a cheaper schedule add up to less than the gap; so few duties can take part,
 * and on a small day all their combinations can be tried.
 */
export function coverExactly(
  relaxation: Relaxation,
  proof: Proof,
  toBeat: number,
  steps: number,
  pace: Pace,
): ExactResult {
  const { walk } = proof;
  const gapTo = (cost: number): number => (1 + walk.margin) * (cost - TOLERANCE) - proof.worth;
  const stepsAtFirst = walk.steps;
  const candidates = new Map<string, FoundDuty>();
  walk.allowance = gapTo(toBeat);
  const foundAll = walk.run(
    {
      onDuty: (duty) => candidates.set(duty.rows.join(), duty),
      onProgress: () =>
        candidates.size < MOST_DUTIES && walk.steps - stepsAtFirst < steps && !pace.mustStop(),
    },
    false,
  );
  pace.spend(walk.steps - stepsAtFirst + 20 * candidates.size);
  if (!foundAll) return { duties: null, isExhaustive: false };

  const demand = relaxation.rows.demand.slice();
  const { limitPrices, pool } = relaxation.master;
  const chosen: FoundDuty[] = [];
  const holders = new Int32Array(demand.length);
  const leastShare = new Float64Array(demand.length);
  const result: ExactResult = { duties: null, isExhaustive: true };
  let bestCost = toBeat;
  let visits = 0;

  function finish(): void {
    const cost = chosen.reduce((sum, duty) => sum + duty.cost, 0);
    if (
      cost >= bestCost - TOLERANCE ||
      !limitPrices.areMetBy(
        pool,
        chosen.map((duty) => relaxation.master.columnOf(duty.rows)),
      )
    )
      return;
    bestCost = cost;
    result.duties = chosen.map((duty) => duty.rows);
  }

  /** `offered` is sorted by slack. */
  function branch(offered: FoundDuty[], slack: number): void {
    const left = gapTo(bestCost) - slack;
    const usable: FoundDuty[] = [];
    holders.fill(0);
    leastShare.fill(Infinity);
    for (const duty of offered) {
      if (duty.slack >= left) break;
      visits += 2;
      if (duty.rows.some((row) => demand[row] === 0)) continue;
      usable.push(duty);
      visits += duty.rows.length;
      for (const row of duty.rows) {
        holders[row]++;
        leastShare[row] = Math.min(leastShare[row], duty.slack / duty.rows.length);
      }
    }
    let tightest = -1;
    let unavoidable = 0;
    for (let row = 0; row < demand.length; row++) {
      if (demand[row] === 0) continue;
      unavoidable += demand[row] * leastShare[row];
      if (tightest < 0 || holders[row] < holders[tightest]) tightest = row;
    }
    visits += demand.length;
    if (tightest < 0) finish();
    if (tightest < 0 || unavoidable >= left) return;
    let remaining = usable;
    for (const duty of usable.filter(({ rows }) => rows.includes(tightest))) {
      if (visits > steps * VISITS_PER_STEP || pace.mustStop()) result.isExhaustive = false;
      if (!result.isExhaustive) return;
      chosen.push(duty);
      for (const row of duty.rows) demand[row]--;
      branch(remaining, slack + duty.slack);
      for (const row of duty.rows) demand[row]++;
      chosen.pop();
      // A row covered once rules out the earlier branches' duties by itself.
      if (demand[tightest] > 1) remaining = remaining.filter((other) => other !== duty);
    }
  }

  branch(
    [...candidates.values()].sort((a, b) => a.slack - b.slack),
    0,
  );
  pace.spend(visits / VISITS_PER_STEP);
  return result;
}
