import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** Loaded on use, and once for each thread: most commands need none of it. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) => (load as unknown as () => Promise<Highs>)());
  return loading;
}

export interface Engine {
  highs: Highs;
  shouldStop(): boolean;
}

export interface Answer {
  /** Null when none was found. */
  values: number[] | null;
  /** Proven: no solution costs less. Infinite when there is none. */
  bound: number;
  isOptimal: boolean;
}

/** A limit in nodes, unlike one in seconds, keeps a solve repeatable. */
const MOST_NODES = 2000;
/** On programs this small, these take longer than the search that they would shorten. */
const QUICK = { mip_heuristic_run_feasibility_jump: false, mip_detect_symmetry: false };

/** A least-cost choice of whole numbers from 0 up, for HiGHS. */
export class IntegerProgram {
  readonly costs: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  private readonly columns: Map<number, number>[] = [];

  addRow(lower: number, upper: number): number {
    this.lower.push(lower);
    return this.upper.push(upper) - 1;
  }

  /** It counts once in each of `rows`. */
  addColumn(cost: number, rows: number[]): number {
    const column = this.columns.push(new Map()) - 1;
    this.costs.push(cost);
    for (const row of rows) this.add(row, column, 1);
    return column;
  }

  add(row: number, column: number, value: number): void {
    this.columns[column].set(row, (this.columns[column].get(row) ?? 0) + value);
  }

  solve({ highs, shouldStop }: Engine, options: Record<string, number | string | boolean> = {}): Answer {
    if (shouldStop()) return { values: null, bound: -Infinity, isOptimal: false };
    const [numCols, numRows] = [this.columns.length, this.lower.length];
    if (numCols === 0) {
      const holds = this.lower.every((lower, row) => lower <= 0 && this.upper[row] >= 0);
      return { values: holds ? [] : null, bound: holds ? 0 : Infinity, isOptimal: holds };
    }
    const starts = [0];
    for (const { size } of this.columns) starts.push(starts[starts.length - 1] + size);
    const indices = this.columns.flatMap((column) => [...column.keys()]);
    const values = this.columns.flatMap((column) => [...column.values()]);
    const { variableType, callbackType, modelStatus } = highs.constants;
    const model = highs.createModel({
      numCols,
      numRows,
      colCost: this.costs,
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(Infinity),
      rowLower: this.lower,
      rowUpper: this.upper,
      matrix: { format: "csc", numRows, numCols, starts, indices, values },
      integrality: new Int32Array(numCols).fill(variableType.integer),
    });
    try {
      model.options.set({
        output_flag: false,
        mip_rel_gap: 0,
        mip_max_nodes: MOST_NODES,
        ...QUICK,
        ...options,
      });
      const status = model.run({
        [callbackType.mipInterrupt](event): undefined {
          if (shouldStop()) event.interrupt();
        },
      }).modelStatus;
      if (status === modelStatus.infeasible) return { values: null, bound: Infinity, isOptimal: false };
      const isFound = model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
      const bound = Number(model.info.get("mip_dual_bound"));
      return {
        values: isFound ? Array.from(model.getSolution().colValue, Math.round) : null,
        bound:
          Number.isFinite(bound) && (isFound || status === modelStatus.solutionLimit) ? bound : -Infinity,
        isOptimal: status === modelStatus.optimal,
      };
    } finally {
      model.dispose();
    }
  }
}
