import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { DAY } from "../../timetable/time-of-day.js";
import { fullTime } from "./clock.js";
import type { ExportedFile } from "./exported.js";
import type { Cell, CellKind, Table } from "./table.js";

const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const NUMBER_FORMATS: Record<CellKind, string> = {
  text: "@",
  count: "0",
  decimal: "#,##0.00",
  time: "[hh]:mm:ss",
  money: "#,##0.00##",
};
/** Excel calls a file with a longer cell corrupt. */
const LONGEST_TEXT = 32_767;
const ROWS_BETWEEN_PAUSES = 500;

/** What XML cannot hold, and an underscore that a spreadsheet would take for the start of such an escape. */
const UNWRITABLE = /(?![\t\n\r])[\p{Cc}\p{Surrogate}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu;

function storableText(text: string): string {
  return text
    .slice(0, LONGEST_TEXT)
    .replace(/\p{Surrogate}$/u, "")
    .replace(UNWRITABLE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`);
}

function cellValue(cell: Cell, kind: CellKind): Cell {
  if (cell === null) return null;
  if (kind === "text") return storableText(String(cell));
  if (kind !== "time") return Number(cell);
  // Excel shows a negative time as ####.
  return Number(cell) < 0 ? fullTime(Number(cell)) : Number(cell) / DAY;
}

function columnWidth({ columns, rows }: Table, index: number): number {
  const { heading, kind } = columns[index];
  const lengths = kind === "text" ? rows.slice(0, 200).map((row) => String(row[index] ?? "").length) : [10];
  return Math.min(70, Math.max(heading.length + 4, ...lengths.map((length) => length + 2)));
}

/** One sheet for each table. Text goes in as shared strings, which a spreadsheet never evaluates. */
export async function writeWorkbook(stem: string, tables: Table[]): Promise<ExportedFile> {
  // Loaded on use: it is slow to load, and most commands write no workbook.
  const { default: excel } = await import("exceljs");
  const stream = new PassThrough();
  const written = buffer(stream);
  const workbook = new excel.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true });
  workbook.creator = "Jornada";
  workbook.lastModifiedBy = "Jornada";
  for (const table of tables) {
    const { title, columns, rows } = table;
    const sheet = workbook.addWorksheet(title, { views: [{ state: "frozen", ySplit: 1 }] });
    sheet.columns = columns.map(({ heading, kind }, index) => ({
      header: heading,
      width: columnWidth(table, index),
      style: { numFmt: NUMBER_FORMATS[kind] },
    }));
    sheet.getRow(1).font = { bold: true };
    sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: columns.length } };
    for (const [count, row] of rows.entries()) {
      sheet.addRow(row.map((cell, index) => cellValue(cell, columns[index].kind))).commit();
      // A server goes on answering others while it writes a large day.
      if (count % ROWS_BETWEEN_PAUSES === 0) await setImmediate();
    }
    sheet.commit();
  }
  await workbook.commit();
  return { name: `${stem}.xlsx`, contentType: CONTENT_TYPE, bytes: await written };
}
