import { DAY, HOUR } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { DateOrder, TimeFormat } from "./mapping.js";
import { dateOfSerial, parseDate, SERIAL_DATE } from "./parse-date.js";

const CLOCK = /^(\d{1,3}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?(?:h|hs|hrs?|uhr)\.?)?$/;
const HOURS_AND_MINUTES = /^(\d{1,2}) ?(?:h|uhr)(?: ?(\d\d) ?(?:min|m)?(?: ?(\d\d) ?s)?)?$/;
const DIGITS_AND_WORD = /^(\d{1,2})\.(\d\d) ?uhr$|^(\d\d)(\d\d) ?(?:h|hs|hrs?|uhr)$/;
/** Schedulers write x for the small hours after the service day's midnight, and b for the evening before it. */
const HALF_DAY = /^(\d{1,2})(?:[:.]?(\d\d)(?::(\d\d))?)? ?(?:([ap])\.? ?(?:m\.?)?|([xb])m?)$/;
const HALF_DAY_STARTS: Record<string, Seconds> = { b: -12 * HOUR, a: 0, p: 12 * HOUR, x: DAY };
const NOON = /^(?:12(?::00)? ?)?(?:noon|midday|meio[- ]dia|mediod[ií]a|mittag)$/;
const MIDNIGHT = /^(?:12(?::00)? ?)?(?:midnight|meia[- ]noite|medianoche|mitternacht)$/;
/** "1.01:10" is .NET's, and "1 day, 1:10:00" Python's. */
const DAYS_BEFORE = /^(?:(\d)\.|(-?\d) days?,? \+?)(\d\d?:.+)$/;
const DAYS_AFTER = /^(.+?) ?\(?\+ ?(\d) ?d?\)?$/;
/** As XML writes a length of time, and OpenDocument a time cell. */
const ISO_DURATION = /^pt(?=\d)(?:(\d{1,3})h)?(?:(\d{1,4})m)?(?:(\d{1,6})s)?$/;
const SPAN = /^(\d.{1,14}?)(?: ?[-–—→] ?| (?:to|às|a|bis) )(\d.{1,14})$/i;
const DATE_AND_TIME =
  /^(.{6,40}?\d)(?:t|,? +)(\d\d?[:h].*?|\d{1,4} ?[ap]\.?m?\.?)(z| ?utc|(?<=:\d\d|\.\d+) ?[-+]\d\d:?\d\d)?$/;

/** The days on which a spreadsheet shows a time cell that is formatted as a date, and the whole days in it. */
const SPREADSHEET_DAYS: [RegExp, number][] = [
  [/^(?:1899-12-30|30[/.]12[/.]1899|12\/30\/1899|1900-01-00|0?0[/.]0?1[/.]1900|0?1\/0?0\/1900)[t ]+/, 0],
  [/^(?:1899-12-31|31[/.]12[/.]1899|12\/31\/1899|1900-01-01|0?1[/.]0?1[/.]1900)[t ]+/, 1],
];
const BARE_NUMBER = /^-?\d{1,6}(?:[.,]\d+)?$/;
/** So many numbers, none with 60 or more in the place of minutes, are not minutes or decimals by chance. */
const PROOF_OF_CLOCK = 12;

export const SECONDS_IN: Record<Exclude<TimeFormat, "CLOCK">, Seconds> = {
  DAYS: DAY,
  HOURS: HOUR,
  MINUTES: 60,
  SECONDS: 1,
};

export interface TimeCell {
  seconds: Seconds;
  /** YYYY-MM-DD, if the cell holds a date as well. */
  date: string | null;
  /** Its offset from UTC, if it gives one. */
  zone?: Seconds;
}

function tidy(cell: string): string {
  return cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^'/, "")
    .replace(/^[−–]/, "-")
    .replace(/(?<=\d) ?[:;] ?(?=\d\d)/g, ":");
}

/** The two times of a cell such as "06:00 - 06:50". Null if it holds anything else. */
export function splitSpan(cell: string): [start: string, end: string] | null {
  const [, start = "", end = ""] = SPAN.exec(cell) ?? [];
  return parseTime(tidy(start)) !== null && parseTime(tidy(end)) !== null ? [start, end] : null;
}

/** Reads a time as people and spreadsheets write it. Null if it is none, or could mean two things. */
export function parseTimeCell(cell: string, order?: DateOrder): TimeCell | null {
  if (cell.length > 80) return null;
  const text = tidy(cell);
  const alone = parseTime(text);
  if (alone !== null) return { seconds: alone, date: null };
  for (const [prefix, days] of SPREADSHEET_DAYS) {
    if (!prefix.test(text)) continue;
    const seconds = parseTime(text.replace(prefix, ""));
    return seconds === null ? null : { seconds: seconds + days * DAY, date: null };
  }
  const [, day = "", time = "", zone] = DATE_AND_TIME.exec(text) ?? [];
  const [date, seconds] = [parseDate(day, order), parseTime(time)];
  if (date === null || seconds === null) return null;
  return { seconds, date, ...(zone && { zone: parseZone(zone) }) };
}

function parseZone(zone: string): Seconds {
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d):?(\d\d)/.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (HOUR * Number(hours) + 60 * Number(minutes));
}

function parseTime(text: string): Seconds | null {
  const before = DAYS_BEFORE.exec(text);
  const after = DAYS_AFTER.exec(text);
  const [days, rest] = before
    ? [before[1] ?? before[2], before[3]]
    : after
      ? [after[2], after[1]]
      : [0, text];
  const time = parseWithinDay(rest);
  return time === null ? null : time + DAY * Number(days);
}

function parseWithinDay(text: string): Seconds | null {
  if (NOON.test(text)) return 12 * HOUR;
  if (MIDNIGHT.test(text)) return 0;
  const [iso, hours = 0, minutes = 0, seconds = 0] = ISO_DURATION.exec(text) ?? [];
  if (iso) return HOUR * Number(hours) + 60 * Number(minutes) + Number(seconds);
  const half = HALF_DAY.exec(text);
  if (half) {
    const [time, letter] = [clockTime(half[1], half[2], half[3]), half[4] ?? half[5]];
    if (time === null || time >= 13 * HOUR || (time < HOUR && letter === "p")) return null;
    return (time % (12 * HOUR)) + HALF_DAY_STARTS[letter];
  }
  const size = text.replace(/^-/, "");
  const parts =
    CLOCK.exec(size) ?? HOURS_AND_MINUTES.exec(size) ?? DIGITS_AND_WORD.exec(size)?.filter(Boolean);
  const time = parts ? clockTime(parts[1], parts[2], parts[3]) : null;
  return time !== null && size !== text ? 0 - time : time;
}

function clockTime(hours: string, minutes = "0", seconds = "0"): Seconds | null {
  const second = Number(seconds.replace(",", "."));
  if (Number(minutes) >= 60 || second >= 60) return null;
  return Number(hours) * HOUR + Number(minutes) * 60 + Math.round(second);
}

/** Whether the cell is a time by its form alone, as a bare number is not. */
export function looksLikeTime(cell: string): boolean {
  return (parseTimeCell(cell, "DAY_FIRST") ?? parseTimeCell(cell, "MONTH_FIRST")) !== null;
}

export function isBareNumber(cell: string): boolean {
  return BARE_NUMBER.test(tidy(cell));
}

/** What all of a table's bare numbers count, if only one reading fits them. `unit` is what their header says. */
export function formatOfNumbers(cells: string[], unit: TimeFormat | undefined): TimeFormat | null {
  const numbers = [...new Set(cells.map(tidy))];
  const all = (pattern: RegExp): boolean => numbers.every((number) => pattern.test(number));
  const some = (pattern: RegExp): boolean => numbers.some((number) => pattern.test(number));
  const dotted = all(/^\d\d?[.,][0-5]\d$/);
  // Under "(h)", 5.30 may still be half past five.
  if (unit && !(unit === "HOURS" && dotted)) return unit;
  // A time cell that lost its format has more decimals than a person types.
  if ((all(/^-?[012](?:[.,]\d+)?$/) || all(SERIAL_DATE)) && some(/[.,]\d{5}/)) return "DAYS";
  const proven = some(/^0\d/) || numbers.length >= PROOF_OF_CLOCK;
  if (dotted) return proven ? "CLOCK" : null;
  if (!all(/^-?\d+$/)) return null;
  if (some(/^0\d{3}/)) return "CLOCK";
  const read = numberReader(numbers, "CLOCK");
  if (numbers.some((number) => read(number) === null))
    return some(/^\d{5}/) && numbers.every((number) => Number(number) % 30 === 0) ? "SECONDS" : null;
  // As minutes, a number from 1800 on would be past six the next morning.
  return proven || numbers.some((number) => number.length === 4 && Number(number) >= 1800) ? "CLOCK" : null;
}

/** Reads the bare numbers of one table. */
export function numberReader(cells: string[], format: TimeFormat): (cell: string) => TimeCell | null {
  const dotted = cells.some((cell) => /[.,]/.test(cell));
  const width = cells.some((cell) => /\d{5}/.test(cell)) ? 6 : 4;
  return (cell) => {
    const text = tidy(cell).replace(",", ".");
    const date = format === "DAYS" ? dateOfSerial(text) : null;
    if (date) return { seconds: Math.round((Number(text) % 1) * DAY), date };
    if (format !== "CLOCK") return { seconds: Math.round(Number(text) * SECONDS_IN[format]), date: null };
    const [whole, decimals = ""] = text.replace("-", "").split(".");
    const [hours = "", minutes = "", seconds] = dotted
      ? [whole, decimals.padEnd(2, "0")]
      : (whole.padStart(width, "0").match(/../g) ?? []);
    const size = hours.length > 2 || minutes.length > 2 ? null : clockTime(hours, minutes, seconds);
    return size === null ? null : { seconds: text.startsWith("-") ? 0 - size : size, date: null };
  };
}
