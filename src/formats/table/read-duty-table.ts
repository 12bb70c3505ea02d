import { groupBy } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import { refusal } from "../../timetable/input-error.js";
import { firstFew, phraseOf, quoted, say } from "../../timetable/phrase.js";
import { byTime, DAY } from "../../timetable/time-of-day.js";
import type { Task, Timetable } from "../../timetable/timetable.js";
import type { ImportedDuty } from "../imported.js";
import type { OpenedFile } from "../open-file.js";
import { optionName, Warnings } from "../warnings.js";
import { sheetNamed, sheetsOf } from "./choose-sheets.js";
import { findHeader, hasHeader, lacks } from "./find-header.js";
import { warnOfLookalikes } from "./group-codes.js";
import { parseTimeCell } from "./parse-time.js";
import { DUTY_TABLE } from "./shapes.js";
import type { Sheet } from "./sheet.js";
import { missingHeader, readTable, type Table } from "./table.js";

type DutyTable = Table<keyof typeof DUTY_TABLE.columns>;
type DutyRow = DutyTable["rows"][number];

interface SheetRead {
  duties: ImportedDuty[];
  warnings: Warnings;
  table: DutyTable;
}

const SCHEDULE_SHEET_OPTION = optionName("sheet", "--schedule-sheet");

/** Our CSV puts an apostrophe before text that a spreadsheet would take for a formula. */
export const unguarded = (text: string): string =>
  text.replace(/(?<=^|[,;\t\r\n])'(?=[\s"]*[=+\-@＝＋－＠])/g, "");

/** A spreadsheet makes 7 of 007, and 7,5 of 7.50. */
function asNumber(typed: string): string {
  const code = typed.replace(/[０-９]/g, (digit) => digit.normalize("NFKC"));
  return /^'?\d{1,15}([.,]\d+)?(e\+\d\d)?$/i.test(code)
    ? String(Number(code.replace("'", "").replace(",", ".")))
    : code;
}

/** Finds things by their codes, as a spreadsheet may have rewritten them. */
export function finder<Item extends { code: string }>(items: Item[]): (text: string) => Item | undefined {
  const exact = new Map(items.map((item) => [item.code, item]));
  const loose = groupBy(items, ({ code }) => asNumber(code.normalize("NFC").trim()));
  return (text) => {
    const alike = loose.get(asNumber(unguarded(text)));
    return exact.get(text) ?? exact.get(unguarded(text)) ?? (alike?.length === 1 ? alike[0] : undefined);
  };
}

function taskReader(table: DutyTable, timetable: Timetable): (row: DutyRow) => Task[] {
  const [findTask, findTrip] = [finder(timetable.tasks), finder(timetable.trips)];
  const legs = timetable.tasks.flatMap((task) => task.legs.map((leg) => ({ ...leg, task })));
  const legsOf = groupBy(legs, ({ trip }) => trip);
  const blocks = groupBy(timetable.tasks, ({ block }) => asNumber(block));
  const startOf = ({ values }: DutyRow): number | undefined =>
    parseTimeCell(values.start, "DAY_FIRST")?.seconds;
  const rowsOfTrip = groupBy(table.rows, ({ values }) => values.trip);
  // A spreadsheet shows 25:10 as 01:10.
  const since = (start: number, time: number): number => (((time - start) % DAY) + DAY) % DAY;

  /** A trip with a relief has a row for each driver, and each part goes to the last to start by then. */
  const tasksOfTrip = (code: string, row: DutyRow): Task[] | undefined => {
    const own = legsOf.get(findTrip(code)?.code ?? "");
    const starts = (rowsOfTrip.get(row.values.trip) ?? []).flatMap((other) => startOf(other) ?? []);
    const start = startOf(row);
    const isOwn = (time: number): boolean =>
      start === undefined || starts.every((other) => since(other, time) >= since(start, time));
    return own?.filter((leg) => isOwn(leg.start)).map(({ task }) => task);
  };
  /** A spreadsheet makes a date of the code 4/2, but leaves the row's block and time alone. */
  const taskAt = (row: DutyRow): Task[] | undefined => {
    const start = startOf(row);
    if (
      start === undefined ||
      !/^[\p{L}\d]{1,4}[-/. ]+[\p{L}\d]{1,4}([-/. ]+\d+)?( 00:00:00)?$/u.test(row.values.task)
    )
      return undefined;
    const task = blocks
      .get(asNumber(row.values.block))
      ?.find((own) => /^\d+\/\d+$/.test(own.code) && since(own.start, start) < own.end - own.start);
    return task && [task];
  };

  const column = (["tasks", "task", "trip"] as const).find(table.has) ?? "tasks";
  return (row) => {
    const cell = row.values[column];
    const lookUp = (code: string): Task[] | undefined => {
      const task = column === "trip" ? undefined : findTask(code);
      return task ? [task] : column === "trip" ? tasksOfTrip(code, row) : taskAt(row);
    };
    // A code may hold any of the marks that people put between codes, so the widest reading that fits is taken.
    const read = (text: string, marks: RegExp[]): Task[] => {
      const found = text === "" ? [] : lookUp(text);
      if (found) return found;
      if (marks.length > 0) return text.split(marks[0]).flatMap((part) => read(part.trim(), marks.slice(1)));
      const why = say(
        "names {code}, which the timetable does not have",
        "cita {code}, que o quadro não tem",
        { code: quoted(text) },
      );
      table.refuse(row, column, "UNKNOWN_TASK", why);
      return [];
    };
    return read(cell, [/ \| /, /[|\n]/, /[,;]/, /\s+/]);
  };
}

function readSheet(sheet: Sheet, timetable: Timetable): SheetRead {
  const [faults, noted, warnings] = [new FaultList(), new Warnings(), new Warnings()];
  const header = findHeader(sheet, DUTY_TABLE);
  if (lacks(header, DUTY_TABLE).length > 0) throw missingHeader(sheet, header, DUTY_TABLE);
  const table = readTable(sheet, header, DUTY_TABLE, faults, noted);
  // Times, pay and verdicts are worked out afresh, so their columns are meant to go unread.
  for (const warning of noted.list())
    if (warning.code !== "COLUMNS_IGNORED") warnings.add(warning.code, phraseOf(warning));
  const tasksIn = taskReader(table, timetable);
  const rows = table.rows.map((row) => ({ row, duty: unguarded(row.values.duty), tasks: tasksIn(row) }));
  const byDuty = groupBy(
    rows.filter(({ tasks }) => tasks.length > 0),
    ({ duty }) => duty,
  );
  const { label } = sheet;
  const unassigned = new Set(byDuty.get("")?.flatMap(({ tasks }) => tasks.map(({ code }) => code)));
  byDuty.delete("");
  faults.throwIfAny();
  if (byDuty.size === 0)
    throw refusal(
      "NO_DUTIES",
      say("{label} gives no task to any duty.", "{label} não dá nenhuma tarefa a nenhuma jornada.", {
        label,
      }),
    );
  if (unassigned.size > 0)
    warnings.add(
      "TASKS_WITHOUT_DUTY",
      say(
        "{label} lists these tasks with no duty: {unassigned}.",
        "{label} lista estas tarefas sem jornada: {unassigned}.",
        { label, unassigned },
      ),
    );
  // Our own sheet of events lists sign-ons and breaks, which have no task.
  const idle = table.has("sequence") ? [] : rows.filter(({ duty, tasks }) => duty && tasks.length === 0);
  if (idle.length > 0) {
    const message = say(
      "{label}: a duty is given no task or trip in {count|row|rows} {numbers}. Any work there is not counted; to count it, list it in the trip table.",
      "{label}: uma jornada não tem tarefa nem viagem {count|na linha|nas linhas} {numbers}. Se houver trabalho ali, ele não é contado; para contá-lo, liste-o na tabela de viagens.",
      { label, count: idle.length, numbers: firstFew(idle.map(({ row }) => String(row.source.number))) },
    );
    warnings.add("ROWS_SKIPPED", message);
  }
  warnOfLookalikes(label, "duty", [...byDuty.keys()], warnings);
  const duties = [...byDuty].map(([code, own]) => ({
    code,
    taskCodes: [...new Set(own.flatMap(({ tasks }) => tasks))].sort(byTime).map((task) => task.code),
  }));
  return { duties, warnings, table };
}

/** As exported, each duty's events are numbered from 1 with no gap. Moving one to another duty breaks that. */
function isRenumbered({ rows, has }: DutyTable): boolean {
  const isWhole = (own: DutyRow[]): boolean =>
    own
      .map(({ values }) => Number(values.sequence))
      .sort((a, b) => a - b)
      .every((number, index) => number === index + 1);
  return has("sequence") && ![...groupBy(rows, ({ values }) => values.duty).values()].every(isWhole);
}

function dutiesDiffering(one: SheetRead, other: SheetRead): Set<string> {
  const tellings = groupBy([...one.duties, ...other.duties], (duty) => JSON.stringify(duty));
  return new Set([...tellings.values()].flatMap((alike) => (alike.length === 1 ? alike[0].code : [])));
}

/** Untouched events show the schedule as it was exported, so the edited sheet is the first to differ from them. */
function editedOf(first: SheetRead, others: SheetRead[]): SheetRead {
  const events = others.find(({ table }) => table.has("sequence"));
  if (!events) return first;
  if (isRenumbered(events.table)) return dutiesDiffering(first, events).size > 0 ? events : first;
  return [first, ...others].find((sheet) => dutiesDiffering(sheet, events).size > 0) ?? first;
}

/** The duties in our own workbook or CSV, edited or not, or in any table of duties and their tasks or trips. */
export function readDutyTable(
  file: OpenedFile,
  timetable: Timetable,
  wanted: string | undefined,
  warnings: Warnings,
): ImportedDuty[] {
  const sheets = sheetsOf(file, DUTY_TABLE);
  const fitting =
    wanted === undefined
      ? sheets.filter((sheet) => hasHeader(sheet, DUTY_TABLE))
      : [sheetNamed(sheets, wanted, file.name)];
  const first = readSheet(fitting[0] ?? sheets[0], timetable);
  // Our workbook tells the schedule by duty, by event and by piece, and any of those may have been edited.
  const having = (column: "sequence" | "block"): Sheet[] =>
    fitting.slice(1).filter((sheet) => findHeader(sheet, DUTY_TABLE).positions.has(column));
  const events = having("sequence");
  const isOurs = events.length > 0;
  // The sheet of violations names duties and tasks too, but no blocks.
  const others = isOurs
    ? [...new Set([...events, ...having("block")])].map((sheet) => readSheet(sheet, timetable))
    : [];
  const taken = editedOf(first, others);
  for (const warning of taken.warnings.list()) warnings.add(warning.code, phraseOf(warning));
  for (const other of [first, ...others]) {
    const differing = dutiesDiffering(taken, other);
    if (differing.size === 0) continue;
    const message = say(
      "The duties were read from {taken}, which seems to be the edited one. {other} differs in {differing}; to read that instead, name it with {option}.",
      "As jornadas foram lidas de {taken}, que parece ser a editada. {other} difere em {differing}; para ler essa outra, indique-a com {option}.",
      { taken: taken.table.label, other: other.table.label, differing, option: SCHEDULE_SHEET_OPTION },
    );
    warnings.add("SHEETS_DIFFER", message);
  }
  if (!isOurs && fitting.length > 1) {
    const message = say(
      "The duties were read from {label}. Not read: {unread}. Choose another sheet with {option}.",
      "As jornadas foram lidas de {label}. Não lidas: {unread}. Escolha outra aba com {option}.",
      {
        label: first.table.label,
        unread: fitting.slice(1).map(({ name }) => name ?? ""),
        option: SCHEDULE_SHEET_OPTION,
      },
    );
    warnings.add("SHEETS_IGNORED", message);
  }
  return taken.duties;
}
