import { checkLimit } from "../../limits.js";
import { type Fault, InputError } from "../../timetable/input-error.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";

/** YYYY-MM-DD, so that dates sort as text. */
export type CalendarDate = string;

export interface DateRange {
  from: CalendarDate;
  to: CalendarDate;
}

/** The dates that a day type claims. A listed date wins over another day type's weekday. */
export interface Claim {
  name: string;
  weekdays: Weekday[];
  dates: CalendarDate[];
}

export interface Period {
  month?: string | null;
  year?: number | null;
  from?: CalendarDate | null;
  to?: CalendarDate | null;
}

const MAX_DAY_TYPES = 50;
const DAY_MILLISECONDS = 86_400_000;

const dateAt = (milliseconds: number): CalendarDate => new Date(milliseconds).toISOString().slice(0, 10);

export function weekdayOf(date: CalendarDate): Weekday {
  return WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7];
}

function weekdayName(weekday: Weekday): string {
  return weekday[0] + weekday.slice(1).toLowerCase();
}

/** A name for a day type that was given none: "Monday-Friday", "Saturday, Sunday" or "Listed dates". */
export function defaultDayTypeName(weekdays: Weekday[]): string {
  const names = WEEKDAYS.filter((weekday) => weekdays.includes(weekday)).map(weekdayName);
  if (names.length === 0) return "Listed dates";
  const unbroken = WEEKDAYS.map(weekdayName).join().includes(names.join());
  return unbroken && names.length > 2 ? `${names[0]}-${names.at(-1)}` : names.join(", ");
}

export function datesIn({ from, to }: DateRange): CalendarDate[] {
  const count = (Date.parse(to) - Date.parse(from)) / DAY_MILLISECONDS + 1;
  if (!(count >= 1)) {
    const message = `The period ends on ${to}, before it starts on ${from}.`;
    throw new InputError({ code: "INVALID_PERIOD", message, field: ["to"] });
  }
  checkLimit("dateRangeDays", count, "days in a savings report", ["to"]);
  return Array.from({ length: count }, (_, day) => dateAt(Date.parse(from) + day * DAY_MILLISECONDS));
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

/** Finds a date's day type. Refuses day types that clash, whether or not the clash falls in a report. */
export function dayTypeLookup<DayType extends Claim>(
  dayTypes: DayType[],
): (date: CalendarDate) => DayType | undefined {
  if (dayTypes.length === 0 || dayTypes.length > MAX_DAY_TYPES) {
    const message = `Give 1 to ${MAX_DAY_TYPES} day types, not ${dayTypes.length}.`;
    throw new InputError({ code: "INVALID_DAY_TYPE", message, field: ["dayTypes"] });
  }
  const owners = new Map<Weekday | CalendarDate, DayType>();
  const faults: Fault[] = [];
  for (const [index, dayType] of dayTypes.entries()) {
    const at = ["dayTypes", String(index)];
    const claim = (day: Weekday | CalendarDate, shown: string, field: string): void => {
      const owner = owners.get(day) ?? dayType;
      owners.set(day, owner);
      if (owner === dayType) return;
      const message = `Day types "${owner.name}" and "${dayType.name}" both claim ${shown}.`;
      faults.push({ code: "DAY_TYPE_CLASH", message, field: [...at, field] });
    };
    if (dayType.weekdays.length + dayType.dates.length === 0) {
      const message = `Day type "${dayType.name}" has no weekdays and no dates.`;
      faults.push({ code: "INVALID_DAY_TYPE", message, field: [...at, "weekdays"] });
    }
    checkLimit("dateRangeDays", dayType.dates.length, "dates in a day type", [...at, "dates"]);
    for (const weekday of dayType.weekdays) claim(weekday, `${weekdayName(weekday)}s`, "weekdays");
    for (const date of dayType.dates) claim(date, date, "dates");
  }
  if (faults.length > 0) throw new InputError(faults);
  return (date) => owners.get(date) ?? owners.get(weekdayOf(date));
}
