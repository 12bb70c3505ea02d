import type { ColumnPool } from "./column-pool.js";

/** Rows that a dive has decided will follow one another directly. Only rows covered once are linked. */
export class Links {
  /** By row, or -1. */
  readonly next: Int32Array;
  readonly previous: Int32Array;

  constructor(rowCount: number) {
    this.next = new Int32Array(rowCount).fill(-1);
    this.previous = new Int32Array(rowCount).fill(-1);
  }

  /** False if either row is already linked on that side. */
  join(before: number, after: number): boolean {
    if (this.next[before] >= 0 || this.previous[after] >= 0) return false;
    this.next[before] = after;
    this.previous[after] = before;
    return true;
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

  /** Pairs that could be linked, with how much of the relaxation puts them together, most first. */
  candidates(pool: ColumnPool, demand: Int32Array): { before: number; after: number; flow: number }[] {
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
