import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { weekdayOf } from "../../../src/calendar/dates.js";
import { defaultDayTypeName } from "../../../src/calendar/day-types.js";
import { countSavings } from "../../../src/planning/savings/report.js";
import { WEEKDAYS } from "../../../src/weekdays.js";

/** A day's figures from its pay in minutes by kind, at 0.37 a minute. */
function figures(minutesByKind) {
  const pay = Object.entries<number>(minutesByKind).map(([kind, paidMinutes]) => ({
    kind,
    paidMinutes,
    money: new Decimal(paidMinutes).times("0.37").toFixed(2),
  }));
  const paidMinutes = pay.reduce((sum, line) => sum + line.paidMinutes, 0);
  const totals = {
    dutyCount: 1,
    overtimeMinutes: 0,
    idleMinutes: 0,
    vehicleChanges: 0,
    paidMinutes,
    money: sumOf(pay),
  };
  return { totals, pay };
}
const sumOf = (parts) => Decimal.sum(0, ...parts.map((part) => part.money ?? 0)).toFixed(2);
const dayType = (name, weekdays, baseline, candidate) =>
  ({ name, weekdays, dates: [], baseline: figures(baseline), candidate: figures(candidate) }) as never;

test("the paper's 1,513.57 minutes a day are 756.8 hours in a 30-day month", () => {
  const everyDay = dayType("All", [...WEEKDAYS], { WORKED: 11_513.57 }, { WORKED: 10_000 });
  const { months } = countSavings({ from: "2027-04-01", to: "2027-04-30" }, [everyDay]);
  expect(months[0].saving.paidMinutes).toBe(45_407.1);
  expect((months[0].saving.paidMinutes / 60).toFixed(1)).toBe("756.8");
});

test("weekdays and default names", () => {
  expect(["2027-02-01", "2028-02-29", "2000-01-02"].map(weekdayOf)).toEqual(["MONDAY", "TUESDAY", "SUNDAY"]);
  expect(defaultDayTypeName(["SUNDAY", "SATURDAY"])).toBe("Saturday, Sunday");
  expect(defaultDayTypeName(["MONDAY", "WEDNESDAY", "FRIDAY"])).toBe("Monday, Wednesday, Friday");
  expect(defaultDayTypeName([])).toBe("Listed dates");
});

test("days, months, day types and pay lines each add up to the total, and every date is accounted for", () => {
  const minutes = fc.integer({ min: 0, max: 999_999 }).map((hundredths) => hundredths / 100);
  const pay = fc.record(
    { WORKED: minutes, OVERTIME: minutes, GUARANTEE: minutes },
    { requiredKeys: ["WORKED"] },
  );
  const dateAt = (day) => new Date(Date.UTC(2027, 0, day)).toISOString().slice(0, 10);
  const addsUp = fc.property(
    fc.nat(800),
    fc.nat(120),
    fc.tuple(pay, pay, pay, pay),
    (start, length, [a, b, c, d]) => {
      const dayTypes = [dayType("Week", WEEKDAYS.slice(0, 5), a, b), dayType("Sunday", ["SUNDAY"], c, d)];
      const report = countSavings({ from: dateAt(start), to: dateAt(start + length) }, dayTypes);
      expect(report.days.length + report.datesWithoutDayType.length).toBe(length + 1);
      const spans = [report.days, report.months, report.dayTypes].map((list) =>
        list.map((span) => span.saving),
      );
      for (const parts of [...spans, report.payLines]) {
        expect(sumOf(parts)).toBe(sumOf([report.saving]));
        expect(parts.reduce((sum, part) => sum + part.paidMinutes, 0)).toBeCloseTo(
          report.saving.paidMinutes,
          3,
        );
      }
    },
  );
  fc.assert(addsUp, { seed: 7, numRuns: 50 });
});
