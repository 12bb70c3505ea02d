// The clauses that set pay, or bear on a whole schedule. limits.test.ts has each limit on a duty.
import { describe, expect, test } from "vitest";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { auditSchedule } from "../../src/rules/audit.js";
import { unmetLimitsOf } from "../../src/rules/compliance.js";
import { checkMessage, dutyTypeLimitMessage } from "../../src/rules/messages/index.js";
import { parseRules } from "../../src/rules/parse-rules.js";
import { presets } from "../../src/rules/presets/index.js";
import { dayOf, judged } from "./written-duty.js";

describe("pay", () => {
  const split = { minMinutes: 60 };
  // Five hours of work, with splits of one hour and of three.
  const twoSplits = "06:00-08:00, 09:00-10:00, 13:00-15:00";
  const guarantee = { minutes: 420 };
  const partTime = {
    guarantee,
    dutyTypes: [{ name: "part", maxWorkMinutes: 240, rules: { guarantee: { minutes: 180 } } }],
  };
  const early = { allowances: [{ name: "Early", minutes: 20, when: { signOnBeforeMinute: 300 } }] };
  const away = { split, allowances: [{ name: "Away", minutes: 15, per: "BREAK_AWAY" }] };

  test.each([
    ["splits up to a length", { split, splitPay: { upToMinutes: 90 } }, twoSplits, 300 + 60 + 90],
    ["a share of the rest", { split, splitPay: { upToMinutes: 60, share: 0.25 } }, twoSplits, 300 + 120 + 30],
    ["the shorter split", { split, splitPay: { shorterPaid: true } }, twoSplits, 300 + 60],
    [
      "split pay on top of the guarantee",
      { split, guarantee, splitPay: { shorterPaid: true } },
      twoSplits,
      480,
    ],
    [
      "split pay within it",
      { split, guarantee, splitPay: { shorterPaid: true, towardsGuarantee: true } },
      twoSplits,
      420,
    ],
    [
      "signing off and on at a split",
      { split: { ...split, signsOff: true }, signOn: { signOnMinutes: 10, signOffMinutes: 5 } },
      "06:00-08:00, 11:00-12:00",
      180 + 30,
    ],
    [
      "a long gap away from base",
      { split: { ...split, onlyAtBases: true } },
      "06:00-08:00, 11:00-12:00",
      360,
    ],
    ["a type's own guarantee", partTime, "06:00-08:00", 180],
    ["the general guarantee, for another type", partTime, "06:00-10:01", 420],
    ["an early start", early, "04:59-05:59", 80],
    ["a start that is not early", early, "05:00-06:00", 60],
    ["each break away", away, "06:00-07:00 A>B, 09:00-10:00 B>A, 12:00-13:00", 180 + 15],
  ])("%s", (_, rules, trips, paidMinutes) => {
    expect(judged(rules, trips)).toMatchObject({ legal: true, paidMinutes });
  });
});

describe("a wish", () => {
  const rules = {
    maxSpread: { minutes: 600 },
    wishes: [{ rule: "MAX_SPREAD", priceMinutes: 5, pricePerMinute: 2, giveMinutes: 30 }],
  };

  test.each([
    ["16:00", true, 600],
    ["16:10", true, 610 + 5 + 20],
    ["16:30", true, 630 + 5 + 60],
    ["16:31", false, 631 + 5 + 62],
  ])("to end at %s", (end, legal, cost) => {
    const { paidMinutes, spreadMinutes, ...verdict } = judged(rules, `06:00-${end}`);
    expect(verdict).toMatchObject({ legal, cost });
    expect(paidMinutes).toBe(spreadMinutes);
  });

  test("that is missed is told to the reviewer, and is no violation", () => {
    const { totals, report, duties } = auditSchedule(dayOf("06:00-16:10"), parseRules(rules), [
      { code: "1", taskCodes: ["T1"] },
    ]);
    expect(totals.violationCount).toBe(0);
    expect(report.rules).toContainEqual(
      expect.objectContaining({ rule: "MAX_SPREAD", brokenBy: [], missedBy: ["1"] }),
    );
    expect(duties[0].checks.map((check) => checkMessage(check)).join()).toContain(
      "missing it is legal, and adds 25 min",
    );
  });
});

test("groups overlap, and limit shares and means across the schedule", () => {
  const day = dayOf("06:00-15:00, 05:00-13:00 V2, 14:00-21:00 V3, 15:00-23:31 V4");
  const rules = parseRules({
    dutyGroups: [
      { name: "long", when: { overWorkMinutes: 510 }, maxShare: 0.25 },
      { name: "early", when: { signOnBeforeMinute: 720 }, maxCount: 2, maxMeanWorkMinutes: 510 },
      { name: "all", maxMeanWorkMinutes: 480 },
    ],
  });
  const duties = day.tasks.map(({ code }) => ({ code, taskCodes: [code] }));
  const { totals, report } = auditSchedule(day, rules, duties);
  expect(report.dutyGroups?.map(({ count }) => count)).toEqual([2, 2, 4]);
  expect(unmetLimitsOf(report).map((limit) => dutyTypeLimitMessage(limit.name, limit))).toEqual([
    'Duties in the group "long" are 50% of all; the limit is 25%.',
    'Duties in the group "all" have a mean working time of 8 h 7 min 45 s; the limit is 8 h.',
  ]);
  expect(totals).toMatchObject({ illegalDutyCount: 0, violationCount: 2 });
  expect(report.legal).toBe(false);
});

describe.each(["brazil-clt", "brazil-clt-42", "brazil-clt-40"])("%s", (preset) => {
  test.each([
    ["six hours at night", "1,1,22:00,25:00,N\n2,1,25:30,28:00,N", "MEAL_BREAK", "6 h 51 min"],
    [
      "the same counted time by day",
      "1,1,08:00,11:00,N\n2,1,11:30,14:51,N",
      "MAX_CONTINUOUS_WORK",
      "6 h 51 min",
    ],
    ["under four hours at night", "1,1,23:00,26:55,N", "REST", "no rest"],
  ])("calls for a break in %s", async (_, rows, rule, said) => {
    const bytes = Buffer.from(`id,block,start,end,duty\n${rows}\n`);
    const { timetable, duties } = await readTimetable({ name: "day.csv", bytes });
    const [duty] = auditSchedule(timetable, presets[preset], duties ?? []).duties;
    expect(duty.brokenRules).toContain(rule);
    expect(
      duty.checks
        .filter(({ passed }) => !passed)
        .map((check) => checkMessage(check))
        .join(),
    ).toContain(said);
  });
});

test("a rule set that does not count the night hour towards breaks judges by the clock", () => {
  const { night, ...rest } = presets["brazil-clt"];
  expect(judged({ ...rest, night: { ...night, countsTowardsBreaks: null } }, "23:00-26:55").legal).toBe(true);
});
