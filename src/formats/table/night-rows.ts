import { groupBy } from "../../timetable/collections.js";
import { say } from "../../timetable/phrase.js";
import { DAY, HOUR } from "../../timetable/time-of-day.js";
import {
  LONGEST_WAIT_OVER_MIDNIGHT,
  shift,
  tripsAfterMidnight,
  tripsListedAfterMidnight,
} from "../midnight.js";
import type { Warnings } from "../warnings.js";
import { TIME_FORMAT_OPTION } from "./mapping.js";
import { cellFault } from "./table.js";
import type { TripRow, TripTable } from "./trip-rows.js";

const HALF_DAY = 12 * HOUR;

/** The rows that follow one another: those of each block, of each duty, and all that have neither. */
function sequencesIn(rows: TripRow[]): { blocks: TripRow[][]; duties: TripRow[][]; loose: TripRow[][] } {
  const groups = (keyOf: (row: TripRow) => string | null | undefined): TripRow[][] =>
    [...groupBy(rows, keyOf)].flatMap(([key, group]) => (key ? [group] : []));
  return {
    blocks: groups(({ block }) => block),
    duties: groups(({ duty }) => duty),
    loose: groups(({ block, duty }) => (block || duty ? null : "all")),
  };
}

/** Moves the small hours of a night's work past 24:00. Returns the rows that now run into the next day. */
export function carryOverMidnight(rows: TripRow[], daysGiven: boolean): Set<TripRow> {
  // A file that writes 25:10 anywhere means the early morning when it writes 01:10.
  const countsPast24 = rows.some(({ end }) => end > DAY);
  const moved = new Set(rows.filter(({ start, end }) => end < start));
  for (const trip of moved) trip.end += DAY;
  if (daysGiven) return moved;
  const carry = (sequences: TripRow[][], afterMidnight: (sequence: TripRow[]) => TripRow[]): void => {
    for (const sequence of sequences) {
      if (countsPast24 && !sequence.some((trip) => moved.has(trip))) continue;
      for (const trip of afterMidnight(sequence).filter(({ start }) => start < DAY)) {
        shift(trip, DAY);
        moved.add(trip);
      }
    }
  };
  const asListed = (sequence: TripRow[]): TripRow[] => {
    const listed = tripsListedAfterMidnight(sequence);
    return listed.length > 0 ? listed : tripsAfterMidnight(sequence);
  };
  const { blocks, duties, loose } = sequencesIn(rows);
  carry([...blocks, ...loose], asListed);
  // A duty's trips take the rest of their block's night with them, and those the rest of their duty's.
  for (let size = -1; size !== moved.size; ) {
    size = moved.size;
    carry([...duties, ...blocks], tripsAfterMidnight);
  }
  return moved;
}

/** Finds 1:00 listed after 12:50. Which other rows are in the afternoon cannot be known, so none is moved. */
export function checkTwelveHourClock(table: TripTable, rows: TripRow[], warnings: Warnings): void {
  const stepsBack = Object.values(sequencesIn(rows))
    .flat()
    .flatMap((sequence) =>
      sequence.filter(({ start, row }, index) => {
        const previous = sequence[index - 1];
        if (!previous || previous.end >= 13 * HOUR || start < HOUR || /[apx]/i.test(row.values.start))
          return false;
        return (
          start + HALF_DAY >= previous.end && start + HALF_DAY - previous.end <= LONGEST_WAIT_OVER_MIDNIGHT
        );
      }),
    );
  const endsByOne = rows.every(({ end }) => end < 13 * HOUR);
  if (stepsBack.length === 0) {
    if (endsByOne) warnOfEarlyHours(table, rows, warnings);
    return;
  }
  const why = say(
    "is listed after a time near noon, as on a 12-hour clock; add AM and PM or write 13:00, or, if it is in the early morning, set {option} to clock",
    "vem depois de um horário perto do meio-dia, como em um relógio de 12 horas; acrescente AM e PM ou escreva 13:00; se for de madrugada, defina {option} como clock",
    { option: TIME_FORMAT_OPTION },
  );
  const [{ row }] = stepsBack;
  if (endsByOne) table.refuse(row, "start", "TWELVE_HOUR_CLOCK", why);
  else
    warnings.add("TWELVE_HOUR_CLOCK", cellFault(row.origin, table.heading("start"), row.values.start, why));
}

/** A day that runs until noon, has no afternoon and has trips at 2:00 has more likely lost its PMs. */
function warnOfEarlyHours(table: TripTable, rows: TripRow[], warnings: Warnings): void {
  const early = rows.find(
    ({ start, row }) => start >= HOUR && start < 4 * HOUR && !/[apx]/i.test(row.values.start),
  );
  if (!early || rows.every(({ end }) => end < 11 * HOUR)) return;
  const why = say(
    "was read as early morning, though the table has no time from 13:00 on; on a 12-hour clock, add AM and PM",
    "foi lido como madrugada, embora a tabela não tenha horários a partir de 13:00; em um relógio de 12 horas, acrescente AM e PM",
  );
  warnings.add(
    "TWELVE_HOUR_CLOCK",
    cellFault(early.row.origin, table.heading("start"), early.row.values.start, why),
  );
}
