import { tuning } from "../tuning.js";
import type { ColumnPool } from "./column-pool.js";

const STRAINED = 0.1;

/** Two rows, and how much of the relaxation puts one directly after the other. */
export interface Pair {
  before: number;
  after: number;
  flow: number;
}

/** Rows that a dive has decided will follow one another directly. Only rows covered once are linked. */
export class Links {
  /** By row, or -1. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** Counts the links made and released. */
  changes = 0;
  releases = 0;
  /** Rows whose links were a mistake, and that are not linked again. */
  private readonly released: Uint8Array;

  constructor(rowCount: number) {
    this.released = new Uint8Array(rowCount);
    this.next = new Int32Array(rowCount).fill(-1);
    this.previous = new Int32Array(rowCount).fill(-1);
  }

  /** False if either row was released, or is already linked on that side. */
  join(before: number, after: number): boolean {
    if (this.next[before] >= 0 || this.previous[after] >= 0) return false;
    if (this.released[before] || this.released[after]) return false;
    this.changes++;
    this.next[before] = after;
    this.previous[after] = before;
    return true;
  }

  /** Links the pairs that the relaxation puts all but wholly together. */
  joinWhole(pairs: readonly Pair[]): void {
    for (const { before, after, flow } of pairs) if (flow >= tuning.wholeLink) this.join(before, after);
  }

  /**
   * Links that are each sound can add up to a chain that no legal duty holds. The master then falls back on
   * one-task duties, which ignore links; this frees the rows where it has, and says if there were any.
   */
  releaseStrained(pool: ColumnPool): boolean {
    const { releases } = this;
    for (let column = 0; column < pool.count; column++) {
      if (pool.value[column] < STRAINED || pool.first[column + 1] - pool.first[column] > 1) continue;
      const row = pool.rows[pool.first[column]];
      if (this.next[row] < 0 && this.previous[row] < 0) continue;
      if (this.next[row] >= 0) this.previous[this.next[row]] = -1;
      if (this.previous[row] >= 0) this.next[this.previous[row]] = -1;
      this.next[row] = this.previous[row] = -1;
      this.released[row] = 1;
      this.changes++;
      this.releases++;
    }
    return this.releases > releases;
  }

  /** The row, and those linked on after it. */
  chainFrom(row: number): number[] {
    const chain: number[] = [];
    for (let each = row; each >= 0; each = this.next[each]) chain.push(each);
    return chain;
  }

  allows(rows: Int32Array, from: number, to: number): boolean {
    for (let k = from; k < to; k++) {
      const next = this.next[rows[k]];
      const previous = this.previous[rows[k]];
      if (next >= 0 && (k + 1 === to || rows[k + 1] !== next)) return false;
      if (previous >= 0 && (k === from || rows[k - 1] !== previous)) return false;
    }
    return true;
  }

  /** Pairs that could be linked, the most flow first. */
  candidates(pool: ColumnPool, demand: Int32Array): Pair[] {
    const flows = new Map<number, number>();
    const size = demand.length;
    for (let column = 0; column < pool.count; column++) {
      if (pool.value[column] === 0) continue;
      for (let k = pool.first[column] + 1; k < pool.first[column + 1]; k++) {
        const [before, after] = [pool.rows[k - 1], pool.rows[k]];
        if (
          demand[before] !== 1 ||
          demand[after] !== 1 ||
          this.next[before] >= 0 ||
          this.previous[after] >= 0
        )
          continue;
        flows.set(before * size + after, (flows.get(before * size + after) ?? 0) + pool.value[column]);
      }
    }
    return Array.from(flows, ([pair, flow]) => ({
      before: Math.floor(pair / size),
      after: pair % size,
      flow,
    })).sort((a, b) => b.flow - a.flow);
  }
}
