import type { Language } from "../../rules/messages/index.js";
import { type Word, words } from "./words.js";

/** `time` cells hold seconds and `money` cells a decimal as text. Only `text` cells hold users' words. */
export type CellKind = "text" | "count" | "decimal" | "time" | "money";
export type Cell = string | number | null;

/** One CSV file, or one sheet of a workbook. */
export interface Table {
  title: string;
  columns: { heading: string; kind: CellKind }[];
  rows: Cell[][];
}

export type Column<Row> = [heading: Word, kind: CellKind, read: (row: Row) => Cell | boolean];

export function tableOf<Row>(title: Word, rows: Row[], columns: Column<Row>[], language: Language): Table {
  const say = words(language);
  const cell = (value: Cell | boolean): Cell =>
    typeof value === "boolean" ? say[value ? "yes" : "no"] : value;
  return {
    title: say[title],
    columns: columns.map(([heading, kind]) => ({ heading: say[heading], kind })),
    rows: rows.map((row) => columns.map(([, , read]) => cell(read(row)))),
  };
}
