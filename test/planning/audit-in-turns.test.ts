import { afterEach, expect, it, vi } from "vitest";
import { auditInTurns } from "../../src/planning/schedules/audit-in-turns.js";
import { auditSchedule } from "../../src/rules/audit.js";
import { buildTimetable } from "../../src/timetable/build-timetable.js";
import { pairedTrips, SIMPLE_RULES } from "../runs/support/scenarios.js";

afterEach(() => void vi.restoreAllMocks());

it("lets other work run during a slow audit, and gives the same audit", async () => {
  const timetable = buildTimetable(pairedTrips(20));
  const duties = timetable.tasks.map(({ code }) => ({ code, taskCodes: [code] }));
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 2));
  let othersRan = false;
  setImmediate(() => {
    othersRan = true;
  });
  const audit = await auditInTurns(timetable, SIMPLE_RULES, duties);
  expect(othersRan).toBe(true);
  expect(audit).toEqual(auditSchedule(timetable, SIMPLE_RULES, duties));
});
