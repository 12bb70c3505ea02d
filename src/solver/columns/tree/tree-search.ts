import type { Random } from "../../random.js";
import { COEFFICIENTS_PER_STEP, type Pace } from "../jobs/pace.js";
import type { Master } from "../master/master.js";
import { type Bound, branchOn, type Side } from "./branching.js";
import { NodeSolver } from "./node-solver.js";

const SWEEPS_AT_ROOT = 40;
const SWEEPS_AT_NODE = 10;
// These three are in typical duties.
/** Estimates are rough, so a column stays until its reduced cost is this far past the gap. */
const DOUBT = 0.005;
const LEAST_GAIN = 0.0003;
/** What going against the whole of the relaxation is expected to cost. */
const CONTRARY_COST = 0.02;

/** A side that is still to be searched, with the state to resume from. */
interface OpenNode {
  columns: Int32Array;
  bounds: Bound[];
  values: Float32Array;
  multipliers: Float64Array;
  limitMultipliers: Float64Array;
  outlook: number;
}

/**
 * Branch and bound over the columns that a master holds. It plunges down the likely sides, then resumes from the
 * open node that looks best. It prunes by estimates, so it proves nothing.
 */
export class TreeSearch {
  /** The cheapest cover found, as columns of the master's pool. */
  best: number[] | null = null;
  private readonly master: Master;
  private readonly demand: Int32Array;
  private readonly cost: Float64Array;
  private readonly random: Random;
  private readonly solver: NodeSolver;
  private readonly open: OpenNode[] = [];
  private bounds: Bound[] = [];
  private cutoff: number;

  /** Only a cover that costs less than `cutoff`, by these costs, is of use. */
  constructor(master: Master, demand: Int32Array, cost: Float64Array, cutoff: number, random: Random) {
    this.master = master;
    this.demand = demand;
    this.cost = cost;
    this.cutoff = cutoff;
    this.random = random;
    this.solver = new NodeSolver(master, cost, random);
  }

  /** Gives whether it got through the whole tree within this effort. */
  run(effort: number, pace: Pace): boolean {
    const { solver } = this;
    const { isDuty } = this.master.pool;
    const until = pace.effort + effort;
    let columns: Int32Array | null = this.random.shuffle(
      Int32Array.from(this.cost.keys()).filter((column) => isDuty[column]),
    );
    for (let sweeps = SWEEPS_AT_ROOT; columns; sweeps = SWEEPS_AT_NODE) {
      if (pace.effort > until || pace.mustStop()) return false;
      solver.steps = 0;
      const estimate = solver.solve(columns, this.cutoff, sweeps);
      pace.spend(solver.steps / COEFFICIENTS_PER_STEP + columns.length);
      columns = this.descend(columns, estimate) ?? this.resume();
    }
    return true;
  }

  /** The columns of a solved node's likely side. Null if there is nothing to find below it. */
  private descend(columns: Int32Array, estimate: number): Int32Array | null {
    const { master, solver } = this;
    if (estimate > this.cutoff) return null;
    const room = this.cutoff - estimate + DOUBT * master.scale;
    const kept = columns.filter((column) => solver.value[column] > 0 || solver.reduced[column] < room);
    if (this.roundsToCover(kept) && estimate > this.cutoff - LEAST_GAIN * master.scale) return null;
    const branch = branchOn(master.pool, this.demand, kept, this.random);
    if (!branch) return null;
    const { likely, unlikely, share } = branch;
    this.open.push({
      columns: unlikely.columns,
      bounds: this.boundsOf(unlikely),
      values: Float32Array.from(unlikely.columns, (column) => solver.value[column]),
      multipliers: master.multipliers.slice(),
      limitMultipliers: master.limitPrices.multipliers.slice(),
      outlook: estimate + CONTRARY_COST * share * master.scale,
    });
    this.impose(this.boundsOf(likely));
    return likely.columns;
  }

  private resume(): Int32Array | null {
    const { open, master } = this;
    if (open.length === 0) return null;
    const best = open.reduce((best, node, index) => (node.outlook <= open[best].outlook ? index : best), 0);
    const [node] = open.splice(best, 1);
    master.multipliers.set(node.multipliers);
    master.limitPrices.multipliers.set(node.limitMultipliers);
    node.columns.forEach((column, index) => {
      this.solver.value[column] = node.values[index];
    });
    this.impose(node.bounds);
    return node.columns;
  }

  private boundsOf({ bound }: Side): Bound[] {
    return bound ? [...this.bounds, bound] : this.bounds;
  }

  private impose(bounds: Bound[]): void {
    const { least, most, value } = this.solver;
    for (const { column } of this.bounds) [least[column], most[column]] = [0, Infinity];
    for (const bound of bounds) {
      const { column } = bound;
      least[column] = Math.max(least[column], bound.least);
      most[column] = Math.min(most[column], bound.most);
      value[column] = Math.min(most[column], Math.max(least[column], value[column]));
    }
    this.bounds = bounds;
  }

  /** Whether the values round to a cover within the limits. If so, and it is the cheapest yet, it is kept. */
  private roundsToCover(columns: Int32Array): boolean {
    const { pool, limitPrices, scale } = this.master;
    const left = this.demand.slice();
    const chosen: number[] = [];
    for (const column of columns) {
      for (let times = Math.round(this.solver.value[column]); times > 0; times--) {
        chosen.push(column);
        for (let k = pool.first[column]; k < pool.first[column + 1]; k++) left[pool.rows[k]]--;
      }
    }
    if (left.some((times) => times !== 0)) return false;
    if (!limitPrices.areMetBy(pool, chosen)) return false;
    const cost = chosen.reduce((sum, column) => sum + this.cost[column], 0);
    if (cost < this.cutoff) [this.best, this.cutoff] = [chosen, cost - LEAST_GAIN * scale];
    return true;
  }
}
