import { Days } from "../../rules/roster/days.js";
import { lineExplainer, meanLineOf } from "../../rules/roster/explain-line.js";
import { mostLinesOf } from "../../rules/roster/line-type.js";
import type { WeekDuty } from "../week.js";
import { typeOfRow } from "./board.js";
import { type Engine, IntegerProgram } from "./integer-program.js";
import type { RosterModel, Row } from "./model.js";
import { demandOf } from "./plan.js";
import { everyRow, rowCountOf } from "./weekly-planner.js";

const MOST_ROWS = 20_000;
const MOST_LEGAL_ROWS = 3000;

export interface ExactLines {
  /** Without the pinned ones. */
  rows: Row[];
  /** No roster covers more, or as much with fewer lines, or with as few at less cost. */
  isOptimal: boolean;
}

/** All that a rule or a cost can tell of a duty. */
function likenessOf({ code: _, ...figures }: WeekDuty): string {
  return JSON.stringify(figures);
}

/** Solves a small week of weekly lines outright, by listing every legal line. Null if there are too many, or none fits. */
export function exactLines(model: RosterModel, engine: Engine): ExactLines | null {
  const demands = model.groups.map((group) => demandOf(group, likenessOf));
  if (demands.reduce((sum, demand) => sum + rowCountOf(demand), 0) > MOST_ROWS) return null;
  const kinds = demands.flat().flatMap((byLikeness) => [...byLikeness.values()]);
  const legal = demands
    .flatMap((demand) => [
      ...everyRow(demand.map((byLikeness) => [...byLikeness.values()].map(([duty]) => duty))),
    ])
    .filter((row) => model.meter.allows(row));
  if (legal.length > MOST_LEGAL_ROWS) return null;

  const { flat, pinned, freeLineCount } = model;
  const dutyCount = kinds.flat().length;
  const program = new IntegerProgram();
  const lines = program.addRow(freeLineCount ?? 0, freeLineCount ?? Infinity);
  const uncovered = program.addRow(0, Infinity);
  const rowOfKind = new Map(kinds.map((alike) => [alike[0], program.addRow(alike.length, alike.length)]));
  const covered = (row: Row): number[] =>
    row.flatMap((duty) => (duty ? (rowOfKind.get(duty) as number) : []));
  for (const row of legal) program.addColumn(1, [lines, ...covered(row)]);
  for (const row of rowOfKind.values()) program.addColumn(dutyCount + 1, [row, uncovered]);
  const fewest = program.solve(engine);
  if (!fewest.values) return null;

  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const lineCount = sum(fewest.values.slice(0, legal.length));
  program.lower[lines] = program.upper[lines] = lineCount;
  program.upper[uncovered] = sum(fewest.values.slice(legal.length));
  for (const [index, type] of flat.lineTypes.entries()) {
    const isOfType = (row: Row): boolean => typeOfRow(model, row) === index;
    const cap = program.addRow(
      -Infinity,
      mostLinesOf(type, lineCount + pinned.length) - pinned.filter(isOfType).length,
    );
    for (const [column, row] of legal.entries()) if (isOfType(row)) program.add(cap, column, 1);
  }
  const explain = lineExplainer(model.rules, meanLineOf(model.days, lineCount + pinned.length), null);
  program.costs.fill(0);
  for (const [column, row] of legal.entries()) program.costs[column] = explain(new Days(row, true)).cost;
  const { values, isOptimal } = program.solve(engine);
  if (!values) return null;

  const unused = new Map(kinds.map((alike) => [alike[0], alike.toReversed()]));
  const rows = legal.flatMap((row, column) =>
    Array.from({ length: values[column] }, () =>
      row.map((duty) => duty && (unused.get(duty)?.pop() as WeekDuty)),
    ),
  );
  return { rows, isOptimal: isOptimal && fewest.isOptimal };
}
