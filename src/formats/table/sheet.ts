import { CsvError, parse } from "csv-parse/sync";
import { type InputError, refusal } from "../../timetable/input-error.js";
import { joined, type Phrase, say } from "../../timetable/phrase.js";
import { FILE_LIMITS, tooManyRows } from "../limits.js";
import { DITTO } from "./marks.js";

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
  label: Phrase;
  /** The name on a workbook's tab. */
  name: string | null;
  rows: SheetRow[];
}

const DELIMITERS = [",", ";", "\t", "|"];
export const ROWS_SEARCHED_FOR_HEADER = 50;

/** Built by hand, as every row of a large table gets one. */
export function rowOrigin(label: Phrase | string, number: number): Phrase {
  const [en, pt] = typeof label === "string" ? [label, label] : [label.en, label["pt-BR"]];
  return { en: `${en}, row ${number}`, "pt-BR": `${pt}, linha ${number}` };
}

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
export function readDelimited(text: string, name: string, score: (cells: string[]) => number): Sheet {
  const label = joined([name], "");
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
    parse(withDittos(body, delimiter), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      max_record_size: FILE_LIMITS.rowBytes,
      on_record: (record: string[]) => {
        if (++number > FILE_LIMITS.tableRows) throw tooManyRows(label, FILE_LIMITS.tableRows);
        const cells = record.map((cell) => cleanCell(unwrap(cell)));
        if (cells.some(Boolean)) rows.push({ number, cells });
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? unreadableCsv(error, rowOrigin(label, number + 1)) : error;
  }
  return { label, name: null, rows };
}

/** `="007"` is how exports stop a spreadsheet from making a number of text; `"a" ,` keeps its quotes in the parser. */
function unwrap(cell: string): string {
  return cell.replace(/^=?"([^"]*)"\s*$/, "$1");
}

/** A lone quote typed for "the same" would open a quoted value, and swallow the rows up to the next one. */
function withDittos(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const lines = text.split("\n");
  const isDitto = (cell: string): boolean => cell.trim() === '"';
  const widths = new Set<number>();
  let quoteOpen = false;
  for (const [index, line] of lines.entries()) {
    const cells = line.split(delimiter);
    const quotes = line.split('"').length - 1;
    if (quoteOpen || quotes !== cells.filter(isDitto).length) quoteOpen = quoteOpen !== (quotes % 2 === 1);
    else if (quotes === 0) widths.add(cells.length);
    else if (widths.has(cells.length))
      lines[index] = cells.map((cell) => (isDitto(cell) ? DITTO : cell)).join(delimiter);
    else quoteOpen = quotes % 2 === 1;
  }
  return lines.join("\n");
}

export function unreadableCsv(error: CsvError, where: Phrase): InputError {
  const causes: Record<string, Phrase> = {
    CSV_QUOTE_NOT_CLOSED: say("a quote is opened and never closed", "há aspas abertas que nunca se fecham"),
    CSV_MAX_RECORD_SIZE: say(
      "the row is over {bytes} bytes long, or a quote is never closed",
      "a linha tem mais de {bytes} bytes, ou há aspas que nunca se fecham",
      { bytes: FILE_LIMITS.rowBytes },
    ),
  };
  return refusal("INVALID_CSV", joined([where, ": ", causes[error.code] ?? error.message, "."], ""));
}
