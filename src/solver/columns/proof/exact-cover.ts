import { excessOf } from "../../schedule-limits.js";
import type { Pace } from "../jobs/pace.js";
import type { Rows } from "../rows.js";
import type { Proof } from "./lower-bound.js";
import type { FoundDuty, Survey } from "./survey.js";

const MOST_DUTIES = 200_000;
const TOLERANCE = 1e-6;
const VISITS_PER_STEP = 20;

export interface ExactResult {
  /** The cheapest cover found below the cost to beat, as rows. */
  duties: number[][] | null;
  /** Nothing cheaper exists. */
  isExhaustive: boolean;
}

/**
 * Searches for a schedule that costs less than `toBeat`. Under a proof's duals each duty has a reduced cost of zero
 * or more, and those of a cheaper schedule add up to less than the gap; so few duties can take part,
 * and on a small day all their combinations can be tried.
 */
export function coverExactly(
  survey: Survey,
  proof: Proof,
  { demand: wanted }: Rows,
  room: Float64Array,
  toBeat: number,
  steps: number,
  pace: Pace,
): ExactResult {
  const gapTo = (cost: number): number => cost - TOLERANCE - proof.bound;
  const lastStep = survey.walk.steps + steps;
  const candidates = survey.list(gapTo(toBeat), (count, _share, bar) =>
    count < MOST_DUTIES && survey.walk.steps < lastStep ? bar : null,
  );
  if (!candidates) return { duties: null, isExhaustive: false };

  const demand = wanted.slice();
  const chosen: FoundDuty[] = [];
  const holders = new Int32Array(demand.length);
  const leastShare = new Float64Array(demand.length);
  const result: ExactResult = { duties: null, isExhaustive: true };
  let bestCost = toBeat;
  let visits = 0;

  function finish(): void {
    const cost = chosen.reduce((sum, duty) => sum + duty.cost, 0);
    const left = room.map((free, row) => chosen.reduce((rest, { weights }) => rest - weights[row], free));
    if (cost >= bestCost - TOLERANCE || excessOf(left) > 0) return;
    bestCost = cost;
    result.duties = chosen.map((duty) => duty.rows);
  }

  /** `offered` is sorted by reduced cost. */
  function branch(offered: FoundDuty[], slack: number): void {
    const left = gapTo(bestCost) - slack;
    const usable: FoundDuty[] = [];
    holders.fill(0);
    leastShare.fill(Infinity);
    for (const duty of offered) {
      if (duty.reducedCost >= left) break;
      visits += 2;
      if (duty.rows.some((row) => demand[row] === 0)) continue;
      usable.push(duty);
      visits += duty.rows.length;
      for (const row of duty.rows) {
        holders[row]++;
        leastShare[row] = Math.min(leastShare[row], duty.reducedCost / duty.rows.length);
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
      branch(remaining, slack + duty.reducedCost);
      for (const row of duty.rows) demand[row]++;
      chosen.pop();
      // A row covered once rules out the earlier branches' duties by itself.
      if (demand[tightest] > 1) remaining = remaining.filter((other) => other !== duty);
    }
  }

  branch(
    candidates.sort((a, b) => a.reducedCost - b.reducedCost),
    0,
  );
  pace.walk(visits / VISITS_PER_STEP);
  return result;
}
