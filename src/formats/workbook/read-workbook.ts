// exceljs, which writes our workbooks, fails on the comments, charts and namespace prefixes of other writers, and
// the readers that cope do not tell which rows are struck out. So the few parts that hold cells are read here.
import { InputError, refusal } from "../../timetable/input-error.js";
import { quoted, say } from "../../timetable/phrase.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../limits.js";
import type { Sheet } from "../table/sheet.js";
import type { StreamedFile } from "../zip.js";
import { EPOCH_1900, EPOCH_1904, readSharedStrings, readStyles } from "./cell-text.js";
import { isTrue, WorkbookParts } from "./parts.js";
import { readRows, type WorkbookContext } from "./read-sheet.js";

const MAIN_PART = /^(xl\/)?workbook\d*\.xml$/i;

export function isWorkbook(entries: StreamedFile[]): boolean {
  return entries.some(({ path }) => MAIN_PART.test(path));
}

/** Every sheet as text, the visible ones first. */
export async function readWorkbook(name: string, entries: StreamedFile[]): Promise<Sheet[]> {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > FILE_LIMITS.tableBytes) {
    throw limitExceeded(
      say(
        "{name} unpacks to {size}; the limit for a workbook is {limit}. Save the trips as CSV.",
        "{name} tem {size} descompactado; o limite para uma planilha é {limit}. Salve as viagens como CSV.",
        { name, size: megabytes(size), limit: megabytes(FILE_LIMITS.tableBytes) },
      ),
    );
  }
  try {
    const main = entries.find(({ path }) => MAIN_PART.test(path))?.path ?? "";
    return await readSheets(name, new WorkbookParts(entries), main);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(
      "INVALID_WORKBOOK",
      say(
        "{name} cannot be read as a workbook ({cause}). Save it again as xlsx or CSV.",
        "{name} não pode ser lido como planilha ({cause}). Salve-o de novo como xlsx ou CSV.",
        { name, cause: (error as Error).message },
      ),
    );
  }
}

async function readSheets(file: string, parts: WorkbookParts, main: string): Promise<Sheet[]> {
  const related = await parts.relationships(main);
  const pathOf = (wanted: string): string | undefined =>
    related.find(({ type, path }) => type === wanted && parts.has(path))?.path;
  const [stringsPath, stylesPath] = [pathOf("sharedStrings"), pathOf("styles")];
  const context: WorkbookContext = {
    parts,
    strings: stringsPath ? await readSharedStrings(parts, stringsPath) : [],
    styles: stylesPath ? await readStyles(parts, stylesPath) : [],
    epoch: EPOCH_1900,
    recalculates: false,
  };
  const tabs = new Map<string, { name: string; hidden: boolean }>();
  await parts.read(main, {
    open(element, attributes) {
      if (element === "workbookPr" && isTrue(attributes.date1904)) context.epoch = EPOCH_1904;
      if (element === "calcPr") context.recalculates = isTrue(attributes.fullCalcOnLoad);
      if (element !== "sheet") return;
      const { name = "", state = "visible" } = attributes;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = related.find((relationship) => relationship.id === id);
      if (!part) throw new Error(`the sheet ${quoted(name)} is missing`);
      if (part.type === "worksheet") tabs.set(part.path, { name, hidden: state !== "visible" });
    },
  });
  const sheets: Sheet[] = [];
  for (const [path, { name }] of [...tabs].sort(([, a], [, b]) => Number(a.hidden) - Number(b.hidden))) {
    const label = say("{file}, sheet {name}", "{file}, aba {name}", { file, name: quoted(name) });
    sheets.push({ label, name, rows: await readRows(path, label, context) });
  }
  return sheets;
}
