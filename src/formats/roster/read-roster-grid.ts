import { weekdayPhrase } from "../../roster/resolve-lines.js";
import type { RosterLine, Week } from "../../roster/week.js";
import { FaultList } from "../../timetable/fault-list.js";
import { refusal } from "../../timetable/input-error.js";
import { phraseOf, say } from "../../timetable/phrase.js";
import { checkImportOptions, type ImportOptions, type InputFile } from "../import-options.js";
import type { ImportWarning } from "../imported.js";
import { openFile } from "../open-file.js";
import { sheetNamed, sheetsOf } from "../table/choose-sheets.js";
import { weekdaysOf } from "../table/day-types.js";
import { findHeader, hasHeader, lacks } from "../table/find-header.js";
import { meansNone } from "../table/marks.js";
import { finder, unguarded } from "../table/read-duty-table.js";
import type { ColumnShape, TableShape } from "../table/shapes.js";
import { ROWS_SEARCHED_FOR_HEADER, type Sheet } from "../table/sheet.js";
import { missingHeader, NEEDS_VALUE, readTable } from "../table/table.js";
import { plainWord, wordList, wordsIn } from "../text/words.js";
import { Warnings } from "../warnings.js";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] as const;
type GridColumn = (typeof DAYS)[number] | "line" | "driver";

const DAY_OFF = wordList(
  "off, day off, rest, rest day, rd, rdo, r, x, o, 0, free, folga, f, dsr, descanso, libre, frei, ruhe",
);
const LINE = wordList(
  "line, line no, line number, roster line, week, linha, escala, semana, línea, zeile, woche, no, nr",
);
const DRIVER =
  wordList(`staff code, staff no, staff number, employee id, employee, badge, matrícula, chapa, personalnummer, driver,
  driver id, operator, motorista, conductor, fahrer`);

export interface ImportedLines {
  lines: RosterLine[];
  warnings: ImportWarning[];
}

/** A day's column is headed by its name in any language that day types are read in, perhaps with a date after it. */
function shapeOf(sheet?: Sheet): TableShape<GridColumn> {
  const cells =
    sheet?.rows.slice(0, ROWS_SEARCHED_FOR_HEADER).flatMap((row) => row.cells.slice(0, 100)) ?? [];
  const dayOf = (cell: string): string | undefined =>
    weekdaysOf(cell.replace(/[\s,(]+\d[\d/.)-]*$/, ""))?.join();
  const days = DAYS.map((name, day): [string, ColumnShape] => {
    const own = cells.filter((cell) => dayOf(cell) === String(day));
    return [name, { headers: [name, ...own].map((cell) => wordsIn(cell).join("")) }];
  });
  const columns = {
    ...Object.fromEntries(days),
    line: { headers: LINE },
    driver: { headers: DRIVER, optional: true },
  };
  return {
    subject: say("lines by weekday", "linhas por dia da semana"),
    required: DAYS.map((name) => [name]),
    columns: columns as Record<GridColumn, ColumnShape>,
  };
}

/** Reads a roster as it is operated, however illegal: a row for each line or driver, and a column for each weekday. */
export async function readRosterGrid(
  file: InputFile,
  week: Week,
  options: Pick<ImportOptions, "encoding" | "sheet"> = {},
): Promise<ImportedLines> {
  checkImportOptions(options);
  const [faults, warnings, noted] = [new FaultList(), new Warnings(), new Warnings()];
  const sheets = sheetsOf(await openFile(file, options.encoding, warnings), shapeOf());
  const grids = sheets.filter((each) => hasHeader(each, shapeOf(each)));
  const sheet =
    options.sheet === undefined ? (grids[0] ?? sheets[0]) : sheetNamed(sheets, options.sheet, file.name);
  const { label } = sheet;
  const shape = shapeOf(sheet);
  const header = findHeader(sheet, shape);
  if (lacks(header, shape).length > 0) throw missingHeader(sheet, header, shape);
  const table = readTable(sheet, header, shape, faults, noted);
  // Pay and verdicts are worked out afresh, and a dash is the usual way to write a day off.
  const isExpected = (code: string): boolean =>
    code === "COLUMNS_IGNORED" && (table.has("line") || table.has("driver"));
  for (const warning of noted.list())
    if (!isExpected(warning.code)) warnings.add(warning.code, phraseOf(warning));
  const unread = grids.filter((each) => each !== sheet).map(({ name }) => name ?? "");
  if (unread.length > 0)
    warnings.add(
      "SHEETS_IGNORED",
      say(
        "The lines were read from {label}. Not read: {unread}.",
        "As linhas foram lidas de {label}. Não lidas: {unread}.",
        { label, unread },
      ),
    );

  const finders = week.days.map((duties) => finder(duties));
  const seen = { line: new Set<string>(), driver: new Set<string>() };
  const lines = table.rows.map((row, index): RosterLine => {
    const [line, driver] = (["line", "driver"] as const).map((column) => {
      const value = unguarded(row.values[column]);
      if (seen[column].has(value))
        table.refuse(
          row,
          column,
          column === "line" ? "REPEATED_LINE" : "REPEATED_DRIVER",
          say("is in an earlier row too", "já aparece numa linha anterior"),
        );
      if (value !== "") seen[column].add(value);
      return value;
    });
    if (table.has("line") && line === "") table.refuse(row, "line", "MISSING_VALUE", NEEDS_VALUE);
    const days = DAYS.map((column, day) => {
      const cell = row.values[column];
      const duty = cell === "" ? undefined : finders[day](cell);
      if (!duty && cell !== "" && !meansNone(cell) && !DAY_OFF.includes(plainWord(cell))) {
        const why = say(
          "is no duty of {day}; leave a day off empty, or write OFF",
          "não é jornada de {day}; deixe a folga em branco, ou escreva FOLGA",
          { day: weekdayPhrase(day) },
        );
        table.refuse(row, column, "UNKNOWN_DUTY", why);
      }
      return duty?.code ?? null;
    });
    return { code: line || String(index + 1), days, driver: driver || null };
  });
  faults.throwIfAny();
  if (lines.length === 0)
    throw refusal("NO_LINES", say("{label} has no lines.", "{label} não traz nenhuma linha.", { label }));
  return { lines, warnings: warnings.list() };
}
