import { expect, test } from "vitest";
import { sampleNetwork } from "../../../src/planning/sample/network.js";
import { operatedDuties } from "../../../src/planning/sample/operated-duties.js";
import { sampleRules } from "../../../src/planning/sample/sample-rules.js";
import { auditSchedule } from "../../../src/rules/audit.js";
import { dutyExplainer } from "../../../src/rules/explain/explainer.js";
import { solve } from "../../../src/solver/solve.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";

test("the weekday has a few hundred trips, and two peaks with a trough between them", () => {
  const { trips } = buildTimetable(sampleNetwork("Weekday"));
  const running = (hour) =>
    trips.filter((trip) => trip.start <= hour * 3600 && hour * 3600 < trip.end).length;
  expect(trips.length).toBeGreaterThan(300);
  expect(Math.min(running(8), running(18))).toBeGreaterThan(1.5 * running(12));
});

test.each(["Weekday", "Saturday", "Sunday"] as const)(
  "%s is operated legally, and a short solve pays less",
  (day) => {
    const timetable = buildTimetable(sampleNetwork(day));
    const explain = dutyExplainer(timetable, sampleRules);
    const duties = operatedDuties(timetable.tasks, (taskCodes) => explain(taskCodes).legal);
    const { totals } = auditSchedule(timetable, sampleRules, duties);
    expect(totals).toMatchObject({ violationCount: 0, uncoveredTaskCount: 0 });
    const { solution } = solve(
      { timetable, rules: sampleRules },
      { method: "ASSIGNMENT", seed: 1, threads: 1, effort: 3 },
      {},
    );
    expect(solution.uncovered).toEqual([]);
    expect(solution.paidMinutes).toBeLessThan(totals.paidMinutes);
  },
);
