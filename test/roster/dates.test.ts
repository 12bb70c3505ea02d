import { expect, test } from "vitest";
import { type UnrollOptions, unrollRoster } from "../../src/roster/unroll.js";
import type { RosterRules } from "../../src/rules/roster/catalogue.js";
import { pattern, type Shift, shift, written } from "./written-week.js";

/** It starts on a Monday. */
const FEBRUARY = { from: "2027-02-01", to: "2027-02-28" };

function unrolled(roster: RosterRules, days: Shift[], options: UnrollOptions) {
  const made = written(days);
  return unrollRoster(made.week, { roster }, made.roster, options);
}

test("a rotation's drivers move down a line each Monday, counted from the first week", () => {
  const options = { from: "2027-02-07", to: "2027-02-09", firstWeek: "2027-01-27" };
  const { drivers, uncovered } = unrolled({}, pattern("DD----- D-----D -D----D"), options);
  expect(drivers.map(({ duties }) => duties)).toEqual([
    ["D2", null, "D3"],
    ["D3", "D1", "D1"],
    [null, "D2", null],
  ]);
  expect(uncovered).toEqual([]);
});

test("a holiday that shortens a rest is a violation on its dates, though the line is legal", () => {
  const days = [shift(6, 14), shift(6, 14), shift(6, 14), null, null, null, null];
  days[5] = shift(14, 22);
  const rules = { minRest: { minutes: 660 } };
  expect(unrolled(rules, days, FEBRUARY).legal).toBe(true);
  const { legal, drivers } = unrolled(rules, days, {
    ...FEBRUARY,
    holidays: [{ date: "2027-02-09", runsAs: 5 }],
  });
  expect(legal).toBe(false);
  expect(drivers[0].violations).toMatchObject([
    { rule: "MIN_REST", from: "2027-02-09", to: "2027-02-10", actual: 480 },
  ]);
});

test("a holiday's duty goes to a driver who can rest after it", () => {
  const [early, late] = [shift(6, 14), shift(14, 22)];
  const days = [late, early, null, null, null, null, null, early, late, null, null, null, late, null];
  const holidays = [{ date: "2027-02-01", runsAs: 5 }];
  const { legal, drivers } = unrolled({ minRest: { minutes: 660 } }, days, {
    ...FEBRUARY,
    to: "2027-02-02",
    holidays,
  });
  expect([legal, ...drivers.map(({ duties }) => duties[0])]).toEqual([true, null, "D2"]);
});

test("days off are counted in each whole calendar month", () => {
  const rules = { averageDaysOff: { count: 2 } };
  const violations = (range: UnrollOptions) =>
    unrolled(rules, pattern("DDDDDD-"), range).drivers[0].violations;
  expect(violations(FEBRUARY)).toMatchObject([{ actual: 4, limit: 8, ...FEBRUARY }]);
  expect(violations({ ...FEBRUARY, to: "2027-02-27" })).toEqual([]);
});

test("a run that the range cuts short is no violation", () => {
  const range = { from: "2027-02-05", to: "2027-02-15" };
  expect(unrolled({ workRun: { minDays: 5 } }, pattern("DDDDD--"), range).legal).toBe(true);
});
