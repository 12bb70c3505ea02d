import { checkLimit } from "../limits.js";
import { InputError } from "../timetable/input-error.js";
import { WEEKDAYS, type Weekday } from "../weekdays.js";

/** YYYY-MM-DD, so that dates sort as text. */
export type CalendarDate = string;

export interface DateRange {
  from: CalendarDate;
  to: CalendarDate;
}

export interface Period {
  month?: string | null;
  year?: number | null;
  from?: CalendarDate | null;
  to?: CalendarDate | null;
}

const DAY_MILLISECONDS = 86_400_000;

const dateAt = (milliseconds: number): CalendarDate => new Date(milliseconds).toISOString().slice(0, 10);

export function weekdayOf(date: CalendarDate): Weekday {
  return WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7];
}

export function addDays(date: CalendarDate, days: number): CalendarDate {
  return dateAt(Date.parse(date) + days * DAY_MILLISECONDS);
}

/** Negative if `to` is the earlier. */
export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MILLISECONDS;
}

/** Its number of days. Refuses one that is backwards or too long. */
export function checkPeriod({ from, to }: DateRange): number {
  const count = daysBetween(from, to) + 1;
  if (!(count >= 1)) {
    const message = `The period ends on ${to}, before it starts on ${from}.`;
    throw new InputError({ code: "INVALID_PERIOD", message, field: ["to"] });
  }
  checkLimit("dateRangeDays", count, "days in a period", ["to"]);
  return count;
}

export function datesIn(range: DateRange): CalendarDate[] {
  return Array.from({ length: checkPeriod(range) }, (_, day) => addDays(range.from, day));
}

export function rangeOf({ month, year, from, to }: Period): DateRange {
  const refuse = (message: string, ...field: string[]): InputError =>
    new InputError({ code: "INVALID_PERIOD", message, field });
  if ([month, year, from ?? to].filter((given) => given != null).length !== 1) {
    throw refuse("Give exactly one of a month, a year, or from and to.");
  }
  if (month != null) {
    if (!/^[1-9]\d{3}-(0[1-9]|1[0-2])$/.test(month)) {
      throw refuse(`"${month}" is not a month. Write it as 2027-02.`, "month");
    }
    return {
      from: `${month}-01`,
      to: dateAt(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)), 0)),
    };
  }
  if (year != null) {
    if (year < 1000 || year > 9999) throw refuse(`${year} is not a year. Write all four digits.`, "year");
    return { from: `${year}-01-01`, to: `${year}-12-31` };
  }
  if (from == null || to == null) throw refuse("Give both from and to.", from == null ? "from" : "to");
  return { from, to };
}
