import type { Week, WeekDuty } from "../../roster/week.js";
import type { Language } from "../../rules/messages/index.js";
import {
  lineCheckMessage,
  linePayMessage,
  linePayTitle,
  rosterRuleTitle,
  weekdayName,
} from "../../rules/roster/messages.js";
import { groupBy } from "../../timetable/collections.js";
import { statusText } from "../export/approval.js";
import { timestamp } from "../export/clock.js";
import type { Cell, CellKind, Table } from "../export/table.js";
import { weekdayOf } from "../table/day-types.js";
import { type DatedRoster, type ExportedRoster, rosterWords, shortWeekday } from "./exported-roster.js";

type Column<Row> = [heading: string, kind: CellKind, read: (row: Row) => Cell];

function table<Row>(title: string, rows: Row[], columns: Column<Row>[]): Table {
  return {
    title,
    columns: columns.map(([heading, kind]) => ({ heading, kind })),
    rows: rows.map((row) => columns.map(([, , read]) => read(row))),
  };
}

/** A row for each line. `readRosterGrid` reads it back. */
export function gridTable({ audit }: ExportedRoster, language: Language): Table {
  const say = rosterWords(language);
  type Line = (typeof audit.lines)[number];
  const days = Array.from(
    { length: 7 },
    (_, day): Column<Line> => [shortWeekday(day, language), "text", (line) => line.days[day]],
  );
  return table(say.roster, audit.lines, [
    [say.line, "text", (line) => line.code],
    [say.driver, "text", (line) => line.driver ?? null],
    ...days,
    [say.depot, "text", (line) => line.depot],
    [say.type, "text", (line) => line.type],
    [say.workMinutes, "decimal", (line) => line.workMinutes],
    [say.paidMinutes, "decimal", (line) => line.paidMinutes],
    [say.weeklyOvertimeMinutes, "decimal", (line) => line.weeklyOvertimeMinutes],
    [say.money, "money", (line) => line.money],
    [say.legal, "text", (line) => (line.legal ? say.yes : say.no)],
  ]);
}

export function summaryTable(
  { name, ruleSetName, audit, signOffs, createdAt }: ExportedRoster,
  language: Language,
): Table {
  const say = rosterWords(language);
  const { totals, report } = audit;
  const yesOrNo = (yes: boolean): string => (yes ? say.yes : say.no);
  const rounded = (minutes: number): string => minutes.toLocaleString(language, { maximumFractionDigits: 2 });
  const on = ({ day, duty }: { day: number; duty: string }): string =>
    `${duty}, ${weekdayName(day, language)}`;
  const rows: [string, Cell][] = [
    [say.roster, name],
    [say.ruleSet, ruleSetName],
    [say.created, timestamp(createdAt)],
    [say.status, statusText(signOffs?.at(-1), language)],
    [say.rotating, yesOrNo(audit.rotating)],
    [say.legal, yesOrNo(report.legal)],
    [say.lines, totals.lineCount],
    [say.spareDrivers, totals.spareDriverCount],
    [say.drivers, totals.driverCount],
    [say.paidMinutes, rounded(totals.paidMinutes)],
    [say.weeklyOvertimeMinutes, rounded(totals.weeklyOvertimeMinutes)],
    [say.guaranteeMinutes, rounded(totals.guaranteeMinutes)],
    [say.money, totals.money],
    [say.spareMoney, totals.spareMoney],
    [say.employerCharges, totals.employerCharges],
    [say.driverCosts, totals.driverCosts],
    [say.totalMoney, totals.totalMoney],
    ...report.uncovered.map((duty): [string, Cell] => [say.uncoveredDuties, on(duty)]),
    ...report.doublyCovered.map((duty): [string, Cell] => [
      say.twoLines,
      `${on(duty)}: ${duty.lines.join(", ")}`,
    ]),
    ...report.lineTypes
      .filter(({ passed }) => !passed)
      .map((type): [string, Cell] => [say.overCap, `${type.name}: ${type.count} > ${type.limit}`]),
    ...report.notChecked.map((text): [string, Cell] => [say.notChecked, text]),
  ];
  return table(
    say.summary,
    rows.filter(([, value]) => value !== null),
    [
      [say.item, "text", ([label]) => label],
      [say.value, "text", ([, value]) => value],
    ],
  );
}

export function checksTable({ audit }: ExportedRoster, language: Language): Table {
  const say = rosterWords(language);
  const checks = audit.lines.flatMap(({ code, checks }) => checks.map((check) => ({ code, ...check })));
  return table(
    say.checks,
    checks.toSorted((a, b) => Number(a.passed) - Number(b.passed)),
    [
      [say.line, "text", (check) => check.code],
      [say.rule, "text", (check) => rosterRuleTitle(check.rule, language)],
      [say.legal, "text", (check) => (check.passed ? say.yes : say.no)],
      [say.margin, "decimal", (check) => check.margin],
      [say.explanation, "text", (check) => lineCheckMessage(check, language)],
      [say.source, "text", (check) => check.source],
    ],
  );
}

export function payTable({ audit }: ExportedRoster, language: Language): Table {
  const say = rosterWords(language);
  return table(
    say.payLines,
    audit.lines.flatMap(({ code, payLines }) => payLines.map((line) => ({ code, ...line }))),
    [
      [say.line, "text", (line) => line.code],
      [say.payLine, "text", (line) => linePayTitle(line.kind, language)],
      [say.paidMinutes, "decimal", (line) => line.paidMinutes],
      [say.money, "money", (line) => line.money],
      [say.explanation, "text", (line) => linePayMessage(line, language)],
      [say.source, "text", (line) => line.source],
    ],
  );
}

/** The week as a duty table, with a row for each stretch of days on which a duty is the same. `readWeek` reads it back. */
export function dutiesTable({ days }: Week): Table {
  const stretches: { first: number; last: number; duty: WeekDuty }[] = [];
  const open = new Map<string, (typeof stretches)[number]>();
  for (const [day, duties] of days.entries()) {
    for (const duty of duties) {
      const key = JSON.stringify(duty);
      const stretch = open.get(key);
      if (stretch?.last === day - 1) stretch.last = day;
      else open.set(key, stretches[stretches.push({ first: day, last: day, duty }) - 1]);
    }
  }
  const minutes = ["work", "paid", "driving", "overtime", "night", "counted"] as const;
  return table("duties", stretches, [
    [
      "days",
      "text",
      ({ first, last }) => [...new Set([first, last])].map((day) => shortWeekday(day, "en")).join("-"),
    ],
    ["duty", "text", ({ duty }) => duty.code],
    ["depot", "text", ({ duty }) => duty.depot],
    ["type", "text", ({ duty }) => duty.type],
    ["start", "time", ({ duty }) => duty.signOn],
    ["end", "time", ({ duty }) => duty.signOff],
    ...minutes.map(
      (name): Column<(typeof stretches)[number]> => [name, "decimal", ({ duty }) => duty[`${name}Minutes`]],
    ),
  ]);
}

/** For each calendar month, as YYYY-MM, the positions of its dates. */
export function monthsOf({ unrolled: { dates } }: DatedRoster): [string, number[]][] {
  return [...groupBy([...dates.keys()], (index) => dates[index].date.slice(0, 7))];
}

/** A table for each month, with a column for each date. A holiday's has an asterisk. */
export function monthTables(roster: DatedRoster, language: Language): Table[] {
  const say = rosterWords(language);
  const { dates, drivers } = roster.unrolled;
  return monthsOf(roster).map(([month, positions]) =>
    table(month, drivers, [
      [say.driver, "text", ({ driver }) => driver],
      ...positions.map((position): Column<(typeof drivers)[number]> => {
        const { date, holiday } = dates[position];
        const heading = `${shortWeekday(weekdayOf(date), language)} ${Number(date.slice(8))}${holiday === null ? "" : "*"}`;
        return [heading, "text", ({ duties }) => duties[position]];
      }),
      [
        say.daysOff,
        "count",
        ({ duties }) => positions.filter((position) => duties[position] === null).length,
      ],
    ]),
  );
}

export interface DatedFinding {
  date: string;
  driver: string | null;
  text: string;
  source: string | null;
}

/** The broken rules and uncovered duties of the real dates, in order of date. */
export function datedFindings({ unrolled }: DatedRoster, language: Language): DatedFinding[] {
  const say = rosterWords(language);
  return [
    ...unrolled.drivers.flatMap(({ driver, violations }) =>
      violations.map((check) => ({
        date: unrolled.dates[Math.max(0, check.firstDay)].date,
        driver,
        text: lineCheckMessage(check, language),
        source: check.source,
      })),
    ),
    ...unrolled.uncovered.map(({ date, duty }) => ({
      date,
      driver: null,
      text: `${say.uncoveredDuties}: ${duty}`,
      source: null,
    })),
  ].sort((a, b) => a.date.localeCompare(b.date));
}

export function datedFindingsTable(roster: DatedRoster, language: Language): Table {
  const say = rosterWords(language);
  return table(say.violations, datedFindings(roster, language), [
    [say.date, "text", ({ date }) => date],
    [say.driver, "text", ({ driver }) => driver],
    [say.explanation, "text", ({ text }) => text],
    [say.source, "text", ({ source }) => source],
  ]);
}
