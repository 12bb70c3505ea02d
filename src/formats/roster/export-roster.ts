import { stringify } from "csv-stringify/sync";
import type { Language } from "../../rules/messages/index.js";
import { refusal } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import { WEEKDAYS } from "../../weekdays.js";
import { writeCsv } from "../export/csv.js";
import { type ExportedFile, fileStem } from "../export/exported.js";
import { writePage } from "../export/html.js";
import { writeWorkbook } from "../export/workbook.js";
import type { DatedRoster, ExportedRoster } from "./exported-roster.js";
import { driverSheets, monthPages } from "./roster-pages.js";
import {
  checksTable,
  datedFindingsTable,
  dutiesTable,
  gridTable,
  monthTables,
  payTable,
  summaryTable,
} from "./roster-tables.js";

export type { ExportedRoster };

/** Each format's file, as its name ends. */
export const ROSTER_FILES = {
  GRID_CSV: "roster.csv",
  GRID_XLSX: "roster.xlsx",
  DUTIES_CSV: "duties.csv",
  MONTH_HTML: "month.html",
  MONTH_XLSX: "month.xlsx",
  DRIVER_SHEETS: "drivers.html",
  TODS: "employee_run_dates.txt",
} as const;

export type RosterFormat = keyof typeof ROSTER_FILES;

export function showsDates(format: RosterFormat): boolean {
  return !["GRID_CSV", "GRID_XLSX", "DUTIES_CSV"].includes(format);
}

export async function exportRoster(
  format: RosterFormat,
  roster: ExportedRoster,
  language: Language = "en",
): Promise<ExportedFile> {
  const { name, unrolled } = roster;
  const stem = `${fileStem(name)}-${ROSTER_FILES[format].split(".")[0]}`;
  if (format === "GRID_CSV") return writeCsv(stem, gridTable(roster, language), language);
  if (format === "DUTIES_CSV") return writeCsv(stem, dutiesTable(roster.week), "en");
  if (format === "GRID_XLSX")
    return writeWorkbook(
      stem,
      [gridTable, summaryTable, checksTable, payTable].map((make) => make(roster, language)),
    );
  if (!unrolled)
    throw refusal(
      "NEEDS_DATES",
      say(
        "This file shows real dates, so it needs a period.",
        "Este arquivo mostra datas, e por isso precisa de um período.",
      ),
    );

  const dated = { ...roster, unrolled };
  if (format === "TODS") return employeeRunDates(dated);
  if (format === "MONTH_XLSX")
    return writeWorkbook(stem, [...monthTables(dated, language), datedFindingsTable(dated, language)]);
  return writePage(
    stem,
    name,
    (format === "MONTH_HTML" ? monthPages : driverSheets)(dated, language),
    language,
  );
}

/** It is for programs, so ids are written exactly as they are, with no guard against formulas. */
function employeeRunDates({ unrolled: { dates, drivers }, serviceIds }: DatedRoster): ExportedFile {
  const rows = dates.flatMap(({ date, runsAs }, at) => {
    if (runsAs === null) return [];
    const service = serviceIds?.[runsAs] ?? WEEKDAYS[runsAs].toLowerCase();
    return drivers.flatMap(({ driver, duties }) =>
      duties[at] === null ? [] : [[date.replaceAll("-", ""), service, duties[at], driver]],
    );
  });
  const text = stringify([["date", "service_id", "run_id", "employee_id"], ...rows], {
    quoted_match: /[\r\n]/,
  });
  return { name: ROSTER_FILES.TODS, contentType: "text/csv; charset=utf-8", bytes: Buffer.from(text) };
}
