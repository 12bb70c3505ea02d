import type { Cell, CellValue, Worksheet } from "exceljs";
import { quoted } from "../../timetable/fault-list.js";
import { InputError } from "../../timetable/input-error.js";
import { DAY, formatTime } from "../../timetable/time-of-day.js";
import type { InputFile } from "../import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../limits.js";
import { asBuffer } from "../text/decode-text.js";
import { readWhole, type StreamedFile } from "../zip.js";
import { cleanCell, ROWS_SEARCHED_FOR_HEADER, type Sheet, type SheetRow } from "./sheet.js";

const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** A date cell this near the epoch is a time or a duration. */
const LONGEST_DURATION = 100 * DAY;

export function isWorkbook(entries: StreamedFile[]): boolean {
  return entries.some(({ path }) => path === "xl/workbook.xml");
}

/** Every sheet as text, the visible ones first. Time cells come out as 05:30 or 25:10. */
export async function readWorkbook(file: InputFile, entries: StreamedFile[]): Promise<Sheet[]> {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > FILE_LIMITS.tableBytes) {
    const limit = megabytes(FILE_LIMITS.tableBytes);
    throw limitExceeded(
      `${file.name} unpacks to ${megabytes(size)}; the limit for a workbook is ${limit}. Save the trips as CSV.`,
    );
  }
  // exceljs trusts a zip's stated sizes, so they are proved first.
  for (const entry of entries) await readWhole(entry);

  // Loaded on demand: it takes longer to load than most files take to read.
  const { default: excel } = await import("exceljs");
  const workbook = new excel.Workbook();
  try {
    const bytes = asBuffer(file.bytes) as unknown as ArrayBuffer;
    await workbook.xlsx.load(bytes, {
      ignoreNodes: ["dataValidations", "conditionalFormatting", "drawing", "picture", "tableParts"],
    });
  } catch (error) {
    const message = `${file.name} cannot be read as a workbook (${(error as Error).message}). Save it again as xlsx or CSV.`;
    throw new InputError({ code: "INVALID_WORKBOOK", message });
  }
  const epoch = workbook.properties?.date1904 ? EPOCH_1904 : EPOCH_1900;
  const hidden = (sheet: Worksheet): number =>
    Number(sheet.state === "hidden" || sheet.state === "veryHidden");
  return workbook.worksheets
    .toSorted((a, b) => hidden(a) - hidden(b))
    .map((sheet) => ({
      label: `${file.name}, sheet ${quoted(sheet.name ?? "")}`,
      name: sheet.name,
      rows: rowsOf(sheet, epoch),
    }));
}

function rowsOf(sheet: Worksheet, epoch: number): SheetRow[] {
  const rows: SheetRow[] = [];
  sheet.eachRow((row, number) => {
    const cells: string[] = [];
    row.eachCell((cell, column) => {
      cells[column - 1] = cleanCell(cellText(cell, epoch));
    });
    if (cells.some(Boolean)) rows.push({ number, cells: Array.from(cells, (cell) => cell ?? "") });
  });
  // A note to the right of the header is a column with no name, not a row with too many cells.
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  for (const { cells } of rows.slice(0, ROWS_SEARCHED_FOR_HEADER))
    while (cells.length < width) cells.push("");
  return rows;
}

function cellText(cell: Cell, epoch: number): string {
  const value = cell.formula ? (cell.result as CellValue) : cell.value;
  if (value === undefined || value === null) return cell.formula ? `=${cell.formula}` : "";
  // The format 000 shows the number 7 as the code 007.
  if (typeof value === "number" && /^0+$/.test(cell.numFmt ?? ""))
    return String(value).padStart(cell.numFmt.length, "0");
  return valueText(value, epoch);
}

function valueText(value: CellValue, epoch: number): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) {
    const seconds = Math.round((value.getTime() - epoch) / 1000);
    if (Number.isNaN(seconds)) return "#DATE!";
    if (Math.abs(seconds) < LONGEST_DURATION) return formatTime(seconds);
    return new Date(epoch + 1000 * seconds).toISOString().slice(0, 19).replace("T", " ");
  }
  if (typeof value !== "object") return String(value);
  if ("richText" in value) return value.richText.map(({ text }) => text).join("");
  if ("error" in value) return value.error;
  return valueText("text" in value ? value.text : value.result, epoch);
}
