import type { Model } from "../../model.js";
import type { Random } from "../../random.js";
import type { Rows } from "../rows.js";
import { tuning } from "../tuning.js";
import { ColumnPool } from "./column-pool.js";
import { Leanings } from "./leanings.js";
import { LimitPrices } from "./limit-prices.js";
import { Links } from "./links.js";

/** In typical duties: the price of leaving a task uncovered, and the most paid for passing a limit by one. */
const UNCOVERED_PRICE = 4;
const LIMIT_CEILING = 2;
/** Between sweeps of all columns, only the promising ones are visited. */
const PASSES_PER_SWEEP = 8;

/**
 * The linear relaxation of set partitioning over a pool of duties, solved by coordinate descent on its
 * augmented Lagrangian. It is never exact, but it restarts for free and its duals move smoothly.
 */
export class Master {
  /** By row: multiplier plus penalty times shortfall. Pricing uses these. */
  readonly duals: Float64Array;
  /** By row: a running average of the duals. */
  readonly multipliers: Float64Array;
  readonly pool: ColumnPool;
  readonly links: Links;
  readonly leanings: Leanings;
  readonly limitPrices: LimitPrices;
  /** A reduced cost nearer zero than this is not worth a column. */
  readonly tolerance: number;
  /** Coefficients visited so far, as a measure of effort. */
  steps = 0;
  /** The columns that it keeps for each row. */
  poolPerRow: number = tuning.poolPerRow;

  private readonly model: Model;
  private readonly rows: Rows;
  private readonly random: Random;
  readonly scale: number;
  private readonly tasks: Int32Array;
  private readonly weights: Float64Array;

  /** `scale` is the cost of a typical duty. */
  constructor(
    model: Model,
    rows: Rows,
    room: Float64Array,
    limitStart: Float64Array,
    start: Float64Array,
    scale: number,
    random: Random,
  ) {
    this.model = model;
    this.rows = rows;
    this.random = random;
    this.scale = scale;
    this.tolerance = 1e-5 * scale;
    this.multipliers = start;
    this.duals = start.slice();
    this.pool = ColumnPool.forRows(rows.count, room.length, random);
    this.limitPrices = new LimitPrices(room, limitStart, tuning.penalty * scale, LIMIT_CEILING * scale);
    this.weights = room.map((_, row) => (row === model.limits.rows.length ? 1 : -1));
    this.links = new Links(rows.count);
    this.leanings = new Leanings(rows.count);
    this.tasks = new Int32Array(rows.count);
  }

  /** What a row's dual moves by for each unit of shortfall. A change takes effect at the next solve. */
  get penalty(): number {
    return this.limitPrices.penalty;
  }

  set penalty(penalty: number) {
    this.limitPrices.penalty = penalty;
  }

  /** Adds a duty, whatever its reduced cost, unless it is illegal or known. */
  include(rows: readonly number[], value: number): void {
    this.add(rows, rows.length, Infinity, value);
  }

  /** Gives every row a column of its own, so that whatever is fixed, the rest can be covered. */
  includeSingles(): void {
    for (let row = 0; row < this.rows.count; row++) {
      this.include([row], 0);
      const key = this.pool.keyOf([row], 1);
      if (!this.pool.has(key)) this.pool.add([row], 1, key, UNCOVERED_PRICE * this.scale, null);
    }
  }

  /** The column of a legal duty, which is added if need be. */
  columnOf(rows: readonly number[]): number {
    this.include(rows, 0);
    return this.pool.indexOf(this.pool.keyOf(rows, rows.length));
  }

  /** Adds a duty if it is legal and new, and its reduced cost is low enough. */
  offer(rows: ArrayLike<number>, length: number, below: number = -this.tolerance): boolean {
    return this.add(rows, length, below, 0);
  }

  /** Sets the duals at random, up to `amount` from their multipliers, until the next solve. */
  shake(amount: number): void {
    for (let row = 0; row < this.duals.length; row++)
      this.duals[row] = this.multipliers[row] + amount * (2 * this.random.next() - 1);
  }

  /**
   * Lets the first row of each linked chain stand for all of it, which makes columns shorter and less alike. No column
   * may be added afterwards.
   */
  contractLinks(): void {
    const { pool, links, multipliers } = this;
    for (let column = 0; column < pool.count; column++) {
      if (links.allows(pool.rows, pool.first[column], pool.first[column + 1])) continue;
      pool.isDuty[column] = pool.value[column] = 0;
    }
    pool.dropRows((row) => links.previous[row] >= 0);
    for (let row = multipliers.length - 1; row >= 0; row--) {
      if (links.previous[row] < 0) continue;
      multipliers[links.previous[row]] += multipliers[row];
      multipliers[row] = this.rows.demand[row] = 0;
    }
  }

  /** Works out the duals afresh, from the multipliers and the values of these columns. */
  restart(columns: Int32Array): void {
    const { duals, multipliers, limitPrices, penalty } = this;
    const { first, rows, value, weights } = this.pool;
    for (let row = 0; row < duals.length; row++)
      duals[row] = multipliers[row] + penalty * this.rows.demand[row];
    limitPrices.reset();
    for (const column of columns) {
      if (value[column] === 0) continue;
      for (let k = first[column]; k < first[column + 1]; k++) duals[rows[k]] -= penalty * value[column];
      limitPrices.add(weights, column * limitPrices.count, value[column]);
    }
  }

  /** Moves each multiplier this share of the way to its dual. */
  stepMultipliers(step: number): void {
    const { duals, multipliers } = this;
    for (let row = 0; row < duals.length; row++) this.move(row, step * (duals[row] - multipliers[row]));
    this.limitPrices.stepMultipliers(step);
  }

  /** Moves a row's multiplier, and its dual with it. */
  move(row: number, change: number): void {
    this.multipliers[row] += change;
    this.duals[row] += change;
  }

  private add(rows: ArrayLike<number>, length: number, below: number, value: number): boolean {
    const { model, tasks, pool } = this;
    const key = pool.keyOf(rows, length);
    if (pool.has(key)) return false;
    let worth = 0;
    for (let k = 0; k < length; k++) {
      tasks[k] = this.rows.task[rows[k]];
      worth += this.duals[rows[k]];
    }
    const cost = model.costOf(tasks, length) - this.leanings.within(rows, 0, length);
    if (cost === Infinity) return false;
    this.weights.set(model.limits.weigh(model.evaluator, tasks[0]));
    if (cost + this.limitPrices.of(this.weights, 0) - worth >= below) return false;
    const column = pool.add(rows, length, key, cost, this.weights);
    pool.value[column] = value;
    return true;
  }

  /** The least that the limits add to a duty with at least so many splits. */
  leastLimitPrice(splits: number): number {
    const { limits, day } = this.model;
    const { prices } = this.limitPrices;
    const anyDuty = day.flat.condition().ranges;
    const within = {
      ...anyDuty,
      splits: [splits, Infinity],
      work: [0, 86_400],
      spread: [0, 172_800],
    } as const;
    const types = [-1, ...day.flat.types.keys()].filter((type) =>
      type < 0 ? splits === 0 : day.flat.types[type].mayHold(within, type),
    );
    const priceOf = (type: number): number =>
      prices.reduce(
        (sum, price, row) =>
          sum +
          price * (row < limits.rows.length ? limits.leastWeight(row, within, type) : this.weights[row]),
        0,
      );
    return Math.min(...(types.length > 0 ? types : [-1]).map(priceOf));
  }

  /** Whether the relaxation holds a duty dearer than leaving a task out, as only one that breaks a rule is. */
  usesBreach(): boolean {
    const { value, cost, count } = this.pool;
    return value
      .subarray(0, count)
      .some((share, column) => share > 0 && cost[column] >= UNCOVERED_PRICE * this.scale);
  }

  reducedCost(column: number): number {
    const { first, rows, cost, weights } = this.pool;
    let reduced = cost[column] + this.limitPrices.of(weights, column * this.limitPrices.count);
    for (let k = first[column]; k < first[column + 1]; k++) reduced -= this.duals[rows[k]];
    return reduced;
  }

  /** Improves values and duals, and gives an estimate of the relaxation's value. It is no bound. */
  solve(passes: number, step: number): number {
    this.tidy();
    const { duals, limitPrices, penalty } = this;
    const { demand } = this.rows;
    const { first, rows, cost, value, weights, count } = this.pool;
    const limited = limitPrices.count > 0;
    const promisingBelow = tuning.promising * this.scale;
    const promising = new Int32Array(count);
    for (let column = 0; column < count; column++) promising[column] = column;
    this.restart(promising);

    let promisingCount = 0;
    let steps = 0;
    for (let pass = 0; pass < passes; pass++) {
      const sweeps = pass % PASSES_PER_SWEEP === 0;
      const visits = sweeps ? count : promisingCount;
      if (sweeps) promisingCount = 0;
      for (let visit = 0; visit < visits; visit++) {
        const column = sweeps ? visit : promising[visit];
        const from = first[column];
        const to = first[column + 1];
        let reduced = limited
          ? cost[column] + limitPrices.of(weights, column * limitPrices.count)
          : cost[column];
        for (let k = from; k < to; k++) reduced -= duals[rows[k]];
        steps += to - from;
        const old = value[column];
        if (sweeps && (old > 0 || reduced < promisingBelow)) promising[promisingCount++] = column;
        if (old === 0 && reduced >= 0) continue;
        const curvature = limited
          ? to - from + limitPrices.curvature(weights, column * limitPrices.count)
          : to - from;
        const change = Math.max(-old, -reduced / (penalty * curvature));
        value[column] = old + change;
        const shift = penalty * change;
        for (let k = from; k < to; k++) duals[rows[k]] -= shift;
        if (limited) limitPrices.add(weights, column * limitPrices.count, change);
      }
      this.stepMultipliers(step);
    }
    this.steps += steps;

    let estimate = limitPrices.value();
    for (let row = 0; row < duals.length; row++) estimate += duals[row] * demand[row];
    for (let column = 0; column < count; column++) {
      if (value[column] > 0) estimate += value[column] * this.reducedCost(column);
    }
    return estimate;
  }

  /** Drops columns that the dive has ruled out, and the worst ones when there are too many. */
  private tidy(): void {
    const { pool } = this;
    const { demand } = this.rows;
    const { first, rows, value } = pool;
    const badness = new Float64Array(pool.count);
    for (let column = 0; column < pool.count; column++) {
      const isSingle = first[column + 1] - first[column] === 1;
      badness[column] = isSingle || value[column] > 0 ? -Infinity : this.reducedCost(column);
      if (!isSingle && !this.links.allows(rows, first[column], first[column + 1])) badness[column] = Infinity;
      for (let k = first[column]; k < first[column + 1]; k++)
        if (demand[rows[k]] === 0) badness[column] = Infinity;
    }
    const room = this.poolPerRow * demand.reduce((live, left) => live + (left > 0 ? 1 : 0), 0) + 200;
    const worstKept = pool.count > room ? badness.toSorted()[room] : Infinity;
    pool.keepShuffled((column) => badness[column] < Infinity && badness[column] <= worstKept, this.random);
    this.steps += 8 * first[pool.count];
  }
}
