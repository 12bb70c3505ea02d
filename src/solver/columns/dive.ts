import { greedyDuties } from "../first-schedule.js";
import type { Model } from "../model.js";
import type { Random } from "../random.js";
import type { ColumnPool } from "./column-pool.js";
import { NO_CATEGORY } from "./limit-prices.js";
import type { Pace } from "./pace.js";
import type { Relaxation } from "./relaxation.js";
import { tuning } from "./tuning.js";

/** A column this near whole is fixed however many have been already. */
const NEARLY_WHOLE = tuning.whole;
const SETTLING_PASSES = 8;

export interface DivePlan {
  /** The share of the remaining duties to fix at each step. It rises if the allowance would not last. */
  fixShare: number;
  roundsPerStep: number;
  /** Fix pairs of tasks, which is slower and gentler, for as long as any are undecided. */
  linksFirst: boolean;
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
    if (master.pool.category[column] === NO_CATEGORY || columnRows.some((row) => left[row] === 0)) continue;
    duties.push(rows.take(columnRows, left));
  }
  return [...duties, ...greedyDuties(model, rows.remainingTasks(left)).map((duty) => duty.tasks)];
}

/** Links the rows that the relaxation most nearly puts together. Gives the number that were in doubt. */
function linkRows({ master, rows }: Relaxation, share: number, random: Random): number {
  const candidates = master.links.candidates(master.pool, rows.demand);
  for (const { before, after, flow } of candidates) if (flow >= tuning.sure) master.links.join(before, after);
  const doubtful = candidates
    .filter(({ flow }) => flow < tuning.sure && flow > tuning.leastFlow)
    .map((pair) => ({ ...pair, flow: pair.flow * (1 + tuning.noise * random.next()) }))
    .sort((a, b) => b.flow - a.flow);
  const undecided = rows.demand.filter((left, row) => left > 0 && master.links.next[row] < 0).length;
  return doubtful
    .slice(0, Math.ceil(share * undecided))
    .filter(({ before, after }) => master.links.join(before, after)).length;
}

/** Turns a relaxation into duties, by fixing the columns nearest 1 and pricing again. Null if cut off. */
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
    const { value, cost, category } = master.pool;
    const columns = columnsInUse(master.pool, random);
    if (columns.length === 0) break;
    // Steps get cheaper as the part shrinks, so all that are left cost about the last one over the share.
    const share = Math.max(plan.fixShare, Math.min(0.3, lastStep / Math.max(1e-9, 1 - used)));
    let quota = Math.max(1, Math.round(share * columns.reduce((sum, column) => sum + value[column], 0)));
    if (plan.linksFirst && linkRows(relaxation, share * tuning.links, random) > 0) quota = 0;
    for (const column of columns) {
      if (quota <= 0 && value[column] < NEARLY_WHOLE) continue;
      const columnRows = master.pool.rowsOf(column);
      if (columnRows.some((row) => rows.demand[row] === 0)) continue;
      const tasks = rows.take(columnRows, rows.demand);
      if (category[column] !== NO_CATEGORY) duties.push(tasks);
      master.limitPrices.spend(category[column]);
      fixedCost += cost[column];
      value[column] = Math.max(0, value[column] - 1);
      quota--;
    }
    relaxation.settle(SETTLING_PASSES);
    for (let round = 0; round < plan.roundsPerStep && !pace.mustStop(); round++) {
      if (relaxation.round() === 0 && round > 0) break;
    }
    lastStep = pace.used() - used;
  }
  return completed();
}
