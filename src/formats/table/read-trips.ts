import { groupBy } from "../../timetable/collections.js";
import type { TimetableDraft, TripDraft } from "../../timetable/draft.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { DAY } from "../../timetable/time-of-day.js";
import type { TripKind } from "../../timetable/timetable.js";
import { tripsAfterMidnight, tripsListedAfterMidnight, WRAP_SECONDS } from "../midnight.js";
import { counted, examples, type Warnings } from "../warnings.js";
import { plainWord, TRIP_TABLE } from "./columns.js";
import { areDayFractions, parseDayFraction, parseTimeCell } from "./parse-time.js";
import type { Sheet } from "./sheet.js";
import { readTable, type Table } from "./table.js";

type TripTable = Table<keyof typeof TRIP_TABLE.columns>;

interface TableTrip extends TripDraft {
  code: string;
  depot: string | null;
}

const KIND_WORDS: Record<TripKind, string[]> = {
  ON_DEMAND: ["ondemand"],
  OTHER_WORK: ["otherwork"],
  REVENUE: ["", "revenue", "service", "inservice", "comercial", "produtiva", "regular"],
  DEADHEAD: ["deadhead", "deadrun", "empty", "ociosa", "improdutiva", "deslocamento"],
  PULL_OUT: ["pullout", "saida", "saidadagaragem", "soltura"],
  PULL_IN: ["pullin", "pullback", "recolhida", "recolhimento", "recolhe"],
};
const KINDS = new Map(
  Object.entries(KIND_WORDS).flatMap(([kind, words]) => words.map((word) => [word, kind as TripKind])),
);

export function readTrips(sheet: Sheet, warnings: Warnings): TimetableDraft {
  const faults = new FaultList();
  const table = readTable(sheet, TRIP_TABLE, faults, warnings);
  if (table.has("from") !== table.has("to")) {
    faults.add("MISSING_COLUMN", `${table.label} needs both a "from" and a "to" column, or neither.`);
    faults.throwIfAny();
  }
  const { times, date } = readTimes(table, warnings);
  restoreCodes(table);
  const depots = new Map<string, string>();
  const trips = table.rows.map((row, index): TableTrip => {
    const { id, block, from, to, route, depot, duty } = row.values;
    for (const column of ["id", "from", "to"] as const) {
      if (table.has(column) && !row.values[column])
        table.refuse(row, column, "MISSING_VALUE", "needs a value");
    }
    const kind = KINDS.get(plainWord(row.values.kind));
    if (!kind) table.refuse(row, "kind", "INVALID_VALUE", "is not revenue, deadhead, pullout or pullin");
    if (block && depot) {
      const first = depots.get(block) ?? depot;
      if (first !== depot)
        table.refuse(
          row,
          "depot",
          "INVALID_VALUE",
          `differs from ${quoted(first)}, the depot of block ${quoted(block)}`,
        );
      depots.set(block, first);
    }
    const code = id || String(index + 1);
    return {
      code,
      block: block || null,
      from,
      to,
      route,
      kind,
      duty,
      depot: depot || null,
      origin: row.origin,
      ...times[index],
    };
  });
  if (table.rows.length === 0) faults.add("NO_TRIPS", `${table.label} has a header but no trips.`);
  faults.throwIfAny();
  warnOfLookalikes(
    table.label,
    "blocks",
    trips.map(({ block }) => block),
    warnings,
  );
  warnOfLookalikes(
    table.label,
    "places",
    trips.flatMap(({ from, to }) => [from, to]),
    warnings,
  );
  warnOfLookalikes(
    table.label,
    "duties",
    trips.map(({ duty }) => duty),
    warnings,
  );
  if (date === null) carryOverMidnight(trips, warnings);
  return { trips, blocks: [...depots].map(([code, depot]) => ({ code, depot })), serviceDate: date };
}

/** Spreadsheets write long numbers as 1.23E+11. That is undone if no digit was lost, since it can merge two codes. */
function restoreCodes(table: TripTable): void {
  for (const row of table.rows) {
    for (const column of ["id", "block", "duty", "from", "to"] as const) {
      const [cell, decimals = "", exponent] = /^\d(?:[.,](\d+))?e\+(\d\d)$/i.exec(row.values[column]) ?? [];
      if (cell === undefined) continue;
      const code = Number(cell.replace(",", "."));
      if (decimals.length >= Number(exponent) && Number.isSafeInteger(code))
        row.values[column] = String(code);
      else
        table.refuse(
          row,
          column,
          "INVALID_VALUE",
          "is a code that a spreadsheet rounded; format the column as text",
        );
    }
  }
}

/** "Centro" and "centro", or 7, 007 and 7.0, are kept apart, but are seldom meant to be. */
function warnOfLookalikes(
  label: string,
  nouns: string,
  codes: (string | null | undefined)[],
  warnings: Warnings,
): void {
  const looks = (code: string): string =>
    code
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\p{M}\s]/gu, "")
      .replace(/^0*(\d{1,15})(?:[.,]0+)?$/, "$1");
  const groups = groupBy(new Set(codes.flatMap((code) => code || [])), looks);
  const alike = [...groups.values()].filter(({ length }) => length > 1).flat();
  if (alike.length > 0)
    warnings.add(
      "SIMILAR_CODES",
      `${label}: these look alike, but were read as different ${nouns}: ${examples(alike)}.`,
    );
}

function readTimes(
  table: TripTable,
  warnings: Warnings,
): { times: { start: number; end: number }[]; date: string | null } {
  const fractions = areDayFractions(table.rows.flatMap(({ values }) => [values.start, values.end]));
  if (fractions)
    warnings.add(
      "TIMES_AS_FRACTIONS",
      `${table.label}: times are bare numbers, and were read as fractions of a day.`,
    );
  const parse = fractions ? parseDayFraction : parseTimeCell;
  const cells = table.rows.map(({ values }) => ({ start: parse(values.start), end: parse(values.end) }));
  const date = cells.flatMap(({ start }) => start?.date ?? []).sort()[0] ?? null;

  const times = table.rows.map((row, index) => {
    const [start, end] = (["start", "end"] as const).map((column) => {
      const cell = cells[index][column];
      if (!cell) {
        table.refuse(
          row,
          column,
          "INVALID_TIME",
          "is not a time; write it as 05:30, 25:10:00, 5:30 PM or 5h30",
        );
      } else if ((cell.date === null) !== (date === null)) {
        table.refuse(
          row,
          column,
          "INVALID_TIME",
          "is unlike the other times; give all of them a date, or none",
        );
      } else
        return cell.seconds + (cell.date && date ? (Date.parse(cell.date) - Date.parse(date)) / 1000 : 0);
      return Number.NaN;
    });
    const crossesMidnight = date === null && start - end >= WRAP_SECONDS && start - end < DAY;
    if (end < start && !crossesMidnight) {
      table.refuse(row, "end", "ENDS_BEFORE_START", `is before the start, ${quoted(row.values.start)}`);
    }
    return { start, end };
  });
  return { times, date };
}

function carryOverMidnight(trips: TableTrip[], warnings: Warnings): void {
  // A file that writes 25:10 anywhere means the early morning when it writes 01:10.
  const countsPast24 = trips.some(({ end }) => end > DAY);
  const moved = new Set(trips.filter(({ start, end }) => end < start));
  for (const trip of moved) trip.end += DAY;
  for (const [code, block] of groupBy(trips, (trip) => trip.block)) {
    if (!code || (countsPast24 && !block.some((trip) => moved.has(trip)))) continue;
    const listed = tripsListedAfterMidnight(block);
    for (const trip of listed.length > 0 ? listed : tripsAfterMidnight(block)) {
      trip.start += DAY;
      trip.end += DAY;
      moved.add(trip);
    }
  }
  if (moved.size === 0) return;
  const codes = examples([...moved].map(({ code }) => code));
  warnings.add(
    "MIDNIGHT_CROSSED",
    `Read ${counted(moved.size, "trip")} as running past midnight, into the next day: ${codes}.`,
  );
}
