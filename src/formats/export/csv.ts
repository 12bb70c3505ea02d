import { stringify } from "csv-stringify/sync";
import type { Language } from "../../rules/messages/index.js";
import { fullTime } from "./clock.js";
import type { ExportedFile } from "./exported.js";
import type { Cell, CellKind, Table } from "./table.js";

/** A spreadsheet splits a CSV file by its own locale's marks, so each language gets those. */
const DIALECTS: Record<Language, { delimiter: string; point: string }> = {
  en: { delimiter: ",", point: "." },
  "pt-BR": { delimiter: ";", point: "," },
};

/** Where a spreadsheet may start a cell: the text's start, or after a mark that another locale splits on. */
const FORMULA_START = /(?<=^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function cellText(cell: Cell, kind: CellKind, point: string): string {
  if (cell === null) return "";
  if (kind === "text") return String(cell).replace(FORMULA_START, "'");
  if (kind === "time") return fullTime(Number(cell));
  return String(typeof cell === "number" ? Number(cell.toFixed(4)) : cell).replace(".", point);
}

export function writeCsv(stem: string, { columns, rows }: Table, language: Language): ExportedFile {
  const { delimiter, point } = DIALECTS[language];
  const records = [
    columns.map((column) => column.heading),
    ...rows.map((row) => row.map((cell, index) => cellText(cell, columns[index].kind, point))),
  ];
  // Without the byte order mark Excel reads the file in the machine's code page.
  const text = stringify(records, {
    delimiter,
    bom: true,
    record_delimiter: "windows",
    quoted_match: /[\r\n]/,
  });
  return { name: `${stem}.csv`, contentType: "text/csv; charset=utf-8", bytes: Buffer.from(text) };
}
