import type { Language } from "../../rules/messages/index.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { compliancePage } from "./compliance-page.js";
import { writeCsv } from "./csv.js";
import { dutyCards } from "./duty-cards.js";
import { type ExportedFile, type ExportedSchedule, fileStem } from "./exported.js";
import { type Content, writePage } from "./html.js";
import {
  dutyTable,
  eventTable,
  payLineTable,
  pieceTable,
  summaryTable,
  violationTable,
} from "./schedule-tables.js";
import type { Table } from "./table.js";
import { writeTods } from "./tods.js";
import { type Word, words } from "./words.js";
import { writeWorkbook } from "./workbook.js";

/** The files that a schedule can be written as, by the names they have in a download's URL. */
export const SCHEDULE_FILES = {
  TODS: "tods.zip",
  WORKBOOK: "schedule.xlsx",
  DUTIES_CSV: "duties.csv",
  PIECES_CSV: "pieces.csv",
  EVENTS_CSV: "events.csv",
  PAY_LINES_CSV: "pay-lines.csv",
  VIOLATIONS_CSV: "violations.csv",
  DUTY_CARDS: "cards.html",
  COMPLIANCE_REPORT: "compliance.html",
} as const;

export type ScheduleFile = (typeof SCHEDULE_FILES)[keyof typeof SCHEDULE_FILES];

type Part<Result> = (schedule: ExportedSchedule, language: Language) => Result;
type Writer = Part<ExportedFile | Promise<ExportedFile>>;

const stemOf = (name: string, title: string): string => `${fileStem(name)}-${fileStem(title).toLowerCase()}`;

function csvOf(tabulate: Part<Table>): Writer {
  return (schedule, language) => {
    const table = tabulate(schedule, language);
    return writeCsv(stemOf(schedule.name, table.title), table, language);
  };
}

function pageOf(word: Word, body: Part<Content>): Writer {
  return (schedule, language) => {
    const title = words(language)[word];
    return writePage(
      stemOf(schedule.name, title),
      `${title}: ${schedule.name}`,
      body(schedule, language),
      language,
    );
  };
}

const SHEETS = [summaryTable, dutyTable, eventTable, payLineTable, violationTable, pieceTable];

const WRITERS: Record<ScheduleFile, Writer> = {
  "tods.zip": writeTods,
  "schedule.xlsx": (schedule, language) =>
    writeWorkbook(
      fileStem(schedule.name),
      SHEETS.map((tabulate) => tabulate(schedule, language)),
    ),
  "duties.csv": csvOf(dutyTable),
  "pieces.csv": csvOf(pieceTable),
  "events.csv": csvOf(eventTable),
  "pay-lines.csv": csvOf(payLineTable),
  "violations.csv": csvOf(violationTable),
  "cards.html": pageOf("dutyCards", dutyCards),
  "compliance.html": pageOf("complianceReport", compliancePage),
};

export async function exportSchedule(
  schedule: ExportedSchedule,
  file: ScheduleFile,
  language: Language = "en",
): Promise<ExportedFile> {
  return WRITERS[file](schedule, language);
}

export function exportCard(schedule: ExportedSchedule, dutyCode: string, language: Language): ExportedFile {
  const duty = schedule.audit.duties.find(({ code }) => code === dutyCode);
  if (!duty) {
    const message = `The schedule has no duty ${quoted(dutyCode)}.`;
    throw new InputError({ code: "NOT_FOUND", message, field: ["duty"] });
  }
  const title = `${words(language).duty} ${duty.code}`;
  const card = dutyCards(schedule, language, [duty]);
  return writePage(stemOf(schedule.name, title), `${title}: ${schedule.name}`, card, language);
}
