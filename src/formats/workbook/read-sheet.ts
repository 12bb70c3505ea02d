import type { Phrase } from "../../timetable/phrase.js";
import { FILE_LIMITS, tooManyRows } from "../limits.js";
import { cleanCell, ROWS_SEARCHED_FOR_HEADER, type SheetRow } from "../table/sheet.js";
import { type CellStyle, numberText, type StoredString, StringBuilder, unescaped } from "./cell-text.js";
import { isTrue, type WorkbookParts } from "./parts.js";

/** No table is this wide. Without a bound, one far cell in each row would fill the memory with empty ones. */
const MOST_COLUMNS = 256;

export interface WorkbookContext {
  parts: WorkbookParts;
  strings: StoredString[];
  styles: CellStyle[];
  epoch: number;
  /** The writer asks for every formula to be worked out on opening, so it may have stored none. */
  recalculates: boolean;
}

interface StoredCell {
  column: number;
  type: string;
  style: CellStyle | undefined;
  value: string | null;
  formula: string | null;
}

/** "C12" is column 2, row 12. */
function parseAddress(address: string): { column: number; row: number } {
  const [, letters = "", digits] = /^\$?([A-Z]+)\$?(\d+)$/.exec(address.toUpperCase()) ?? [];
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, row: Number(digits) };
}

function contentOf(
  cell: StoredCell,
  inline: StoredString,
  { strings, epoch }: WorkbookContext,
): StoredString {
  const plain = (text: string): StoredString => ({ text, struck: false });
  if (cell.type === "inlineStr") return inline;
  if (!cell.value) return plain("");
  if (cell.type === "s") {
    const shared = strings[Number(cell.value)];
    if (!shared) throw new Error(`the shared string ${cell.value} is missing`);
    return shared;
  }
  if (cell.type === "b") return plain(String(isTrue(cell.value)));
  if (cell.type === "d") return plain(cell.value.replace(/^T|Z$/g, ""));
  return plain(cell.type === "n" ? numberText(cell.value.trim(), cell.style, epoch) : unescaped(cell.value));
}

/** The rows of one sheet that hold anything, as text. */
export async function readRows(path: string, label: Phrase, context: WorkbookContext): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  const merges: string[] = [];
  const formulas: { row: SheetRow; cell: StoredCell }[] = [];
  const inline = new StringBuilder();
  let row: SheetRow = { number: 0, cells: [] };
  let cell: StoredCell = { column: -1, type: "n", style: undefined, value: null, formula: null };

  const endCell = (): void => {
    const { text, struck } = contentOf(cell, inline.take(), context);
    if (cell.column < 0 || cell.column >= MOST_COLUMNS) return;
    if (cell.formula !== null) formulas.push({ row, cell });
    if (text === "" && (cell.formula === null || cell.type !== "n")) return;
    while (row.cells.length < cell.column) row.cells.push("");
    row.cells[cell.column] = cleanCell(text);
    if (struck || cell.style?.struck) row.struck = true;
  };
  await context.parts.read(path, {
    open(name, { r, t = "n", s, hidden, ref, val }, parents) {
      if (name === "mergeCell" && ref) merges.push(ref);
      if (parents[1] !== "sheetData") return;
      // Writers may leave out addresses; a row or a cell then follows the last.
      if (name === "row") {
        row = { number: Number(r) || row.number + 1, cells: [], hidden: isTrue(hidden) };
        cell = { ...cell, column: -1 };
      } else if (name === "c") {
        const column = r ? parseAddress(r).column : cell.column + 1;
        cell = { column, type: t, style: context.styles[Number(s ?? 0)], value: null, formula: null };
      } else inline.open(name, val);
    },
    close(name, text, parents) {
      if (parents[1] !== "sheetData") return;
      if (name === "v") cell.value = text;
      else if (name === "f") cell.formula = text;
      else if (name === "c") endCell();
      else if (name !== "row") inline.close(name, text, parents);
      else if (row.cells.length > 0 && rows.push(row) > FILE_LIMITS.tableRows)
        throw tooManyRows(label, FILE_LIMITS.tableRows);
    },
  });

  // A program that writes formulas does not work them out: it stores nothing, or 0 for them all.
  const allZero = context.recalculates && formulas.every(({ cell }) => cell.value === "0");
  for (const { row, cell } of formulas) {
    if (cell.type !== "n" || (cell.value && !allZero)) continue;
    row.cells[cell.column] = `=${cell.formula}`;
    row.uncomputed = [...(row.uncomputed ?? []), cell.column];
  }
  return squared(withMergedCells(rows, merges).filter(({ cells }) => cells.some(Boolean)));
}

/** A merged cell's text stands in each cell that it covers. */
function withMergedCells(rows: SheetRow[], merges: string[]): SheetRow[] {
  const positions = new Map(rows.map(({ number }, position) => [number, position]));
  // Merges do not overlap, so this bounds the work only for a damaged file.
  let cellsLeft = rows.length * MOST_COLUMNS;
  for (const merge of merges) {
    const [first, last = first] = merge.split(":").map(parseAddress);
    const top = positions.get(first.row) ?? rows.length;
    const text = rows[top]?.cells[first.column];
    if (!text) continue;
    for (let position = top; rows[position]?.number <= last.row && cellsLeft > 0; position++) {
      const { cells } = rows[position];
      const end = Math.min(last.column + 1, MOST_COLUMNS);
      while (cells.length < end) cells.push("");
      cells.fill(text, first.column, end);
      cellsLeft -= Math.max(1, end - first.column);
    }
  }
  return rows;
}

/** A note to the right of the header is a column with no name, not a row with too many cells. */
function squared(rows: SheetRow[]): SheetRow[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  for (const { cells } of rows.slice(0, ROWS_SEARCHED_FOR_HEADER))
    while (cells.length < width) cells.push("");
  return rows;
}
