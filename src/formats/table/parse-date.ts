import { isIsoDate } from "../../timetable/time-of-day.js";
import { plainWord, wordList } from "../text/words.js";
import type { DateOrder } from "./mapping.js";

/** By their first three letters, in English, Portuguese, Spanish and German. */
const MONTHS = [
  "jan, ene",
  "feb, fev",
  "mar, mrz",
  "apr, abr",
  "may, mai",
  "jun",
  "jul",
  "aug, ago",
  "sep, set",
  "oct, out, okt",
  "nov",
  "dec, dez, dic",
].map(wordList);

const YEAR_FIRST = /^(\d{4})([-/.]?)(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:\.? ?|[-/]| de )(\p{L}{3,10})\.?(?:[-/ ]| de )(\d{4}|\d\d)$/u;
const NAME_AND_DAY = /^(\p{L}{3,10})\.? (\d\d?),? (\d{4})$/u;
const WEEKDAY_BEFORE =
  /^[\p{L}-]{2,13}\.?,? (?=\d\d?[-/. ]+[\p{L}\d]+[-/. ]+\S*\s?\S*\s?\d|\d{4}-|\p{L}{3})/u;

function dateOf(year: string, month: string | number, day: string): string | null {
  const date = `${year.padStart(4, "20")}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
  return isIsoDate(date) ? date : null;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((names) => names.includes(plainWord(name).slice(0, 3))) + 1;
}

/** As YYYY-MM-DD. Null if it is no date or, with no `order`, could be two. */
export function parseDate(cell: string, order?: DateOrder): string | null {
  if (cell.length > 50) return null;
  const text = cell.replace(/[t ]0?0:00(:00(\.0+)?)?$| 12:00(:00)? am$/i, "");
  return parseBare(text, order) ?? parseBare(text.replace(WEEKDAY_BEFORE, ""), order);
}

function parseBare(text: string, order?: DateOrder): string | null {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return iso[2] || text.length === 8 ? dateOf(iso[1], iso[3], iso[4]) : null;
  const dayAndName = DAY_AND_NAME.exec(text);
  if (dayAndName) return dateOf(dayAndName[3], monthNamed(dayAndName[2]), dayAndName[1]);
  const nameAndDay = NAME_AND_DAY.exec(text);
  if (nameAndDay) return dateOf(nameAndDay[3], monthNamed(nameAndDay[1]), nameAndDay[2]);
  const [, first, mark, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year === undefined) return null;
  const [dayFirst, monthFirst] = [dateOf(year, second, first), dateOf(year, first, second)];
  // No country that writes dates with points puts the month first.
  if (order === "DAY_FIRST" || mark === ".") return dayFirst;
  if (order === "MONTH_FIRST") return monthFirst;
  return dayFirst && monthFirst && dayFirst !== monthFirst ? null : (dayFirst ?? monthFirst);
}

/** The serial numbers of the dates from 1982 to 2091. */
export const SERIAL_DATE = /^[3-6]\d{4}(?:[.,]\d+)?$/;

/** The date of a spreadsheet's cell that has lost its format. */
export function dateOfSerial(cell: string): string | null {
  if (!SERIAL_DATE.test(cell)) return null;
  return new Date(Date.UTC(1899, 11, 30 + Number.parseInt(cell, 10))).toISOString().slice(0, 10);
}

export function looksLikeDate(cell: string): boolean {
  return (parseDate(cell, "DAY_FIRST") ?? parseDate(cell, "MONTH_FIRST")) !== null;
}
