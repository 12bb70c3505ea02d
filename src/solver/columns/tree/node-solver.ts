import type { Random } from "../../random.js";
import type { Master } from "../master/master.js";
import { tuning } from "../tuning.js";

const PASSES_PER_SWEEP = 12;
const PASSES_PER_SHUFFLE = 6;
const STEP = 0.5;
/** A node is solved once no row is further than this from its demand, and the estimate drifts by less than this. */
const STRAIN = 0.03;
const DRIFT = 0.002;

/**
 * The master's coordinate descent, for a node of the tree: over a subset of a pool that no longer changes, and
 * with bounds on the columns.
 */
export class NodeSolver {
  /** Coefficients visited so far, as a measure of effort. */
  steps = 0;
  /** By column. */
  readonly value: Float64Array;
  readonly reduced: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  private readonly master: Master;
  private readonly cost: Float64Array;
  private readonly random: Random;
  private readonly promising: Int32Array;
  private promisingCount = 0;

  constructor(master: Master, cost: Float64Array, random: Random) {
    this.master = master;
    this.cost = cost;
    this.random = random;
    this.value = master.pool.value;
    this.reduced = new Float64Array(cost.length);
    this.least = new Float64Array(cost.length);
    this.most = new Float64Array(cost.length).fill(Infinity);
    this.promising = new Int32Array(cost.length);
  }

  /** Estimates the relaxation over these columns. It stops early once that is clearly above `cutoff`. */
  solve(columns: Int32Array, cutoff: number, mostSweeps: number): number {
    const { master } = this;
    const drift = DRIFT * master.scale;
    master.restart(columns);
    let estimate = -Infinity;
    for (let sweep = 0; sweep < mostSweeps; sweep++) {
      this.pass(columns, true);
      const promising = this.promising.subarray(0, this.promisingCount);
      for (let pass = 1; pass < PASSES_PER_SWEEP; pass++) {
        if (pass % PASSES_PER_SHUFFLE === 1) this.random.shuffle(promising);
        this.pass(promising, false);
      }
      const previous = estimate;
      estimate = this.estimate(promising);
      if (Math.min(previous, estimate) > cutoff + drift) break;
      if (Math.abs(previous - estimate) < drift && this.strain() < STRAIN) break;
    }
    return estimate;
  }

  private pass(columns: Int32Array, isSweep: boolean): void {
    const { master, cost, value, least, most } = this;
    const { duals, penalty, limitPrices } = master;
    const { first, rows, weights } = master.pool;
    const limited = limitPrices.count > 0;
    const promisingBelow = tuning.promising * master.scale;
    let steps = 0;
    if (isSweep) this.promisingCount = 0;
    for (let visit = 0; visit < columns.length; visit++) {
      const column = columns[visit];
      const from = first[column];
      const to = first[column + 1];
      let reduced = limited
        ? cost[column] + limitPrices.of(weights, column * limitPrices.count)
        : cost[column];
      for (let k = from; k < to; k++) reduced -= duals[rows[k]];
      steps += to - from;
      const old = value[column];
      if (isSweep) {
        this.reduced[column] = reduced;
        if (old > 0 || reduced < promisingBelow) this.promising[this.promisingCount++] = column;
      }
      if (old === 0 && reduced >= 0) continue;
      const curvature = limited
        ? to - from + limitPrices.curvature(weights, column * limitPrices.count)
        : to - from;
      value[column] = Math.min(most[column], Math.max(least[column], old - reduced / (penalty * curvature)));
      const shift = penalty * (value[column] - old);
      for (let k = from; k < to; k++) duals[rows[k]] -= shift;
      if (limited) limitPrices.add(weights, column * limitPrices.count, value[column] - old);
    }
    master.stepMultipliers(STEP);
    this.steps += steps + duals.length;
  }

  private estimate(columns: Int32Array): number {
    const { duals, multipliers, penalty, limitPrices, pool } = this.master;
    let estimate = limitPrices.value();
    for (let row = 0; row < duals.length; row++)
      estimate += (multipliers[row] * (duals[row] - multipliers[row])) / penalty;
    for (const column of columns)
      estimate +=
        (this.cost[column] + limitPrices.of(pool.weights, column * limitPrices.count)) * this.value[column];
    return estimate;
  }

  private strain(): number {
    const { duals, multipliers, penalty } = this.master;
    let strain = 0;
    for (let row = 0; row < duals.length; row++)
      strain = Math.max(strain, Math.abs(duals[row] - multipliers[row]));
    return strain / penalty;
  }
}
