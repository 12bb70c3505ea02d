import { describe, expect, test } from "vitest";
import { dutyExplainer } from "../../src/rules/explain/explainer.js";
import { Day } from "../../src/rules/fast/day.js";
import { DutyEvaluator } from "../../src/rules/fast/duty-evaluator.js";
import { parseRules } from "../../src/rules/parse-rules.js";
import { namesOfRules, RULE_NAMES, type RuleName } from "../../src/rules/rule-names.js";
import type { TimetableDraft } from "../../src/timetable/draft.js";
import { dayOf } from "./written-duty.js";

/** The trips hold one `{at the limit|just past it}`. */
type Case = [rule: RuleName, about: string, rules: object, trips: string, day?: Partial<TimetableDraft>];

const roads = { travelTimes: [{ from: "A", to: "B", seconds: 600 }] };
const split = { minMinutes: 120 };
const driving = (more: object) => ({
  drivingBreak: { maxDrivingMinutes: 240, patterns: [{ pauseMinutes: [30] }], ...more },
});
const patterns = (...all: number[][]) => driving({ patterns: all.map((pauseMinutes) => ({ pauseMinutes })) });
const meal = {
  mealBreak: {
    requiredOverSpreadMinutes: 360,
    minMinutes: 60,
    maxMinutes: 120,
    maxBeforeMinutes: 300,
    maxAfterMinutes: 300,
  },
};
const rests = (requirement: object, more: object = {}) => ({
  rests: { minMinutes: 15, requirements: [{ overWorkMinutes: 360, ...requirement }], ...more },
});
const overtime = {
  overtime: { tiers: [{ afterMinutes: 440, multiplier: 1.5 }] },
  maxOvertime: { minutes: 40 },
};
const shortDay = driving({ shortDay: { spanMinutes: 400, pauseMinutes: 20 } });
const sixth = driving({ proportional: { divisor: 12, minPauseMinutes: 10 } });
const accumulated = driving({ accumulated: { totalMinutes: 20, minPauseMinutes: 5 } });

const CASES: Case[] = [
  ["OVERLAP", "two tasks", {}, "06:00-07:00, {07:00|06:59:59}-08:00 V2"],
  ["TRAVEL", "a listed time", {}, "06:00-07:00, {07:10|07:09:59}-08:00 V2 B>B", roads],
  [
    "TRAVEL",
    "the default time",
    { travel: { mode: "TIMED", defaultMinutes: 20 } },
    "06:00-07:00, {07:20|07:19:59}-08:00 V2 B>B",
  ],
  [
    "TRAVEL",
    "never, but for staying on the vehicle",
    { travel: { mode: "NEVER" } },
    "06:00-07:00, 09:00-10:00 {V1|V2} B>B",
    roads,
  ],
  [
    "TRAVEL",
    "in the meal break",
    { travel: { mode: "DURING_MEAL_BREAK" }, ...meal },
    "06:00-07:00, {08:00|07:59:59}-09:00 V2 B>B",
  ],
  ["CHANGEOVER", "the rule's time", { changeover: { minutes: 2 } }, "06:00-07:00, {07:02|07:01:59}-08:00 V2"],
  [
    "CHANGEOVER",
    "a place's time",
    { changeover: { minutes: 2, fromTimetable: true } },
    "06:00-07:00, {07:05|07:04:59}-08:00 V2",
    { places: [{ code: "A", changeoverSeconds: 300 }] },
  ],
  [
    "RETURN_TO_START",
    "required",
    { returnToStart: { mode: "REQUIRED" } },
    "06:00-07:00 A>B, 07:00-08:00 B>{A|B}",
    roads,
  ],
  [
    "RETURN_TO_START",
    "travelling back",
    { returnToStart: { mode: "TRAVEL_BACK" } },
    "06:00-07:00 A>B, 07:00-08:00 B>{B|C}",
    roads,
  ],
  [
    "SINGLE_DEPOT",
    "two vehicles",
    { singleDepot: {} },
    "06:00-07:00, 07:00-08:00 V2, 08:00-09:00 {V2|V3}",
    {
      places: [{ code: "A", depot: true }],
      blocks: [
        { code: "V1", depot: "A" },
        { code: "V2", depot: "A" },
      ],
    },
  ],
  [
    "MAX_SPREAD",
    "with sign-on and sign-off",
    { maxSpread: { minutes: 720 }, signOn: { signOnMinutes: 10, signOffMinutes: 15 } },
    "06:00-07:00, 16:00-{17:35|17:35:01}",
  ],
  [
    "MAX_SPREAD",
    "with travel back",
    { maxSpread: { minutes: 70 }, returnToStart: { mode: "TRAVEL_BACK" } },
    "06:00-{07:00|07:00:01} A>B",
    roads,
  ],
  ["MAX_WORK", "less a split", { maxWork: { minutes: 480 }, split }, "06:00-10:00, 13:00-{17:00|17:00:01}"],
  ["MAX_DRIVING", "layovers apart", { maxDriving: { minutes: 300 } }, "06:00-09:00, 09:20-{11:20|11:20:01}"],
  ["MAX_OVERTIME", "by day", overtime, "06:00-{14:00|14:00:01}"],
  [
    "MAX_OVERTIME",
    "in short night hours",
    { ...overtime, night: { fromMinute: 1320, toMinute: 360, hourMinutes: 52.5 } },
    "22:00-{29:00|29:00:01}",
  ],
  [
    "MAX_CONTINUOUS_WORK",
    "the stretch",
    { maxContinuousWork: { minutes: 240, breakMinutes: 15 } },
    "06:00-07:00, 07:15-{11:15|11:15:01}",
  ],
  [
    "MAX_CONTINUOUS_WORK",
    "the break",
    { maxContinuousWork: { minutes: 240, breakMinutes: 15 } },
    "06:00-09:00, {09:15|09:14:59}-12:00",
  ],
  [
    "MAX_VEHICLE_CHANGES",
    "the count",
    { maxVehicleChanges: { count: 1 } },
    "06:00-07:00, 07:00-08:00 V2, 08:00-09:00 {V2|V3}",
  ],
  [
    "MAX_SPLITS",
    "a gap that becomes one",
    { maxSplits: { count: 1 }, split },
    "06:00-07:00, 09:00-10:00, {11:59:59|12:00}-13:00",
  ],
  [
    "MAX_SPLIT_LENGTH",
    "less its travel",
    { split: { ...split, maxMinutes: 240 } },
    "06:00-07:00, {11:10|11:10:01}-13:00 V2 B>B",
    roads,
  ],
  [
    "MIN_PIECE",
    "up to a split",
    { minPiece: { minutes: 60 }, split },
    "06:00-{07:00|06:59:59}, 10:00-13:00, 13:00-13:05 V2",
  ],
  ["DRIVING_BREAK", "the driving", driving({}), "06:00-08:00, 08:20-{10:20|10:20:01}"],
  ["DRIVING_BREAK", "one pause", driving({}), "06:00-09:00, {09:30|09:29:59}-12:00"],
  ["DRIVING_BREAK", "travel is no pause", driving({}), "06:00-09:00, {09:40|09:39:59}-12:00 V2 B>B", roads],
  [
    "DRIVING_BREAK",
    "travel counts",
    driving({ travelCounts: true }),
    "06:00-09:00, {09:30|09:29:59}-12:00 V2 B>B",
    roads,
  ],
  [
    "DRIVING_BREAK",
    "two of 20",
    patterns([30], [20, 20]),
    "06:00-08:00, 08:20-10:00, {10:20|10:19:59}-12:00",
  ],
  [
    "DRIVING_BREAK",
    "three of 15",
    patterns([30], [15, 15, 15]),
    "06:00-07:00, 07:15-08:00, 08:15-09:00, {09:15|09:14:59}-12:00",
  ],
  [
    "DRIVING_BREAK",
    "15 then 30, in that order",
    patterns([45], [15, 30]),
    "06:00-08:00, 08:30-10:00, {10:30|10:29:59}-12:00",
  ],
  [
    "DRIVING_BREAK",
    "a break clears partial patterns",
    patterns([30], [20, 20]),
    "05:00-06:00, 06:20-07:00, 07:30-09:30, 09:50-{11:50|11:50:01}",
  ],
  ["DRIVING_BREAK", "the accumulated total", accumulated, "06:00-08:00, 08:10-10:00, {10:10|10:09:59}-12:00"],
  [
    "DRIVING_BREAK",
    "the shortest accumulated pause",
    accumulated,
    "06:00-08:00, 08:18-10:00, {10:05|10:04:59}-12:00",
  ],
  ["DRIVING_BREAK", "the proportion", sixth, "06:00-08:00, 08:15-10:15, 10:30-{12:30|12:30:01}"],
  [
    "DRIVING_BREAK",
    "the shortest proportional pause",
    sixth,
    "06:00-08:00, 08:20-10:20, {10:30|10:29:59}-12:00",
  ],
  ["DRIVING_BREAK", "driving between proportional pauses", sixth, "06:00-06:30, 06:55-{10:55|10:55:01}"],
  ["DRIVING_BREAK", "a short day's pauses", shortDay, "06:00-09:00, {09:20|09:19:59}-12:00"],
  ["DRIVING_BREAK", "a short day's span", shortDay, "06:00-09:00, 09:25-{12:40|12:40:01}"],
  ["MEAL_BREAK", "when it is needed", meal, "06:00-{12:00|12:00:01}"],
  ["MEAL_BREAK", "the shortest", meal, "06:00-10:00, {11:00|10:59:59}-14:00"],
  ["MEAL_BREAK", "the longest", meal, "06:00-10:00, {12:00|12:00:01}-14:00"],
  ["MEAL_BREAK", "the time before", meal, "06:00-{11:00|11:00:01}, 12:30-14:00"],
  ["MEAL_BREAK", "the time after", meal, "06:00-08:00, 09:30-{14:30|14:30:01}"],
  ["REST", "when it is due", rests({ longestMinutes: 30 }), "06:00-{12:00|12:00:01}"],
  [
    "REST",
    "when it is due, inclusive",
    rests({ longestMinutes: 30, inclusive: true }),
    "06:00-{11:59:59|12:00}",
  ],
  ["REST", "the longest", rests({ longestMinutes: 30 }), "06:00-10:00, {10:30|10:29:59}-14:00"],
  ["REST", "the total", rests({ totalMinutes: 45 }), "06:00-08:00, 08:20-10:00, {10:25|10:24:59}-14:00"],
  [
    "REST",
    "the shortest that counts",
    rests({ totalMinutes: 45 }),
    "06:00-08:00, 08:40-10:00, {10:15|10:14:59}-14:00",
  ],
  [
    "REST",
    "the first, splits apart",
    { ...rests({ firstWithinMinutes: 300 }), split },
    "05:00-06:00, 09:00-{13:00|13:00:01}, 13:30-16:00",
  ],
  [
    "REST",
    "a split is no rest",
    { ...rests({ longestMinutes: 30 }), split },
    "06:00-10:00, {11:59:59|12:00}-16:00",
  ],
  [
    "REST",
    "a split as a rest",
    { ...rests({ longestMinutes: 150 }, { splitsCount: true }), split },
    "06:00-10:00, {12:30|12:29:59}-16:00",
  ],
];

function judgeBothWays([, , given, trips, more]: Case, side: "$1" | "$2") {
  const rules = parseRules(given);
  const timetable = dayOf(trips.replace(/\{(.*)\|(.*)\}/, side), more);
  const codes = timetable.tasks.map((task) => task.code);
  const evaluator = new DutyEvaluator(new Day(timetable, rules));
  evaluator.evaluate(evaluator.day.dutyOf(codes));
  return { verdict: dutyExplainer(timetable, rules)(codes), solverSees: namesOfRules(evaluator.broken) };
}

describe.each(CASES.map((each) => [each[0], each[1], each] as const))("%s: %s", (rule, _, each) => {
  test("is legal at the limit", () => {
    const { verdict, solverSees } = judgeBothWays(each, "$1");
    expect(verdict).toMatchObject({ legal: true, brokenRules: [] });
    expect(verdict.checks.map((check) => check.rule)).toContain(rule);
    expect(solverSees).toEqual([]);
  });

  test("breaks that rule alone just past it", () => {
    const { verdict, solverSees } = judgeBothWays(each, "$2");
    expect(verdict).toMatchObject({ legal: false, brokenRules: [rule] });
    expect(solverSees).toEqual([rule]);
  });
});

test("every rule has a case", () => {
  expect(new Set(CASES.map(([rule]) => rule))).toEqual(new Set(RULE_NAMES));
});
