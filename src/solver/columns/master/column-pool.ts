import type { Random } from "../../random.js";

/** The master's columns in flat arrays. Column `c` holds `rows[first[c]]` up to `rows[first[c + 1]]`. */
export class ColumnPool {
  count = 0;
  first = new Int32Array(257);
  rows = new Int32Array(2048);
  cost = new Float64Array(256);
  value = new Float64Array(256);
  /** It is 0 for a column that stands for leaving a task uncovered. */
  isDuty = new Uint8Array(256);
  /** `limitCount` for each column. */
  weights: Float64Array;
  private readonly limitCount: number;
  private key = new Float64Array(256);
  private readonly keys = new Set<number>();
  /** A column's key is the sum of these over its rows. A clash only loses a column. */
  private readonly rowKeys: Float64Array;
  private spare: ColumnPool | null = null;

  constructor(rowKeys: Float64Array, limitCount: number) {
    this.rowKeys = rowKeys;
    this.limitCount = limitCount;
    this.weights = new Float64Array(256 * limitCount);
  }

  static forRows(rowCount: number, limitCount: number, random: Random): ColumnPool {
    const keyOfRow = (): number => random.below(2 ** 23) * 2 ** 23 + random.below(2 ** 23);
    return new ColumnPool(Float64Array.from({ length: rowCount }, keyOfRow), limitCount);
  }

  keyOf(rows: ArrayLike<number>, length: number): number {
    let key = 0;
    for (let k = 0; k < length; k++) key += this.rowKeys[rows[k]];
    return key;
  }

  has(key: number): boolean {
    return this.keys.has(key);
  }

  /** The column with this key, or -1. */
  indexOf(key: number): number {
    return this.key.subarray(0, this.count).indexOf(key);
  }

  /** Without weights, it is no duty. Gives the new column, whose value is 0. */
  add(
    rows: ArrayLike<number>,
    length: number,
    key: number,
    cost: number,
    weights: Float64Array | null,
  ): number {
    const column = this.append(length);
    for (let k = 0, at = this.first[column]; k < length; k++) this.rows[at + k] = rows[k];
    for (let row = 0; row < this.limitCount; row++)
      this.weights[column * this.limitCount + row] = weights?.[row] ?? 0;
    this.cost[column] = cost;
    this.value[column] = 0;
    this.isDuty[column] = weights ? 1 : 0;
    this.key[column] = key;
    this.keys.add(key);
    return column;
  }

  rowsOf(column: number): number[] {
    const rows: number[] = [];
    for (let k = this.first[column]; k < this.first[column + 1]; k++) rows.push(this.rows[k]);
    return rows;
  }

  /** Takes these rows out of every column. Keys stay, so no column may be added afterwards. */
  dropRows(isDropped: (row: number) => boolean): void {
    const { first, rows } = this;
    let length = 0;
    for (let column = 0, k = 0; column < this.count; column++) {
      for (; k < first[column + 1]; k++) if (!isDropped(rows[k])) rows[length++] = rows[k];
      first[column + 1] = length;
    }
  }

  /** Keeps the columns that pass, in random order: coordinate descent converges far faster so. */
  keepShuffled(passes: (column: number) => boolean, random: Random): void {
    const { limitCount } = this;
    const order = new Int32Array(this.count);
    let keptCount = 0;
    for (let column = 0; column < this.count; column++) {
      if (passes(column)) order[keptCount++] = column;
      else this.keys.delete(this.key[column]);
    }
    random.shuffle(order.subarray(0, keptCount));
    const next = this.spare ?? new ColumnPool(this.rowKeys, limitCount);
    next.count = 0;
    for (let index = 0; index < keptCount; index++) {
      const old = order[index];
      const from = this.first[old];
      const length = this.first[old + 1] - from;
      const column = next.append(length);
      for (let k = 0, at = next.first[column]; k < length; k++) next.rows[at + k] = this.rows[from + k];
      for (let row = 0; row < limitCount; row++)
        next.weights[column * limitCount + row] = this.weights[old * limitCount + row];
      next.cost[column] = this.cost[old];
      next.value[column] = this.value[old];
      next.isDuty[column] = this.isDuty[old];
      next.key[column] = this.key[old];
    }
    [this.first, next.first, this.rows, next.rows] = [next.first, this.first, next.rows, this.rows];
    [this.cost, next.cost, this.value, next.value] = [next.cost, this.cost, next.value, this.value];
    [this.isDuty, next.isDuty, this.key, next.key] = [next.isDuty, this.isDuty, next.key, this.key];
    [this.weights, next.weights] = [next.weights, this.weights];
    this.count = keptCount;
    this.spare = next;
  }

  /** Makes room for a column of so many rows. */
  private append(length: number): number {
    const column = this.count++;
    const end = this.first[column] + length;
    if (column === this.cost.length) {
      this.first = grown(this.first, new Int32Array(2 * column + 1));
      this.cost = grown(this.cost, new Float64Array(2 * column));
      this.value = grown(this.value, new Float64Array(2 * column));
      this.isDuty = grown(this.isDuty, new Uint8Array(2 * column));
      this.weights = grown(this.weights, new Float64Array(2 * column * this.limitCount));
      this.key = grown(this.key, new Float64Array(2 * column));
    }
    if (end > this.rows.length) this.rows = grown(this.rows, new Int32Array(2 * end));
    this.first[column + 1] = end;
    return column;
  }
}

function grown<Values extends Uint8Array | Int32Array | Float64Array>(
  values: ArrayLike<number>,
  larger: Values,
): Values {
  larger.set(values);
  return larger;
}
