import type { Master } from "../master/master.js";
import type { Survey } from "../proof/survey.js";
import type { Rows } from "../rows.js";

const MOST_DUTIES = 300_000;
const MOST_PER_ROW = 100;
const NARROWING = 0.85;
/** Reduced costs, in typical duties. */
const [NARROWEST, WIDEST] = [0.001, 0.05];

/**
 * Every duty within a small reduced cost of the whole day's relaxation. A good schedule is made almost wholly
 * of these, and looking through them is both cheaper and surer than pricing. Threads share the memory.
 */
export interface Reserve {
  /** Duty `d` holds `tasks[first[d]]` up to `tasks[first[d + 1]]`. */
  first: Int32Array;
  tasks: Int32Array;
  cost: Float64Array;
  /** For each duty, its weight in each limit on the schedule. */
  weights: Float64Array;
}

/** Under the duals of the survey's last proof. Null on a day with too many equally good duties to list. */
export function gatherReserve(survey: Survey, rows: Rows, scale: number, steps: number): Reserve | null {
  const most = Math.min(MOST_PER_ROW * rows.count, MOST_DUTIES);
  const stepsAtFirst = survey.walk.steps;
  const found = survey.list(WIDEST * scale, (count, share, bar) => {
    const excess = Math.max(
      count / (most * Math.min(1, 0.3 + 1.2 * share)),
      (survey.walk.steps - stepsAtFirst) / (steps * (0.3 + share)),
    );
    return bar < NARROWEST * scale ? null : excess > 1 ? (NARROWING * bar) / excess : bar;
  });
  if (!found) return null;
  const size = found.reduce((sum, duty) => sum + duty.rows.length, 0);
  const limits = found[0]?.weights.length ?? 0;
  const reserve: Reserve = {
    first: new Int32Array(new SharedArrayBuffer(4 * (found.length + 1))),
    tasks: new Int32Array(new SharedArrayBuffer(4 * size)),
    cost: new Float64Array(new SharedArrayBuffer(8 * found.length)),
    weights: new Float64Array(new SharedArrayBuffer(8 * found.length * limits)),
  };
  found.forEach((duty, index) => {
    reserve.tasks.set(
      duty.rows.map((row) => rows.task[row]),
      reserve.first[index],
    );
    reserve.first[index + 1] = reserve.first[index] + duty.rows.length;
    reserve.cost[index] = duty.cost;
    reserve.weights.set(duty.weights, index * limits);
  });
  return reserve;
}

/** Offers a master the reserve's duties that fit its rows. */
export class ReservePricer {
  private steps = 0;
  private readonly reserve: Reserve;
  private readonly rows: Rows;
  private readonly master: Master;
  /** By task of the day, or -1. */
  private readonly rowOf: Int32Array;
  /** The duties that may still fit. */
  private readonly usable: Int32Array;
  private usableCount: number;
  private readonly path: Int32Array;

  constructor(reserve: Reserve, rows: Rows, master: Master, taskCount: number) {
    this.reserve = reserve;
    this.rows = rows;
    this.master = master;
    this.rowOf = new Int32Array(taskCount).map((_, task) => rows.rowOf(task) ?? -1);
    this.usable = new Int32Array(reserve.cost.length).map((_, duty) => duty);
    this.usableCount = this.usable.length;
    this.path = new Int32Array(rows.count + 1);
  }

  /** The effort since the last call. */
  takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }

  /** Adds, for each row, the best duty that starts with it and the best that ends with it. Gives their number. */
  price(): number {
    const { master, path, usable } = this;
    const rowCount = this.rows.count;
    const bestCost = new Float64Array(2 * rowCount).fill(-master.tolerance);
    const bestDuty = new Int32Array(2 * rowCount).fill(-1);
    let kept = 0;
    for (let index = 0; index < this.usableCount; index++) {
      const duty = usable[index];
      const length = this.trace(duty);
      if (length === 0 || !master.links.allows(path, 0, length)) continue;
      usable[kept++] = duty;
      const reduced = this.reducedCost(duty, length);
      for (let slot = path[0], side = 0; side < 2; side++, slot = rowCount + path[length - 1]) {
        if (reduced >= bestCost[slot]) continue;
        bestCost[slot] = reduced;
        bestDuty[slot] = duty;
      }
    }
    this.steps += this.usableCount / 4 + kept / 2;
    this.usableCount = kept;
    return bestDuty.filter((duty) => duty >= 0 && master.offer(path, this.trace(duty))).length;
  }

  /** Adds every duty whose reduced cost is below this. */
  offerBelow(below: number): void {
    const { master, path } = this;
    for (const duty of this.usable.subarray(0, this.usableCount)) {
      const length = this.trace(duty);
      if (length > 0 && this.reducedCost(duty, length) < below) master.offer(path, length, below);
    }
    this.steps += this.usableCount;
  }

  /** Of the duty last traced. */
  private reducedCost(duty: number, length: number): number {
    const { cost, weights } = this.reserve;
    const { prices } = this.master.limitPrices;
    const limits = weights.length / cost.length;
    let reduced = cost[duty] + (prices.length > limits ? prices[limits] - prices[limits + 1] : 0);
    for (let row = 0; row < limits; row++) reduced += prices[row] * weights[duty * limits + row];
    for (let k = 0; k < length; k++) reduced -= this.master.duals[this.path[k]];
    return reduced - this.master.leanings.within(this.path, 0, length);
  }

  /** Writes a duty's rows into `path`, and gives their number, or 0 if one is gone. */
  private trace(duty: number): number {
    const { first, tasks } = this.reserve;
    const { demand } = this.rows;
    let length = 0;
    for (let k = first[duty]; k < first[duty + 1]; k++) {
      const row = this.rowOf[tasks[k]];
      if (row < 0 || demand[row] === 0) return 0;
      this.path[length++] = row;
    }
    return length;
  }
}
