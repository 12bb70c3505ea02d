import type { Random } from "../../solver/random.js";
import { type Answer, type Engine, IntegerProgram } from "./integer-program.js";
import { loneDays } from "./line-costs.js";
import type { Group, RosterModel, Row } from "./model.js";
import {
  demandOf,
  type Floor,
  type Labeller,
  labellerOf,
  type Pattern,
  type Plan,
  type Planner,
} from "./plan.js";

const MOST_PATTERNS = 80_000;

/** Every line that takes nothing, or one of `choices`, on each day. */
export function* everyRow(choices: Row[], row: Row = []): Generator<Row> {
  if (row.length === 7) yield row;
  else for (const cell of [null, ...choices[row.length]]) yield* everyRow(choices, [...row, cell]);
}

export function rowCountOf(demand: Map<string, unknown>[]): number {
  return demand.reduce((product, { size }) => product * (size + 1), 1);
}

/** Lists the legal patterns of a week, and has HiGHS choose how many lines take each. */
export class WeeklyPlanner implements Planner {
  private readonly labelOf: Labeller;
  private readonly patterns: { pattern: Pattern; lone: number }[] = [];

  constructor(
    model: RosterModel,
    private readonly group: Group,
    private readonly engine: Engine,
    private readonly random: Random,
  ) {
    const knowsTypes = rowCountOf(demandOf(group, labellerOf(model))) <= MOST_PATTERNS;
    this.labelOf = knowsTypes ? labellerOf(model) : () => "";
    const checks = model.patternChecks.filter(({ check }) => knowsTypes || check.reads !== "TYPES");
    const samples = demandOf(group, this.labelOf).map((byLabel) =>
      [...byLabel.values()].map(([duty]) => duty),
    );
    for (const row of everyRow(samples)) {
      if (!model.meter.allows(row, checks)) continue;
      const mask = row.reduce((bits, duty, day) => (duty ? bits | (1 << day) : bits), 0);
      this.patterns.push({
        pattern: row.map((duty) => duty && this.labelOf(duty)),
        lone: loneDays(mask, mask),
      });
    }
  }

  floor(): Floor {
    const uncoveredCost = this.group.size + 1;
    const bound = Math.max(0, Math.ceil(this.solve(0, Infinity, () => 1, uncoveredCost).bound - 1e-6));
    return { uncovered: Math.floor(bound / uncoveredCost), lines: bound % uncoveredCost };
  }

  plan(lines: number): Plan | null {
    const { values } = this.solve(lines, lines, (lone) => lone, 4 * lines + 1);
    if (!values) return null;
    const patterns = this.patterns.flatMap(({ pattern }, index) =>
      Array<Pattern>(values[index]).fill(pattern),
    );
    return { patterns: this.random.shuffle(patterns), labelOf: this.labelOf };
  }

  isPossible(lines: number): boolean {
    return this.solve(lines, lines, () => 0).bound < Infinity;
  }

  fewestLoneDays(least: number, most: number): number {
    return Math.max(0, Math.ceil(this.solve(least, most, (lone) => lone).bound - 1e-6));
  }

  private solve(
    least: number,
    most: number,
    costOf: (lone: number) => number,
    uncoveredCost?: number,
  ): Answer {
    const program = new IntegerProgram();
    const lines = program.addRow(least, most);
    const rows = demandOf(this.group, this.labelOf).map(
      (byLabel) =>
        new Map([...byLabel].map(([label, { length }]) => [label, program.addRow(length, length)])),
    );
    for (const { pattern, lone } of this.patterns) {
      const covered = pattern.flatMap((label, day) =>
        label === null ? [] : (rows[day].get(label) as number),
      );
      program.addColumn(costOf(lone), [lines, ...covered]);
    }
    if (uncoveredCost)
      for (const row of rows.flatMap((each) => [...each.values()])) program.addColumn(uncoveredCost, [row]);
    return program.solve(this.engine);
  }
}
