import { greedyDuties } from "../first-schedule.js";
import type { Model } from "../model.js";
import type { Random } from "../random.js";
import type { Pace } from "./jobs/pace.js";
import type { ColumnPool } from "./master/column-pool.js";
import type { Relaxation } from "./relaxation.js";
import { tuning } from "./tuning.js";

const MOST_RECOVERY = 4;
const HURRIED_ROUNDS = 2;
const SETTLING_PASSES = 8;

export interface DivePlan {
  /** The share of the remaining duties to fix at each step. It rises if the allowance would not last. */
  fixShare: number;
  /** Give up once the result looks sure to cost more than this. */
  cutoff: number;
  /** Called at each step with a way to get a whole schedule as things stand. */
  onStep?(roundOff: () => number[][]): void;
}

function columnsInUse({ value, count }: ColumnPool, random: Random): number[] {
  const appeal = new Map<number, number>();
  for (let column = 0; column < count; column++) {
    if (value[column] > 1e-4) appeal.set(column, value[column] * (1 + tuning.noise * random.next()));
  }
  return [...appeal].sort((a, b) => b[1] - a[1]).map(([column]) => column);
}

/** Duties for the rows still to cover, at once: the fullest columns that fit together, then greedy ones. */
export function roundOff(model: Model, { rows, master }: Relaxation, random: Random): number[][] {
  const left = rows.demand.slice();
  const duties: number[][] = [];
  for (const column of columnsInUse(master.pool, random)) {
    const columnRows = master.pool.rowsOf(column);
    if (!master.pool.isDuty[column] || columnRows.some((row) => left[row] === 0)) continue;
    duties.push(rows.take(columnRows, left));
  }
  return [...duties, ...greedyDuties(model, rows.remainingTasks(left)).map((duty) => duty.tasks)];
}

/** Links the rows that the relaxation most nearly puts together. Gives the number that were in doubt. */
function linkRows({ master, rows }: Relaxation, share: number, random: Random): number {
  const candidates = master.links.candidates(master.pool, rows.demand);
  master.links.joinWhole(candidates);
  const doubtful = candidates
    .filter(({ flow }) => flow < tuning.wholeLink && flow > tuning.weakestLink)
    .map((pair) => ({ ...pair, flow: pair.flow * (1 + tuning.noise * random.next()) }))
    .sort((a, b) => b.flow - a.flow);
  const undecided = rows.demand.filter((left, row) => left > 0 && master.links.next[row] < 0).length;
  let linked = 0;
  for (const { before, after } of doubtful) {
    if (linked < share * undecided && master.links.join(before, after)) linked++;
  }
  return linked;
}

/** Prices again after a step, and for longer if the step has pushed the relaxation above `expected`. */
function recover(relaxation: Relaxation, rounds: number, expected: number, pace: Pace): void {
  const { links, pool } = relaxation.master;
  for (let round = 1; round <= MOST_RECOVERY * rounds && !pace.mustStop(); round++) {
    const added = relaxation.round(tuning.diveStep);
    const isDue = round % rounds === 0 || (added === 0 && round > 1);
    if (isDue && !links.releaseStrained(pool) && (added === 0 || relaxation.estimate <= expected)) return;
  }
}

/**
 * Turns a relaxation into duties, pricing again after each step. A step links pairs of rows while any are in
 * doubt, which is gentler than fixing whole columns, and else fixes the columns nearest 1. Null if cut off.
 */
export function dive(
  model: Model,
  relaxation: Relaxation,
  plan: DivePlan,
  pace: Pace,
  random: Random,
): number[][] | null {
  const { rows, master } = relaxation;
  const duties: number[][] = [];
  const completed = (): number[][] => [...duties, ...roundOff(model, relaxation, random)];
  let fixedCost = 0;
  let lastStep = 0;
  while (rows.demand.some((left) => left > 0) && !pace.mustStop()) {
    if (fixedCost + relaxation.estimate > plan.cutoff) return null;
    plan.onStep?.(completed);
    const used = pace.used();
    const valueBefore = fixedCost + relaxation.estimate;
    const { value, cost, isDuty } = master.pool;
    const columns = columnsInUse(master.pool, random);
    if (columns.length === 0) break;
    const share = Math.max(
      plan.fixShare,
      Math.min(0.3, (tuning.haste * lastStep) / Math.max(1e-9, 1 - used)),
    );
    let quota = Math.max(1, Math.round(share * columns.reduce((sum, column) => sum + value[column], 0)));
    if (linkRows(relaxation, share * tuning.linksPerFix, random) > 0) quota = 0;
    for (const column of columns) {
      if (quota <= 0 && value[column] < tuning.wholeColumn) continue;
      const columnRows = master.pool.rowsOf(column);
      if (columnRows.some((row) => rows.demand[row] === 0)) continue;
      const tasks = rows.take(columnRows, rows.demand);
      if (isDuty[column]) duties.push(tasks);
      master.limitPrices.spend(master.pool, column);
      fixedCost += cost[column];
      value[column] = Math.max(0, value[column] - 1);
      quota--;
    }
    relaxation.settle(tuning.diveStep, SETTLING_PASSES);
    // In a hurry, more pricing now would only force larger steps later, which lose more.
    if (share > tuning.fixShare) recover(relaxation, HURRIED_ROUNDS, Infinity, pace);
    else
      recover(relaxation, tuning.roundsPerStep, valueBefore - fixedCost + tuning.jump * master.scale, pace);
    lastStep = pace.used() - used;
  }
  return completed();
}
