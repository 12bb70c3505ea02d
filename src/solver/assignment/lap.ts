const NONE = -1;
/** Path lengths this close are a tie, so that rounding does not split a plateau into many steps. */
const TIE = 1e-9;

/** The allowed pairs of a linear assignment problem, filled row by row. A pair left out is forbidden. */
export class CostMatrix {
  columnCount: number;
  readonly rowStarts: number[] = [0];
  columns = new Int32Array(1024);
  costs = new Float64Array(1024);
  private size = 0;

  constructor(columnCount: number) {
    this.columnCount = columnCount;
  }

  get rowCount(): number {
    return this.rowStarts.length - 1;
  }

  /** Empties the matrix but keeps its memory. */
  reset(columnCount: number): void {
    this.columnCount = columnCount;
    this.rowStarts.length = 1;
    this.size = 0;
  }

  /** Adds a pair to the row being filled. An infinite cost adds nothing. */
  add(column: number, cost: number): void {
    if (cost === Infinity) return;
    if (this.size === this.costs.length) this.grow();
    this.columns[this.size] = column;
    this.costs[this.size++] = cost;
  }

  endRow(): void {
    this.rowStarts.push(this.size);
  }

  private grow(): void {
    const { columns, costs } = this;
    this.columns = new Int32Array(2 * this.size);
    this.costs = new Float64Array(2 * this.size);
    this.columns.set(columns);
    this.costs.set(costs);
  }
}

/**
 * Gives each row a column of its own at the least total cost. There may be more columns than rows.
 * Returns each row's column, or null when the forbidden pairs leave no way.
 */
export function solveLap(matrix: CostMatrix): Int32Array | null {
  const paths = new AugmentingPaths(matrix);
  for (let row = 0; row < matrix.rowCount; row++) {
    if (!paths.assign(row)) return null;
  }
  return paths.columnOf;
}

/**
 * Jonker and Volgenant's shortest augmenting paths, over the allowed pairs only. Schedules are full of equal
 * costs, so a search takes all columns at the least distance at once and ends at the first free one.
 */
class AugmentingPaths {
  readonly columnOf: Int32Array;
  private readonly matrix: CostMatrix;
  private readonly rowOf: Int32Array;
  private readonly price: Float64Array;
  /** The cost of each row's present pair. */
  private readonly rowCost: Float64Array;
  /** Infinity until a search reaches the column, and -Infinity once it has settled it. */
  private readonly distance: Float64Array;
  private readonly viaRow: Int32Array;
  private readonly viaEntry: Int32Array;
  private readonly frontier: Int32Array;
  private readonly settled: Int32Array;
  private readonly settledAt: Float64Array;
  private frontierCount = 0;
  private settledCount = 0;
  private radius = 0;

  constructor(matrix: CostMatrix) {
    const { rowCount, columnCount } = matrix;
    this.matrix = matrix;
    this.columnOf = new Int32Array(rowCount).fill(NONE);
    this.rowOf = new Int32Array(columnCount).fill(NONE);
    this.price = new Float64Array(columnCount);
    this.rowCost = new Float64Array(rowCount);
    this.distance = new Float64Array(columnCount).fill(Infinity);
    this.viaRow = new Int32Array(columnCount);
    this.viaEntry = new Int32Array(columnCount);
    this.frontier = new Int32Array(columnCount);
    this.settled = new Int32Array(columnCount);
    this.settledAt = new Float64Array(columnCount);
  }

  assign(row: number): boolean {
    const { distance, frontier, price, rowOf, rowCost, settled, settledAt } = this;
    this.frontierCount = 0;
    this.settledCount = 0;
    this.radius = -Infinity;
    let free = this.scan(row, 0);
    for (let next = 0; free === NONE; next++) {
      if (next === this.settledCount) {
        free = this.settleNearest();
        if (free !== NONE) break;
        if (next === this.settledCount) return false;
      }
      const column = settled[next];
      free = this.scan(rowOf[column], this.radius - rowCost[rowOf[column]] + price[column]);
    }
    for (let k = 0; k < this.settledCount; k++) {
      price[settled[k]] += settledAt[k] - this.radius;
      distance[settled[k]] = Infinity;
    }
    for (let k = 0; k < this.frontierCount; k++) distance[frontier[k]] = Infinity;
    this.augment(free);
    return true;
  }

  /** Relaxes a row's pairs. Returns a free column if one is as near as any can be. */
  private scan(row: number, offset: number): number {
    const { distance, frontier, price, rowOf, viaRow, viaEntry } = this;
    const { columns, costs, rowStarts } = this.matrix;
    const nearest = this.radius + TIE;
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      const column = columns[entry];
      const length = offset + costs[entry] - price[column];
      if (length >= distance[column]) continue;
      if (distance[column] === Infinity) frontier[this.frontierCount++] = column;
      distance[column] = length;
      viaRow[column] = row;
      viaEntry[column] = entry;
      if (length > nearest) continue;
      if (rowOf[column] === NONE) return column;
      this.settle(column);
    }
    return NONE;
  }

  /** Widens the search to the nearest columns. Returns a free one if there is one among them. */
  private settleNearest(): number {
    const { distance, frontier, rowOf } = this;
    let radius = Infinity;
    let count = 0;
    for (let k = 0; k < this.frontierCount; k++) {
      const column = frontier[k];
      if (distance[column] === -Infinity) continue;
      frontier[count++] = column;
      if (distance[column] < radius) radius = distance[column];
    }
    this.frontierCount = count;
    this.radius = radius;
    for (let k = 0; k < count; k++) {
      const column = frontier[k];
      if (distance[column] > radius + TIE) continue;
      if (rowOf[column] === NONE) return column;
      this.settle(column);
    }
    return NONE;
  }

  private settle(column: number): void {
    this.distance[column] = -Infinity;
    this.settledAt[this.settledCount] = this.radius;
    this.settled[this.settledCount++] = column;
  }

  private augment(free: number): void {
    for (let column = free; column !== NONE; ) {
      const row = this.viaRow[column];
      const released = this.columnOf[row];
      this.columnOf[row] = column;
      this.rowOf[column] = row;
      this.rowCost[row] = this.matrix.costs[this.viaEntry[column]];
      column = released;
    }
  }
}
