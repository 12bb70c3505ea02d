import type { Random } from "../../random.js";

/** The master's columns in flat arrays. Column `c` holds `rows[first[c]]` up to `rows[first[c + 1]]`. */
export class ColumnPool {
  count = 0;
  first = new Int32Array(257);
  rows = new Int32Array(2048);
  cost = new Float64Array(256);
  value = new Float64Array(256);
  category = new Int32Array(256);
  private key = new Float64Array(256);
  private readonly keys = new Set<number>();
  /** A column's key is the sum of these over its rows. A clash only loses a column. */
  private readonly rowKeys: Float64Array;
  private spare: ColumnPool | null = null;

  constructor(rowKeys: Float64Array) {
    this.rowKeys = rowKeys;
  }

  static forRows(rowCount: number, random: Random): ColumnPool {
    return new ColumnPool(
      Float64Array.from({ length: rowCount }, () => random.below(2 ** 23) * 2 ** 23 + random.below(2 ** 23)),
    );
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

  add(
    rows: ArrayLike<number>,
    length: number,
    key: number,
    cost: number,
    category: number,
    value: number,
  ): void {
    this.keys.add(key);
    this.append(rows, 0, length, key, cost, category, value);
  }

  rowsOf(column: number): number[] {
    return Array.from(this.rows.subarray(this.first[column], this.first[column + 1]));
  }

  /** Keeps the columns that pass, in random order: coordinate descent converges far faster so. */
  keepShuffled(passes: (column: number) => boolean, random: Random): void {
    const order = new Int32Array(this.count);
    let keptCount = 0;
    for (let column = 0; column < this.count; column++) {
      if (passes(column)) order[keptCount++] = column;
      else this.keys.delete(this.key[column]);
    }
    random.shuffle(order.subarray(0, keptCount));
    const next = this.spare ?? new ColumnPool(this.rowKeys);
    next.count = 0;
    for (let index = 0; index < keptCount; index++) {
      const c = order[index];
      next.append(
        this.rows,
        this.first[c],
        this.first[c + 1],
        this.key[c],
        this.cost[c],
        this.category[c],
        this.value[c],
      );
    }
    [this.first, next.first, this.rows, next.rows] = [next.first, this.first, next.rows, this.rows];
    [this.cost, next.cost, this.value, next.value] = [next.cost, this.cost, next.value, this.value];
    [this.category, next.category, this.key, next.key] = [next.category, this.category, next.key, this.key];
    this.count = keptCount;
    this.spare = next;
  }

  private append(
    rows: ArrayLike<number>,
    from: number,
    to: number,
    key: number,
    cost: number,
    category: number,
    value: number,
  ): void {
    const column = this.count++;
    let at = this.first[column];
    if (column === this.cost.length) {
      this.first = grown(this.first, new Int32Array(2 * column + 1));
      this.cost = grown(this.cost, new Float64Array(2 * column));
      this.value = grown(this.value, new Float64Array(2 * column));
      this.category = grown(this.category, new Int32Array(2 * column));
      this.key = grown(this.key, new Float64Array(2 * column));
    }
    if (at + to - from > this.rows.length) this.rows = grown(this.rows, new Int32Array(2 * (at + to - from)));
    const target = this.rows;
    for (let k = from; k < to; k++) target[at++] = rows[k];
    this.first[column + 1] = at;
    this.cost[column] = cost;
    this.value[column] = value;
    this.category[column] = category;
    this.key[column] = key;
  }
}

function grown<Values extends Int32Array | Float64Array>(values: Values, larger: Values): Values {
  larger.set(values);
  return larger;
}
