import { weekdayPhrase } from "../../roster/resolve-lines.js";
import type { Week, WeekDuty } from "../../roster/week.js";
import { FaultList } from "../../timetable/fault-list.js";
import { refusal } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import { DAY, HOUR } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { checkImportOptions, type ImportOptions, type InputFile } from "../import-options.js";
import type { ImportWarning } from "../imported.js";
import { type OpenedFile, openFile } from "../open-file.js";
import { sheetNamed, sheetsOf } from "../table/choose-sheets.js";
import { weekdayOf, weekdaysOf } from "../table/day-types.js";
import { findHeader, hasHeader, lacks } from "../table/find-header.js";
import type { TableMapping } from "../table/mapping.js";
import { unguarded } from "../table/read-duty-table.js";
import { readTimes } from "../table/read-times.js";
import type { Sheet } from "../table/sheet.js";
import { missingHeader, NEEDS_VALUE, readTable, type Table, type TableRow } from "../table/table.js";
import type { TripRow, TripTable } from "../table/trip-rows.js";
import { parseLength, unitIn } from "../table/units.js";
import { Warnings } from "../warnings.js";
import { WEEK_TABLE, type WeekColumn } from "./week-table.js";

export type WeekOptions = Pick<ImportOptions, "encoding" | "sheet" | "mapping">;

export interface ImportedWeek {
  week: Week;
  warnings: ImportWarning[];
}

const LONGEST_SPREAD: Seconds = 2 * DAY;
/** Where a table gives no night minutes, they are the duty's time between these. */
const [NIGHTFALL, DAWN]: Seconds[] = [22 * HOUR, 29 * HOUR];

/** Reads a duty table: CSV or a workbook, whose sheets may be named for their days in place of a column. */
export async function readWeek(file: InputFile, options: WeekOptions = {}): Promise<ImportedWeek> {
  checkImportOptions(options);
  const warnings = new Warnings();
  return weekIn(await openFile(file, options.encoding, warnings), options, warnings);
}

export function weekIn(file: OpenedFile, options: WeekOptions, warnings: Warnings): ImportedWeek {
  const sheets = sheetsOf(file, WEEK_TABLE);
  const fitting =
    options.sheet === undefined
      ? sheets.filter((sheet) => hasHeader(sheet, WEEK_TABLE))
      : [sheetNamed(sheets, options.sheet, file.name)];
  const faults = new FaultList();
  const days = Array.from({ length: 7 }, () => new Map<string, WeekDuty>());
  for (const sheet of fitting.length > 0 ? fitting : [sheets[0]])
    readSheet(sheet, days, options.mapping ?? {}, faults, warnings);
  faults.throwIfAny();

  const { name } = file;
  const idle = days.flatMap(({ size }, day) => (size === 0 ? weekdayPhrase(day) : []));
  if (idle.length === 7)
    throw refusal("NO_DUTIES", say("{name} lists no duties.", "{name} não traz jornadas.", { name }));
  for (const day of idle)
    warnings.add(
      "DAY_WITHOUT_DUTIES",
      say("{name} has no duties on {day}.", "{name} não traz jornadas para {day}.", { name, day }),
    );
  const unread = sheets.filter((sheet) => !fitting.includes(sheet)).map((sheet) => sheet.name ?? "");
  if (unread.length > 0)
    warnings.add(
      "SHEETS_IGNORED",
      say("{name}: these sheets were not read: {unread}.", "{name}: estas abas não foram lidas: {unread}.", {
        name,
        unread,
      }),
    );
  return { week: { days: days.map((duties) => [...duties.values()]) }, warnings: warnings.list() };
}

function readSheet(
  sheet: Sheet,
  days: Map<string, WeekDuty>[],
  mapping: TableMapping,
  faults: FaultList,
  warnings: Warnings,
): void {
  const header = findHeader(sheet, WEEK_TABLE);
  if (lacks(header, WEEK_TABLE).length > 0) throw missingHeader(sheet, header, WEEK_TABLE);
  const table = readTable(sheet, header, WEEK_TABLE, faults, warnings);
  // Of a trip, 8:00 may be minutes and seconds. Of a duty it is hours.
  for (const { values } of table.rows) values.duration = values.duration.replace(/^\d+:\d\d$/, "$&:00");
  // A duty's times are read as a trip's are: the table has every column that this looks at.
  const timed = table.rows.map((row) => ({ row, activity: "REVENUE" }) as unknown as TripRow);
  readTimes(table as unknown as TripTable, timed, mapping, undefined, warnings);

  const ofSheet = weekdaysOf(sheet.name ?? "");
  if (!table.has("days") && !ofSheet && timed.some(({ date }) => date === null)) {
    const message = say(
      '{label} does not say on which days its duties run. Add a column "days", with such values as Mon-Fri and Sat.',
      '{label} não diz em que dias as jornadas operam. Acrescente a coluna "dias", com valores como seg-sex e sáb.',
      { label: sheet.label },
    );
    throw refusal("MISSING_COLUMN", message);
  }
  for (const [index, row] of table.rows.entries()) {
    const { start, end, date } = timed[index];
    const weekdays = table.has("days") ? weekdaysOf(row.values.days) : date ? [weekdayOf(date)] : ofSheet;
    if (!weekdays?.length)
      table.refuse(
        row,
        "days",
        "INVALID_DAYS",
        say(
          "names no weekday; write Mon, Mon-Fri or Sat, Sun",
          "não indica dia da semana; escreva seg, seg-sex ou sáb, dom",
        ),
      );
    const duty = dutyOf(table, row, start, end < start ? end + DAY : end);
    const taken = weekdays?.find((day) => duty.code !== "" && days[day].has(duty.code));
    if (taken !== undefined) {
      const why = say(
        "is on {day} twice; give each duty one row",
        "aparece duas vezes em {day}; use uma linha por jornada",
        { day: weekdayPhrase(taken) },
      );
      table.refuse(row, "duty", "REPEATED_DUTY", why);
    }
    for (const day of weekdays ?? []) days[day].set(duty.code, duty);
  }
}

function dutyOf(
  table: Table<WeekColumn>,
  row: TableRow<WeekColumn>,
  signOn: Seconds,
  signOff: Seconds,
): WeekDuty {
  const { values } = row;
  const spreadMinutes = (signOff - signOn) / 60;
  if (values.duty === "") table.refuse(row, "duty", "MISSING_VALUE", NEEDS_VALUE);
  if (signOff - signOn > LONGEST_SPREAD || Math.abs(signOn) > LONGEST_SPREAD)
    table.refuse(
      row,
      table.has("end") ? "end" : "duration",
      "INVALID_TIME",
      say(
        "makes a duty that lies more than two days from its own",
        "põe a jornada a mais de dois dias do seu",
      ),
    );
  const minutesIn = (column: WeekColumn, absent: number): number => {
    const cell = values[column];
    if (cell === "") return absent;
    const unit = cell.includes(":") ? "HOURS" : unitIn(table.heading(column));
    const seconds = parseLength(cell, unit);
    if (seconds === null || seconds > 10 * DAY)
      table.refuse(
        row,
        column,
        "INVALID_NUMBER",
        say(
          "is not a length of time; write it as 450 or 7:30",
          "não é uma duração; escreva-a como 450 ou 7:30",
        ),
      );
    // 7.5 for a duty of eight hours is not minutes.
    else if (
      !unit &&
      (column === "work" || column === "paid") &&
      seconds > 0 &&
      seconds <= 24 * 60 &&
      spreadMinutes >= 240
    )
      table.refuse(
        row,
        column,
        "INVALID_NUMBER",
        say(
          'looks like hours, but counts minutes; add "(h)" to the header',
          'parece horas, mas conta minutos; acrescente "(h)" ao cabeçalho',
        ),
      );
    return (seconds ?? 0) / 60;
  };
  const workMinutes = minutesIn("work", spreadMinutes);
  return {
    code: unguarded(values.duty),
    signOn,
    signOff,
    depot: unguarded(values.depot) || null,
    type: unguarded(values.type) || null,
    workMinutes,
    countedMinutes: minutesIn("counted", workMinutes),
    drivingMinutes: minutesIn("driving", workMinutes),
    nightMinutes: minutesIn("night", nightSeconds(signOn, signOff) / 60),
    overtimeMinutes: minutesIn("overtime", 0),
    paidMinutes: minutesIn("paid", workMinutes),
  };
}

function nightSeconds(start: Seconds, end: Seconds): Seconds {
  const overlapOn = (day: number): Seconds =>
    Math.max(0, Math.min(end, day * DAY + DAWN) - Math.max(start, day * DAY + NIGHTFALL));
  return [-3, -2, -1, 0, 1, 2, 3].reduce((sum, day) => sum + overlapOn(day), 0);
}
