import type { ColumnPool } from "./column-pool.js";
import type { Pair } from "./links.js";

/**
 * Soft links. A row may lean to one row before it, and a duty that holds the two together then counts as cheaper by
 * a reward. Unlike a link, a leaning gives way once it costs more than that.
 */
export class Leanings {
  /** By row: the row that it leans to, or -1. */
  readonly before: Int32Array;
  /** Counts the times that they were set. */
  changes = 0;
  isEmpty = true;
  private readonly reward: Float64Array;

  constructor(rowCount: number) {
    this.before = new Int32Array(rowCount).fill(-1);
    this.reward = new Float64Array(rowCount);
  }

  between(before: number, after: number): number {
    return this.before[after] === before ? this.reward[after] : 0;
  }

  /** The rewards of the duty whose rows lie from `from` up to `to`. */
  within(rows: ArrayLike<number>, from: number, to: number): number {
    if (this.isEmpty) return 0;
    let sum = 0;
    for (let k = from + 1; k < to; k++) sum += this.between(rows[k - 1], rows[k]);
    return sum;
  }

  /**
   * In place of the last ones, rewards each pair that is mostly together by `strength` times its flow. The pool's
   * costs follow, and the multipliers make up for the change, so that the master need not find its level again.
   */
  set(pairs: readonly Pair[], strength: number, pool: ColumnPool, multipliers: Float64Array): void {
    this.charge(pairs, pool, multipliers, 1);
    this.before.fill(-1);
    this.isEmpty = true;
    this.changes++;
    for (const { before, after, flow } of strength > 0 ? pairs : []) {
      if (flow <= 0.5) continue;
      this.before[after] = before;
      this.reward[after] = strength * Math.min(1, flow);
      this.isEmpty = false;
    }
    this.charge(pairs, pool, multipliers, -1);
  }

  private charge(pairs: readonly Pair[], pool: ColumnPool, multipliers: Float64Array, sign: number): void {
    const { first, rows, cost, count } = pool;
    for (const { before, after, flow } of pairs)
      multipliers[after] += sign * flow * this.between(before, after);
    for (let column = 0; column < count; column++)
      cost[column] += sign * this.within(rows, first[column], first[column + 1]);
  }
}
