import type { Week } from "../../src/roster/week.js";
import type { RosterRules } from "../../src/rules/roster/catalogue.js";
import type { dice } from "../support/dice.js";
import { shift } from "./written-week.js";

type Dice = ReturnType<typeof dice>;

/** So many duties, with at most `mostInDay` on any day. */
export function randomWeek({ int, pick, chance }: Dice, count: number, mostInDay: number): Week {
  const week: Week = { days: [[], [], [], [], [], [], []] };
  for (let index = 0; index < count; index++) {
    const [from, hours] = [int(4, 18), int(4, 11)];
    const overtimeMinutes = 60 * Math.max(0, hours - 9);
    const duty = shift(from, from + hours, {
      type: from < 12 ? "E" : "L",
      depot: chance(0.15) ? "B" : "A",
      nightMinutes: 60 * Math.max(0, from + hours - 22),
      overtimeMinutes,
      paidMinutes: 60 * hours + overtimeMinutes / 2,
    });
    pick(week.days.filter(({ length }) => length < mostInDay)).push({ ...duty, code: `D${index}` });
  }
  return week;
}

/** Tight enough to bind on a few duties. */
export function randomRosterRules({ int, pick, maybe, chance }: Dice): RosterRules {
  const hours = (least: number, most: number) => ({ minutes: 60 * int(least, most) });
  const rules: RosterRules = {
    minRest: maybe(0.8, () => ({
      ...hours(11, 14),
      reduced: maybe(0.3, () => ({ ...hours(8, 10), count: 1, betweenWeeklyRests: chance(0.5) })),
    })),
    weeklyRest: maybe(0.25, () => ({
      ...hours(40, 60),
      withinDays: int(3, 6),
      reduced: maybe(0.5, () => ({ ...hours(24, 36), repaid: chance(0.5) })),
    })),
    minDaysOff: maybe(0.6, () => ({ count: int(2, 4) })),
    averageDaysOff: maybe(0.15, () => ({ count: int(3, 4) })),
    sundaysOff: maybe(0.1, () => ({ count: 1, inWeeks: int(2, 3) })),
    maxWeeklyWork: maybe(0.4, () => hours(24, 40)),
    maxFortnightWork: maybe(0.15, () => hours(45, 70)),
    maxAverageWork: maybe(0.15, () => ({ ...hours(24, 36), weeks: int(2, 4) })),
    maxRollingWork: maybe(0.15, () => ({ ...hours(24, 45), days: int(4, 8) })),
    maxWeeklyDriving: maybe(0.15, () => hours(24, 40)),
    maxFortnightDriving: maybe(0.15, () => hours(45, 70)),
    workRun: maybe(0.3, () => ({ minDays: pick([1, 1, 2]), maxDays: int(2, 5) })),
    offRun: maybe(0.2, () => ({ minDays: int(1, 2), maxDays: int(5, 9) })),
    typeRuns: maybe(0.2, () => [{ type: "L", maxDays: int(1, 2) }]),
    forbiddenSequences: maybe(0.3, () => [
      {
        types: pick([
          ["L", "E"],
          ["L", "OFF", "E"],
        ]),
      },
    ]),
    singleDepot: maybe(0.2, () => ({})),
    weeklyGuarantee: maybe(0.6, () => hours(16, 32)),
    weeklyOvertime: maybe(0.5, () => ({ afterMinutes: 60 * int(16, 32), multiplier: 1.5 })),
    lineTypes: maybe(0.25, () => [{ name: "Short", maxDays: 2, guaranteeMinutes: 600, maxCount: int(0, 1) }]),
    preferences: {
      daysOffApartMinutes: maybe(0.6, () => 60),
      startChangeWeight: maybe(0.6, () => 0.25),
      fairPayWeight: maybe(0.2, () => 0.1),
      fairNightWeight: maybe(0.2, () => 0.1),
      fairWeekendMinutes: maybe(0.2, () => 30),
    },
  };
  return JSON.parse(JSON.stringify(rules));
}
