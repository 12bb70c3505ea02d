import { expect, test } from "vitest";
import { auditSchedule } from "../../src/rules/audit.js";
import { dutyTypeLimitMessage } from "../../src/rules/messages/index.js";
import type { Rules } from "../../src/rules/rule-set.js";
import { dayOf } from "./written-duty.js";

const day = dayOf("04:00-09:00, 12:00-17:00, 06:00-10:00 V2, 10:00-15:00 V2, 06:00-07:00 V3, 20:00-21:00 V4");
const dutiesOf = (...duties: string[]) =>
  duties.map((tasks, index) => ({ code: `D${index + 1}`, taskCodes: tasks.split(" ") }));
const rules: Rules = {
  notChecked: ["Weekly rest"],
  maxSpread: { minutes: 720, source: "Clause 7" },
  split: { minMinutes: 120 },
  guarantee: { minutes: 300 },
  overtime: { tiers: [{ afterMinutes: 480, multiplier: 1.5 }] },
  night: { fromMinute: 1320, toMinute: 300 },
};

test("an illegal, incomplete schedule is audited in full", () => {
  const { totals, report } = auditSchedule(day, rules, dutiesOf("T1 T2", "T3 T4", "T5", "T3"), {
    hourlyRate: "10",
  });
  expect(totals).toMatchObject({
    dutyCount: 4,
    illegalDutyCount: 1,
    violationCount: 2,
    uncoveredTaskCount: 1,
    paidMinutes: 1830,
    overtimeMinutes: 180,
    idleMinutes: 300,
    money: "305.00",
  });
  expect(report).toMatchObject({
    legal: false,
    complete: false,
    uncovered: ["T6"],
    doublyCovered: [{ task: "T3", duties: ["D2", "D4"] }],
    pay: [
      { kind: "WORKED", paidMinutes: 1440, money: "240.00" },
      { kind: "GUARANTEE", paidMinutes: 300, money: "50.00" },
      { kind: "OVERTIME", paidMinutes: 90, money: "15.00" },
    ],
    overtime: { dutyCount: 2, total: 180, mean: 45, min: 0, median: 0, p90: 120, max: 120 },
    night: { dutyCount: 1, total: 60 },
    splits: { dutyCount: 1, max: 1 },
    notChecked: ["Weekly rest"],
  });
  expect(report.rules).toContainEqual({
    rule: "MAX_SPREAD",
    source: "Clause 7",
    checkedCount: 4,
    brokenBy: ["D1"],
  });
});

test.each([
  [{ maxShare: 0.2 }, { maxShare: 0.19 }, 'Duties of type "split" are 20% of all; the limit is 19%.'],
  [{ minShare: 0.2 }, { minShare: 0.21 }, 'Duties of type "split" are 20% of all; the least allowed is 21%.'],
  [{ maxCount: 1 }, { maxCount: 0 }, 'Duties of type "split" number 1; the limit is 0.'],
  [{ minCount: 1 }, { minCount: 2 }, 'Duties of type "split" number 1; the least allowed is 2.'],
])("a duty-type limit is met at %o and not at %o", (met, unmet, message) => {
  const audit = (limit: object) =>
    auditSchedule(
      day,
      { split: rules.split, dutyTypes: [{ name: "split", minSplits: 1, ...limit }] },
      dutiesOf("T1 T2", "T3", "T4", "T5", "T6"),
    );
  expect(audit(met)).toMatchObject({
    report: { legal: true, complete: true },
    totals: { violationCount: 0, money: null },
  });
  const { report, totals } = audit(unmet);
  expect([report.legal, totals.violationCount, totals.illegalDutyCount]).toEqual([false, 1, 0]);
  expect(dutyTypeLimitMessage("split", report.dutyTypes[0].limits[0])).toBe(message);
});

test("a schedule of no duties has no figure that is not a number", () => {
  const audit = auditSchedule(day, { dutyTypes: [{ name: "any", minShare: 0.5 }] }, [], { hourlyRate: "10" });
  expect(JSON.parse(JSON.stringify(audit))).toEqual(audit);
  expect(audit.totals).toMatchObject({ uncoveredTaskCount: 6, money: "0.00" });
});

test("what is not a schedule at all is refused, with every fault's place", () => {
  const duties = [...dutiesOf("T1 T9", "T2 T2"), { code: "D1", taskCodes: [] }];
  expect(() => auditSchedule(day, rules, duties)).toThrow(
    expect.objectContaining({
      faults: [
        {
          code: "UNKNOWN_TASK",
          message: 'Duty "D1": The timetable has no task "T9".',
          field: ["duties", "0", "taskCodes", "1"],
        },
        expect.objectContaining({ code: "REPEATED_TASK", field: ["duties", "1", "taskCodes", "1"] }),
        expect.objectContaining({ code: "REPEATED_DUTY", field: ["duties", "2", "code"] }),
        expect.objectContaining({ code: "EMPTY_DUTY", field: ["duties", "2", "taskCodes"] }),
      ],
    }),
  );
});
