import {
  addDays,
  type CalendarDate,
  type DateRange,
  datesIn,
  daysBetween,
  weekdayOf,
} from "../calendar/dates.js";
import { checksUnder, type RosterRules } from "../rules/roster/catalogue.js";
import { type Cell, Days } from "../rules/roster/days.js";
import { checksMade } from "../rules/roster/explain-line.js";
import type { LineCheck } from "../rules/roster/verdict.js";
import type { Rules } from "../rules/rule-set.js";
import { refusal } from "../timetable/input-error.js";
import { quoted, say } from "../timetable/phrase.js";
import { isIsoDate } from "../timetable/time-of-day.js";
import { WEEKDAYS } from "../weekdays.js";
import { dealHoliday } from "./holiday-duties.js";
import { resolveLines } from "./resolve-lines.js";
import type { Roster, Week } from "./week.js";

export interface RosterHoliday {
  date: CalendarDate;
  name?: string | null;
  /** The weekday whose duties it runs, from 0 for Monday. Null: no service. */
  runsAs: number | null;
}

export interface UnrollOptions extends DateRange {
  /** A date in the week in which each driver of a rotation works their own line. Absent: `from`. */
  firstWeek?: CalendarDate | null;
  holidays?: RosterHoliday[];
}

export interface UnrolledDate {
  date: CalendarDate;
  runsAs: number | null;
  /** Its name, which may be empty, if it is a holiday. */
  holiday: string | null;
}

/** `firstDay` and `lastDay` count from the first date. */
export interface DatedCheck extends LineCheck {
  from: CalendarDate;
  to: CalendarDate;
}

export interface UnrolledDriver {
  /** The staff code, or the line's code where it has no driver. */
  driver: string;
  line: string;
  /** By date: the code of a duty of that date's `runsAs`, or null. */
  duties: (string | null)[];
  violations: DatedCheck[];
}

export interface UnrolledRoster {
  dates: UnrolledDate[];
  drivers: UnrolledDriver[];
  uncovered: { date: CalendarDate; duty: string }[];
  legal: boolean;
}

const weekdayIndexOf = (date: CalendarDate): number => WEEKDAYS.indexOf(weekdayOf(date));

/** Lays a roster over real dates, and checks each driver's dates. Nothing is known of the days outside the range. */
export function unrollRoster(
  week: Week,
  rules: Rules,
  roster: Roster,
  options: UnrollOptions,
): UnrolledRoster {
  const dates = datesOf(options);
  const lines = resolveLines(week, roster.lines);
  const firstWeek = options.firstWeek ?? options.from;
  const offset = daysBetween(addDays(firstWeek, -weekdayIndexOf(firstWeek)), options.from);
  const wrap = (value: number, size: number): number => ((value % size) + size) % size;
  const drivers = lines.map((own, index) => {
    const cells = dates.map((_, date) => {
      const line = roster.rotating ? lines[wrap(index + Math.floor((offset + date) / 7), lines.length)] : own;
      return line[wrap(offset + date, 7)];
    });
    return { cells, depot: [...own, ...cells].find(Boolean)?.depot ?? null, holidaysWorked: 0 };
  });

  const unheld = week.days.map((duties, day) => {
    const held = new Set(lines.map((line) => line[day]));
    return duties.filter((duty) => !held.has(duty));
  });
  const uncovered = dates.flatMap(({ date, runsAs }, index) => {
    const left =
      runsAs === weekdayIndexOf(date)
        ? unheld[runsAs]
        : dealHoliday(drivers, index, runsAs === null ? [] : week.days[runsAs], rules.roster ?? {});
    return left.map(({ code }) => ({ date, duty: code }));
  });

  const check = datesChecker(rules.roster ?? {}, dates);
  const unrolled = drivers.map(({ cells }, index) => ({
    driver: roster.lines[index].driver || roster.lines[index].code,
    line: roster.lines[index].code,
    duties: cells.map((duty) => duty?.code ?? null),
    violations: check(cells),
  }));
  return {
    dates,
    drivers: unrolled,
    uncovered,
    legal: unrolled.every(({ violations }) => violations.length === 0),
  };
}

function datesOf({ from, to, firstWeek, holidays = [] }: UnrollOptions): UnrolledDate[] {
  checkDate(from, "from");
  checkDate(to, "to");
  if (firstWeek != null) checkDate(firstWeek, "firstWeek");
  for (const [index, { date, runsAs }] of holidays.entries()) {
    checkDate(date, "holidays", String(index), "date");
    if (runsAs === null || WEEKDAYS[runsAs]) continue;
    const message = say(
      "{runsAs} is not a weekday from 0 to 6.",
      "{runsAs} não é um dia da semana de 0 a 6.",
      { runsAs },
    );
    throw refusal("INVALID_HOLIDAY", message, ["holidays", String(index), "runsAs"]);
  }
  const byDate = new Map(holidays.map((holiday) => [holiday.date, holiday]));
  return datesIn({ from, to }).map((date) => {
    const holiday = byDate.get(date);
    return holiday
      ? { date, runsAs: holiday.runsAs, holiday: holiday.name ?? "" }
      : { date, runsAs: weekdayIndexOf(date), holiday: null };
  });
}

function checkDate(date: string, ...field: string[]): void {
  if (isIsoDate(date)) return;
  const message = say(
    "{date} is not a date. Write it as 2027-02-01.",
    "{date} não é uma data. Escreva 2027-02-01.",
    {
      date: quoted(date),
    },
  );
  throw refusal("INVALID_DATE", message, field);
}

function datesChecker(rules: RosterRules, dates: UnrolledDate[]): (cells: Cell[]) => DatedCheck[] {
  const from = dates[0].date;
  const applied = checksUnder(rules);
  const firsts = Array.from({ length: dates.length + 1 }, (_, index) => index).filter((index) =>
    addDays(from, index).endsWith("-01"),
  );
  const months = firsts
    .slice(1)
    .map((next, index) => ({ first: firsts[index], count: next - firsts[index] }));
  const firstMonday = -weekdayIndexOf(from);

  return (cells) => {
    const days = new Days(cells, false);
    const found: DatedCheck[] = [];
    const keep = (checks: LineCheck[]): void => {
      for (const check of checks.filter(({ passed }) => !passed)) {
        const [firstDay, lastDay] = [days.monday + check.firstDay, days.monday + check.lastDay];
        found.push({
          ...check,
          firstDay,
          lastDay,
          from: addDays(from, firstDay),
          to: addDays(from, lastDay),
        });
      }
    };
    for (const each of applied) {
      const { check, rule } = each;
      days.monday = 0;
      if (check.runOnDates) keep(checksMade(each, (tally) => check.runOnDates?.(rule, days, tally, months)));
      else
        for (days.monday = firstMonday; days.monday < cells.length; days.monday += 7)
          keep(checksMade(each, (tally) => check.run(rule, days, tally, rules)));
    }
    return found.sort((a, b) => a.firstDay - b.firstDay);
  };
}
