import { type FaultList, quoted } from "../../timetable/fault-list.js";
import { InputError } from "../../timetable/input-error.js";
import { counted, examples, type Warnings } from "../warnings.js";
import { plainWord, type TableShape } from "./columns.js";
import { ROWS_SEARCHED_FOR_HEADER, type Sheet, type SheetRow } from "./sheet.js";

export interface TableRow<Column extends string> {
  /** For messages: "day.csv, row 12". */
  origin: string;
  /** Empty where the cell is, or the column is absent. */
  values: Record<Column, string>;
}

export interface Table<Column extends string> {
  label: string;
  rows: TableRow<Column>[];
  has(column: Column): boolean;
  /** Records a fault that names the file, row, column and value. */
  refuse(row: TableRow<Column>, column: Column, code: string, why: string): void;
}

/** In English and in Portuguese. */
const FORMULA_ERROR = /^#(N\/[AD]|DIV\/0!|REF!|VAL(UE|OR)!|N[AO]ME\?|N[UÚ]M!|NUL[LO]!)$/;

/** A header may carry a unit or a hint: "Start (hh:mm)". */
function headerWord(cell: string): string {
  return plainWord(cell.slice(0, 100).replace(/\(.*\)|\[.*\]/, ""));
}

function columnsIn<Column extends string>(cells: string[], shape: TableShape<Column>): Map<Column, number> {
  const words = cells.map(headerWord);
  const found = new Map<Column, number>();
  for (const column of Object.keys(shape.columns) as Column[]) {
    const header = shape.columns[column].find((name) => words.includes(name));
    if (header !== undefined) found.set(column, words.indexOf(header));
  }
  return found;
}

/** How many of a table's columns a row names. */
export function headerScore(cells: string[], shape: TableShape<string>): number {
  return columnsIn(cells, shape).size;
}

/** Of the early rows that name every required column, the one that names most. Titles may stand above it. */
export function findHeader(sheet: Sheet, shape: TableShape<string>): SheetRow | undefined {
  return likelyHeaders(sheet, shape).find(({ cells }) => {
    const found = columnsIn(cells, shape);
    return shape.required.every((column) => found.has(column));
  });
}

function likelyHeaders(sheet: Sheet, shape: TableShape<string>): SheetRow[] {
  const early = sheet.rows.slice(0, ROWS_SEARCHED_FOR_HEADER);
  const scores = new Map(early.map((row) => [row, headerScore(row.cells, shape)]));
  return early.sort((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
}

export function missingHeader(sheet: Sheet, shape: TableShape<string>): InputError {
  const [nearest] = likelyHeaders(sheet, shape);
  if (!nearest) return new InputError({ code: "EMPTY_FILE", message: `${sheet.label} is empty.` });
  const found = columnsIn(nearest.cells, shape);
  const missing = shape.required.filter((column) => !found.has(column));
  return new InputError({
    code: "MISSING_COLUMN",
    message: `${sheet.label} is not a table of ${shape.subject}: no header names ${missing.map(quoted).join(" or ")}. Row ${nearest.number} holds ${examples(nearest.cells)}.`,
  });
}

/** A failed look-up gives many rows the same "code", which would put them in one block or duty unnoticed. */
function warnOfFormulaErrors(rows: TableRow<string>[], warnings: Warnings): void {
  const errorIn = ({ values }: TableRow<string>): string | undefined =>
    Object.values(values).find((cell) => FORMULA_ERROR.test(cell));
  const failed = rows.filter(errorIn);
  if (failed.length === 0) return;
  warnings.add(
    "FORMULA_ERRORS",
    `${failed[0].origin}: ${quoted(errorIn(failed[0]) ?? "")} is a spreadsheet's error, but was read as text. Such errors are in ${counted(failed.length, "row")}.`,
  );
}

export function readTable<Column extends string>(
  sheet: Sheet,
  shape: TableShape<Column>,
  faults: FaultList,
  warnings: Warnings,
): Table<Column> {
  const header = findHeader(sheet, shape);
  if (!header) throw missingHeader(sheet, shape);
  const { label } = sheet;
  const positions = columnsIn(header.cells, shape);
  const words = header.cells.map(headerWord);
  const used = new Set(positions.values());
  for (const position of used) {
    if (words.lastIndexOf(words[position]) === position) continue;
    const message = `${label}, row ${header.number}: two columns are headed ${quoted(header.cells[position])}. Rename one.`;
    faults.add("DUPLICATE_COLUMN", message);
  }
  faults.throwIfAny();

  const below = sheet.rows.filter(({ number }) => number > header.number);
  const ignored = header.cells.flatMap((cell, position) =>
    !used.has(position) && below.some(({ cells }) => cells[position])
      ? [cell || `column ${position + 1}`]
      : [],
  );
  if (ignored.length > 0)
    warnings.add("COLUMNS_IGNORED", `${label}: these columns were not read: ${examples(ignored)}.`);

  const skipped = sheet.rows.filter(({ number }) => number < header.number);
  const rows: TableRow<Column>[] = [];
  const columns = Object.keys(shape.columns) as Column[];
  for (const row of below) {
    const { cells } = row;
    const origin = `${label}, row ${row.number}`;
    const values = {} as Record<Column, string>;
    for (const column of columns) values[column] = cells[positions.get(column) ?? -1] ?? "";
    const repeatsHeader = [...used].every((position) => cells[position] === header.cells[position]);
    const isComment = /^(#|```)/.test(cells[0]) && !cells.slice(1).some(Boolean);
    const isTotal =
      /^(grand |sub)?tota(l|is|ls)( geral)?:?$/i.test(cells.find(Boolean) ?? "") &&
      shape.required.some((column) => !values[column]);
    if (repeatsHeader || isComment || isTotal) skipped.push(row);
    else if (cells.slice(header.cells.length).some(Boolean)) {
      const message = `${origin} has ${cells.length} cells, but the header has ${header.cells.length}. Put quotes round a value that holds the delimiter.`;
      faults.add("INVALID_ROW", message);
    } else rows.push({ origin, values });
  }
  warnOfFormulaErrors(rows, warnings);
  if (skipped.length > 0) {
    const texts = skipped.map(({ cells }) => cells.filter(Boolean).join(" "));
    warnings.add(
      "ROWS_SKIPPED",
      `${label}: skipped ${counted(skipped.length, "row")} of titles, comments, totals or repeated headers: ${examples(texts, 3)}.`,
    );
  }

  return {
    label,
    rows,
    has: (column) => positions.has(column),
    refuse: ({ origin, values }, column, code, why) => {
      const heading = quoted(header.cells[positions.get(column) ?? -1] ?? column);
      const value = values[column] === "" ? "the empty cell" : quoted(values[column]);
      faults.add(code, `${origin}, column ${heading}: ${value} ${why}.`);
    },
  };
}
