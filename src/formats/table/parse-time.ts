import { DAY, HOUR, isIsoDate } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";

const CLOCK = /^(\d{1,3}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?h)?$/;
const HOURS_AND_MINUTES = /^(\d{1,2}) ?h(?: ?(\d\d) ?(?:min|m)?(?: ?(\d\d) ?s)?)?$/;
const HALF_DAY = /^(.+?) ?([ap])\.? ?(?:m\.?)?$/;
const ISO_DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)[t ](.+)$/;

/** The days on which a spreadsheet shows a time cell that is formatted as a date, and the whole days in it. */
const SPREADSHEET_DAYS: [RegExp, number][] = [
  [/^(?:1899-12-30|30[/.]12[/.]1899|12\/30\/1899|1900-01-00|0?0[/.]0?1[/.]1900|0?1\/0?0\/1900)[t ]+/, 0],
  [/^(?:1899-12-31|31[/.]12[/.]1899|12\/31\/1899|0?1[/.]0?1[/.]1900|1 day,)[t ]+/, 1],
];

export interface TimeCell {
  seconds: Seconds;
  /** YYYY-MM-DD, if the cell holds a date as well. */
  date: string | null;
}

/** Reads a time as people and spreadsheets write it. Null if it is none, or could mean two things. */
export function parseTimeCell(cell: string): TimeCell | null {
  const text = cell.normalize("NFKC").toLowerCase().replace(/^'/, "").replace(/^[−–]/, "-");
  for (const [prefix, days] of SPREADSHEET_DAYS) {
    if (!prefix.test(text)) continue;
    const seconds = parseTime(text.replace(prefix, ""));
    return seconds === null ? null : { seconds: seconds + days * DAY, date: null };
  }
  const [, date = null, time = text] = ISO_DATE_AND_TIME.exec(text) ?? [];
  const seconds = parseTime(time);
  return seconds === null || (date !== null && !isIsoDate(date)) ? null : { seconds, date };
}

function parseTime(text: string): Seconds | null {
  if (text.length > 40) return null;
  const half = HALF_DAY.exec(text);
  if (half) {
    const time = parseClock(/^\d\d?$/.test(half[1]) ? `${half[1]}:00` : half[1]);
    if (time === null || time >= 13 * HOUR || (time < HOUR && half[2] === "p")) return null;
    return (time % (12 * HOUR)) + (half[2] === "p" ? 12 * HOUR : 0);
  }
  if (!text.startsWith("-")) return parseClock(text);
  const size = parseClock(text.slice(1));
  return size === null ? null : 0 - size;
}

function parseClock(text: string): Seconds | null {
  const parts = CLOCK.exec(text) ?? HOURS_AND_MINUTES.exec(text);
  if (!parts) return null;
  const [hours, minutes, seconds] = parts.slice(1).map((part) => Number(part?.replace(",", ".") ?? 0));
  return minutes < 60 && seconds < 60 ? hours * HOUR + minutes * 60 + Math.round(seconds) : null;
}

/**
 * Whether bare numbers are time cells that lost their format, and so fractions of a day. One alone could be
 * anything (is 0.30 half past midnight?), so all must be, and one must have more decimals than a person types.
 */
export function areDayFractions(cells: string[]): boolean {
  return (
    cells.every((cell) => /^-?[012](?:[.,]\d+)?$/.test(cell)) && cells.some((cell) => /[.,]\d{5}/.test(cell))
  );
}

export function parseDayFraction(cell: string): TimeCell {
  return { seconds: Math.round(Number(cell.replace(",", ".")) * DAY), date: null };
}
