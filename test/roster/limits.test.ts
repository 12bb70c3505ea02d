import { describe, expect, test } from "vitest";
import { auditRoster } from "../../src/roster/audit-roster.js";
import { ROSTER_CHECKS, type RosterRuleName, type RosterRules } from "../../src/rules/roster/catalogue.js";
import { lineCheckMessage } from "../../src/rules/roster/messages.js";
import { audited, pattern, SECOND, type Shift, shift, written } from "./written-week.js";

const day = shift(8, 16);
const times = (count: number, each: Shift = day): Shift[] => Array(count).fill(each);
const off = (count: number): Shift[] => times(count, null);
/** So many days of eight hours, the last longer by `past`. */
const days = (count: number, past: number): Shift[] => [...times(count - 1), shift(8, 16 + past)];
const either = (at: string, beyond: string) => (past: number) => pattern(past ? beyond : at);

const reducedRest = { minutes: 660, reduced: { minutes: 540, count: 1 } };
const betweenWeeklyRests = { minutes: 660, reduced: { minutes: 540, count: 1, betweenWeeklyRests: true } };

/** The days are at the limit, and with `past` one second, or one day, beyond it. */
const CASES: [RosterRuleName, string, RosterRules, (past: number) => Shift[]][] = [
  ["MIN_REST", "between days", { minRest: { minutes: 660 } }, (past) => [shift(13, 21 + past), day]],
  [
    "MIN_REST",
    "from Sunday to its own Monday",
    { minRest: { minutes: 660 } },
    (past) => [day, ...off(5), shift(13, 21 + past)],
  ],
  [
    "MIN_REST",
    "from a rotation's last line to its first",
    { minRest: { minutes: 660 } },
    (past) => [day, ...off(12), shift(13, 21 + past)],
  ],
  [
    "MIN_REST",
    "across a day off",
    { minRest: { minutes: 1500 } },
    (past) => [shift(23, 31 + past), null, day],
  ],
  ["MIN_REST", "with no rule, against overlap", {}, (past) => [shift(24, 32 + past), day]],
  ["MIN_REST", "when reduced", { minRest: reducedRest }, (past) => [shift(15, 23 + past), day]],
  [
    "MIN_REST",
    "in the week's quota",
    { minRest: reducedRest },
    (past) => [shift(15, 23), day, null, shift(13, 21 + past), day],
  ],
  [
    "MIN_REST",
    "in the quota between weekly rests, over a Sunday",
    { minRest: betweenWeeklyRests },
    (past) => [shift(8, 21 + past), day, null, shift(15, 23), day, null, shift(15, 23)],
  ],
  [
    "WEEKLY_REST",
    "in length",
    { weeklyRest: { minutes: 2100 } },
    (past) => [...times(5), shift(13, 21 + past)],
  ],
  [
    "WEEKLY_REST",
    "in when it starts",
    { weeklyRest: { minutes: 2100, withinDays: 2 } },
    (past) => [shift(12, 20), day, shift(4, 12 + past)],
  ],
  [
    "WEEKLY_REST",
    "when reduced",
    { weeklyRest: { minutes: 2700, reduced: { minutes: 1440 } } },
    (past) => [...times(5), shift(15, 32 + past), null, ...times(4), ...off(3)],
  ],
  [
    "WEEKLY_REST",
    "after a reduced one",
    { weeklyRest: { minutes: 2700, reduced: { minutes: 1440 } } },
    (past) => [...times(6), null, ...times(5), shift(8, 11 + past), null, ...times(4), ...off(3)],
  ],
  [
    "WEEKLY_REST",
    "in repaying 5 h",
    { weeklyRest: { minutes: 2700, reduced: { minutes: 1440, repaid: true } } },
    (past) => [...times(6), null, ...times(4), shift(22, 30 + past), ...off(2)],
  ],
  ["MIN_DAYS_OFF", "", { minDaysOff: { count: 2 } }, either("DDD-DD-", "DDD-DDD")],
  [
    "AVERAGE_DAYS_OFF",
    "",
    { averageDaysOff: { count: 2 } },
    either("DDDDDD- DDDD--- DDDDD-- DDDDD--", "DDDDDD- DDDD--- DDDDD-- DDDDDD-"),
  ],
  [
    "SUNDAYS_OFF",
    "",
    { sundaysOff: { count: 1, inWeeks: 3 } },
    either("------D D------ D------ ------D", "------D ------D D------ ------D"),
  ],
  ["MAX_WEEKLY_WORK", "", { maxWeeklyWork: { minutes: 2400 } }, (past) => days(5, past)],
  ["MAX_WEEKLY_DRIVING", "", { maxWeeklyDriving: { minutes: 2400 } }, (past) => days(5, past)],
  [
    "MAX_FORTNIGHT_WORK",
    "",
    { maxFortnightWork: { minutes: 4800 } },
    (past) => [...days(10, past), ...off(11)],
  ],
  [
    "MAX_FORTNIGHT_DRIVING",
    "",
    { maxFortnightDriving: { minutes: 4800 } },
    (past) => [...days(10, past), ...off(11)],
  ],
  [
    "MAX_AVERAGE_WORK",
    "",
    { maxAverageWork: { minutes: 2400, weeks: 3 } },
    (past) => [...days(15, past), ...off(13)],
  ],
  [
    "MAX_ROLLING_WORK",
    "from a Thursday",
    { maxRollingWork: { minutes: 3840, days: 8 } },
    (past) => [...off(3), ...days(8, past), ...off(3)],
  ],
  ["WORK_RUN", "at most", { workRun: { maxDays: 6 } }, either("DDD---- ----DDD", "DDDD--- ----DDD")],
  ["WORK_RUN", "without end", { workRun: { maxDays: 7 } }, either("DDDDDD-", "DDDDDDD")],
  ["WORK_RUN", "at least", { workRun: { minDays: 3 } }, either("DD----D", "D-----D")],
  ["OFF_RUN", "at most", { offRun: { maxDays: 3 } }, either("--DDDD-", "--DDD--")],
  ["OFF_RUN", "at least", { offRun: { minDays: 2 } }, either("-DDDDD-", "DDDDDD-")],
  ["TYPE_RUN", "at most", { typeRuns: [{ type: "N", maxDays: 2 }] }, either("NDDD--N", "NNDD--N")],
  ["TYPE_RUN", "at least", { typeRuns: [{ type: "N", minDays: 2 }] }, either("NDDD--N", "DDDD--N")],
  [
    "FORBIDDEN_SEQUENCE",
    "",
    { forbiddenSequences: [{ types: ["N", "OFF", "D"] }] },
    either("-DDDDN-", "DDDDDN-"),
  ],
  [
    "SINGLE_DEPOT",
    "",
    { singleDepot: {} },
    (past) => [shift(8, 16, { depot: "A" }), ...off(9), shift(8, 16, { depot: past ? "B" : "A" })],
  ],
];

test.each(CASES)("%s %s holds at its limit and breaks just past it", (rule, _, rules, daysWith) => {
  const checksOf = (past: number) => audited(rules, daysWith(past)).lines.flatMap(({ checks }) => checks);
  const atLimit = checksOf(0);
  expect(atLimit.filter(({ passed }) => !passed)).toEqual([]);
  expect(atLimit.map((check) => check.rule)).toContain(rule);
  const failed = checksOf(SECOND).filter(({ passed }) => !passed);
  expect(new Set(failed.map((check) => check.rule))).toEqual(new Set([rule]));
  for (const check of failed) {
    expect(check.margin).toBeLessThan(0);
    for (const language of ["en", "pt-BR"] as const)
      expect(lineCheckMessage(check, language)).not.toMatch(/undefined|NaN|Infinity/);
  }
});

test("every check has such a case", () => {
  expect(new Set(CASES.map(([rule]) => rule))).toEqual(new Set(ROSTER_CHECKS.map(({ name }) => name)));
});

test("a check gives its clause, its margin and a sentence", () => {
  const [line] = audited({ minRest: { minutes: 660, source: "Clause 4" } }, [shift(14, 22), day]).lines;
  const [check] = line.checks;
  expect(check).toMatchObject({ source: "Clause 4", limit: 660, actual: 600, margin: -60 });
  expect(lineCheckMessage(check)).toBe(
    "The rest between the duties of Monday and Tuesday is 10 h; the least allowed is 11 h. That is 1 h short.",
  );
});

describe("a line's pay", () => {
  const rules: RosterRules = {
    weeklyGuarantee: { minutes: 2400 },
    weeklyOvertime: { afterMinutes: 2400, multiplier: 1.5 },
    lineTypes: [{ name: "Part-time", maxWorkMinutes: 1200, guaranteeMinutes: 1080, maxShare: 0.5 }],
  };
  const long = shift(8, 17, { overtimeMinutes: 60, paidMinutes: 570 });

  test.each([
    ["is its duties' at the threshold", days(5, 0), { DUTIES: 2400 }],
    ["has overtime a second past it", days(5, SECOND), { DUTIES: 2400 + 1 / 60, WEEKLY_OVERTIME: 0.5 / 60 }],
    [
      "is topped up a second short of it",
      days(5, -SECOND),
      { DUTIES: 2400 - 1 / 60, WEEKLY_GUARANTEE: 1 / 60 },
    ],
    ["has no premium on what its duties paid as overtime", times(5, long), { DUTIES: 2850 }],
    ["has one on the rest", [...times(5, long), day], { DUTIES: 3330, WEEKLY_OVERTIME: 240 }],
    ["has its type's guarantee", times(2), { DUTIES: 960, WEEKLY_GUARANTEE: 120 }],
    ["is of that type at its limit", [shift(0, 20)], { DUTIES: 1200 }],
    ["and not past it", [shift(0, 20 + SECOND)], { DUTIES: 1200 + 1 / 60, WEEKLY_GUARANTEE: 1200 - 1 / 60 }],
  ])("%s", (_, shifts, expected) => {
    const [line] = audited(rules, shifts).lines;
    expect(line.payLines.map(({ kind, paidMinutes }) => [kind, paidMinutes])).toEqual(
      Object.entries(expected).map(([kind, minutes]) => [kind, expect.closeTo(minutes, 6)]),
    );
    expect(line.paidMinutes).toBeCloseTo(Object.values(expected).reduce((a, b) => a + b));
  });

  test("a cap on a type holds at its share, and breaks one line past it", () => {
    const isLegal = (text: string) => audited(rules, pattern(text)).report.legal;
    expect([isLegal("DD----- DDDDD--"), isLegal("DD----- DD----- DDDDD--")]).toEqual([true, false]);
  });

  test("adds up to the roster's money, with spares, charges and a cost for each driver", () => {
    const terms = {
      rate: { hourlyRate: "10" },
      spareShare: 0.1,
      employerChargesPercent: "20",
      driverCost: "7",
    };
    expect(audited(rules, pattern("DDDDDD- DDDD---"), terms).totals).toMatchObject({
      driverCount: 3,
      money: "920.00",
      spareMoney: "460.00",
      employerCharges: "276.00",
      driverCosts: "21.00",
      totalMoney: "1677.00",
    });
  });
});

test("preferences add to the cost and not to the pay", () => {
  const { week, roster } = written([
    ...[day, shift(9, 17), null, day, null, null, day],
    ...[shift(22, 30, { nightMinutes: 420 })],
  ]);
  const extra = (preferences: RosterRules["preferences"]) => {
    const { totals } = auditRoster(week, { roster: { preferences } }, { ...roster, rotating: false });
    return totals.cost - totals.paidMinutes;
  };
  expect(extra({ daysOffApartMinutes: 45 })).toBe(45);
  expect(extra({ startChangeWeight: 0.5 })).toBe(30);
  expect(extra({ fairPayWeight: 1 })).toBe(2 * 720);
  expect(extra({ fairNightWeight: 1 })).toBe(2 * 210);
  expect(extra({ fairWeekendMinutes: 10 })).toBe(10);
});
