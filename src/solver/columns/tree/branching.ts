import type { Random } from "../../random.js";
import type { ColumnPool } from "../master/column-pool.js";

/** Branching on a share near this changes both sides, and the likelier side is tried first. */
const IDEAL_SHARE = 0.65;
const NOISE = 0.05;
const NEARLY_WHOLE = 0.05;

/** One side of a branch: the columns left, and perhaps a new bound on one of them. */
export interface Side {
  columns: Int32Array;
  bound?: Bound;
}

export interface Bound {
  column: number;
  least: number;
  most: number;
}

export interface Branch {
  likely: Side;
  unlikely: Side;
  /** How much of the relaxation is on the likely side. */
  share: number;
}

/** Branches on whether one row directly follows another, or among twins on how often a column is used. Null if all is whole. */
export function branchOn(
  pool: ColumnPool,
  demand: Int32Array,
  columns: Int32Array,
  random: Random,
): Branch | null {
  const { first, rows, value } = pool;
  const size = demand.length;
  const flows = new Map<number, number>();
  const fractions = new Map<number, number>();
  for (const column of columns) {
    const fraction = value[column] % 1;
    if (fraction < 0.01 || fraction > 0.99) continue;
    fractions.set(column, fraction);
    for (let k = first[column] + 1; k < first[column + 1]; k++) {
      const pair = rows[k - 1] * size + rows[k];
      if (demand[rows[k - 1]] === 1 && demand[rows[k]] === 1)
        flows.set(pair, (flows.get(pair) ?? 0) + fraction);
    }
  }
  const link = mostTelling(flows, random);
  if (link)
    return { ...sidesOfLink(pool, columns, Math.floor(link[0] / size), link[0] % size), share: link[1] };
  const [column, share] = mostTelling(fractions, random) ?? [-1, 0];
  if (column < 0) return null;
  const whole = Math.floor(value[column]);
  return {
    likely: { columns, bound: { column, least: whole + 1, most: Infinity } },
    unlikely: { columns, bound: { column, least: 0, most: whole } },
    share,
  };
}

function sidesOfLink(
  { first, rows }: ColumnPool,
  columns: Int32Array,
  before: number,
  after: number,
): Omit<Branch, "share"> {
  const linked = new Int32Array(columns.length);
  const unlinked = new Int32Array(columns.length);
  let [linkedCount, unlinkedCount] = [0, 0];
  for (const column of columns) {
    const end = first[column + 1];
    let k = first[column];
    while (k < end && rows[k] !== before && rows[k] !== after) k++;
    const hasLink = k + 1 < end && rows[k] === before && rows[k + 1] === after;
    if (hasLink || k === end) linked[linkedCount++] = column;
    if (!hasLink) unlinked[unlinkedCount++] = column;
  }
  return {
    likely: { columns: linked.subarray(0, linkedCount) },
    unlikely: { columns: unlinked.slice(0, unlinkedCount) },
  };
}

function mostTelling(shares: Map<number, number>, random: Random): [number, number] | null {
  let best: [number, number] | null = null;
  let leastDistance = Infinity;
  for (const entry of shares) {
    if (entry[1] < NEARLY_WHOLE || entry[1] > 1 - NEARLY_WHOLE) continue;
    const distance = Math.abs(entry[1] - IDEAL_SHARE) + NOISE * random.next();
    if (distance < leastDistance) [best, leastDistance] = [entry, distance];
  }
  return best;
}
