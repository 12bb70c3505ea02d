import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../timetable/input-error.js";
import { FILE_LIMITS, limitExceeded } from "../limits.js";

export interface SheetRow {
  /** As a spreadsheet would number it, from 1. */
  number: number;
  cells: string[];
  hidden?: boolean;
  /** Some of its text is struck out. */
  struck?: boolean;
  /** The positions of formulas that were saved without their results. */
  uncomputed?: number[];
}

/** A grid of text, from a delimited file or a workbook. Empty rows are left out. */
export interface Sheet {
  /** For messages: `day.csv`, or `day.xlsx, sheet "Trips"`. */
  label: string;
  /** The name on a workbook's tab. */
  name: string | null;
  rows: SheetRow[];
}

const DELIMITERS = [",", ";", "\t", "|"];
export const ROWS_SEARCHED_FOR_HEADER = 50;

/** Cells lose their outer spaces and invisible characters, and equal text gets equal bytes. */
export function cleanCell(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .normalize("NFC")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .trim();
}

/** Reads delimited text, with the delimiter under which `score` rates some early row highest. */
export function readDelimited(text: string, label: string, score: (cells: string[]) => number): Sheet {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const head = body.trimStart().split("\n", ROWS_SEARCHED_FOR_HEADER);
  const rate = (delimiter: string): number =>
    Math.max(...head.map((line) => score(line.split(delimiter, 1000))));
  const delimiter =
    declared?.[1] ?? DELIMITERS.reduce((best, next) => (rate(next) > rate(best) ? next : best));

  const rows: SheetRow[] = [];
  let number = 0;
  try {
    parse(body, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      max_record_size: FILE_LIMITS.rowBytes,
      on_record: (record: string[]) => {
        if (++number > FILE_LIMITS.tableRows) throw tooManyRows(label);
        const cells = record.map((cell) => cleanCell(unwrap(cell)));
        if (cells.some(Boolean)) rows.push({ number, cells });
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? unreadableCsv(error, `${label}, row ${number + 1}`) : error;
  }
  return { label, name: null, rows };
}

/** `="007"` is how exports stop a spreadsheet from making a number of text; `"a" ,` keeps its quotes in the parser. */
function unwrap(cell: string): string {
  return cell.replace(/^=?"([^"]*)"\s*$/, "$1");
}

function tooManyRows(label: string): InputError {
  return limitExceeded(`${label} has more than ${FILE_LIMITS.tableRows} rows, which is the limit.`);
}

export function unreadableCsv(error: CsvError, where: string): InputError {
  const causes: Record<string, string> = {
    CSV_QUOTE_NOT_CLOSED: "a quote is opened and never closed",
    CSV_MAX_RECORD_SIZE: `the row is over ${FILE_LIMITS.rowBytes} bytes long, or a quote is never closed`,
  };
  return new InputError({
    code: "INVALID_CSV",
    message: `${where}: ${causes[error.code] ?? error.message}.`,
  });
}
