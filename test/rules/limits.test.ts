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
const partRests = (requirement: object) => ({
  rests: { minMinutes: 15 },
  partRests: [{ overMinutes: 240, ...requirement }],
  split,
});
const lunch = (more: object = {}) => ({
  breakWindows: [{ fromMinute: 660, toMinute: 840, minMinutes: 30, ...more }],
});
const baseAtA = {
  places: [{ code: "A", base: true, facilities: true }, { code: "B" }, { code: "C" }],
  ...roads,
};
const kinds = {
  blocks: [
    { code: "V1", vehicleKind: "bus" },
    { code: "V2", vehicleKind: "bus" },
    { code: "V3", vehicleKind: "tram" },
  ],
};
const shortHour = {
  night: { fromMinute: 1320, toMinute: 360, hourMinutes: 52.5, countsTowardsBreaks: true },
};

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
  ["BASE", "where it begins", { bases: { mode: "REQUIRED" } }, "06:00-07:00 {A|B}>A", baseAtA],
  [
    "BASE",
    "where it ends, by the rule's list",
    { bases: { mode: "REQUIRED", places: ["A", "C"] } },
    "06:00-07:00 A>{C|B}",
    baseAtA,
  ],
  ["BASE", "within reach", { bases: { mode: "NEAREST" } }, "06:00-07:00 {B|C}>A", baseAtA],
  [
    "MAX_SPREAD",
    "with travel from and to the nearest base",
    { bases: { mode: "NEAREST" }, maxSpread: { minutes: 80 } },
    "06:00-{07:00|07:00:01} B>B",
    baseAtA,
  ],
  [
    "MAX_SPREAD",
    "with travel from and to the vehicle's depot",
    { bases: { mode: "OWN_DEPOT" }, maxSpread: { minutes: 80 } },
    "06:00-{07:00|07:00:01} B>B",
    {
      ...roads,
      places: [
        { code: "A", depot: true },
        { code: "B", base: true },
      ],
      blocks: [{ code: "V1", depot: "A" }],
    },
  ],
  [
    "SINGLE_VEHICLE_KIND",
    "bus and tram",
    { singleVehicleKind: {} },
    "06:00-07:00, 07:00-08:00 {V2|V3}",
    kinds,
  ],
  [
    "KEEP_APART",
    "kinds of vehicle",
    { keepApart: [{ vehicleKinds: ["tram"] }] },
    "06:00-07:00, 07:00-08:00 {V2|V3}",
    kinds,
  ],
  [
    "KEEP_APART",
    "two routes",
    { keepApart: [{ routes: ["R1"], otherRoutes: ["R3"] }] },
    "06:00-07:00 R1, 07:00-08:00 {R2|R3}",
  ],
  [
    "DUTY_WINDOW",
    "sign-on",
    { dutyWindow: { fromMinute: 330 }, signOn: { signOnMinutes: 10 } },
    "{05:40|05:39:59}-08:00",
  ],
  [
    "DUTY_WINDOW",
    "sign-off, for one type",
    { split, dutyTypes: [{ name: "split", minSplits: 1, rules: { dutyWindow: { toMinute: 1170 } } }] },
    "08:00-10:00, 16:00-{19:30|19:30:01}",
  ],
  [
    "MAX_WORK",
    "a type's own, in place of the general one",
    {
      maxWork: { minutes: 480 },
      dutyTypes: [{ name: "four-day", signOnFromMinute: 360, rules: { maxWork: { minutes: 600 } } }],
    },
    "06:00-{16:00|16:00:01}",
  ],
  [
    "MAX_PIECE",
    "layovers included",
    { maxPiece: { minutes: 240 } },
    "06:00-08:00, 08:20-{10:00|10:00:01}, 10:10-12:00 V2",
  ],
  [
    "MAX_PIECES",
    "a split starts one",
    { maxPieces: { count: 2 }, split },
    "06:00-07:00, 07:00-08:00 V2, {09:59:59|10:00}-11:00 V2",
  ],
  ["MIN_WORK", "less a split", { minWork: { minutes: 240 }, split }, "06:00-08:00, 11:00-{13:00|12:59:59}"],
  [
    "PART_REST",
    "when it is due, after a split",
    partRests({ longestMinutes: 15 }),
    "05:00-08:00, 11:00-{15:00|15:00:01}",
  ],
  ["PART_REST", "the longest", partRests({ longestMinutes: 20 }), "06:00-09:00, {09:20|09:19:59}-12:00"],
  [
    "PART_REST",
    "the total, within the part",
    partRests({ totalMinutes: 40 }),
    "03:00-04:00, 04:30-05:00, 08:00-09:00, 09:20-11:00, {11:20|11:19:59}-14:00",
  ],
  ["BREAK_WINDOW", "as it opens", lunch(), "08:00-10:30, {11:30|11:29:59}-16:00"],
  ["BREAK_WINDOW", "as it closes", lunch(), "08:00-{13:30|13:30:01}, 14:30-16:00"],
  [
    "BREAK_WINDOW",
    "less the time lost",
    { ...lunch(), breakLoss: { minutes: 5 } },
    "08:00-12:00, {12:35|12:34:59}-16:00",
  ],
  [
    "BREAK_WINDOW",
    "for the duties that it names",
    lunch({ when: { signOnFromMinute: 720 } }),
    "12:00-12:30, {13:00|12:59:59}-13:30",
  ],
  [
    "MEAL_BREAK",
    "at a place with facilities",
    { ...meal, breakPlaces: { appliesTo: "MEAL_BREAKS" } },
    "06:00-10:00 A>{A|B}, 11:00-14:00 B>A",
    { ...baseAtA, places: baseAtA.places.map((place) => ({ ...place, attended: false })) },
  ],
  [
    "MEAL_BREAK",
    "when it is needed, in short night hours",
    { ...meal, ...shortHour },
    "22:00-{27:15|27:15:01}",
  ],
  [
    "REST",
    "when it is due, in short night hours",
    { ...rests({ longestMinutes: 30 }), ...shortHour },
    "22:00-{27:15|27:15:01}",
  ],
  [
    "MAX_CONTINUOUS_WORK",
    "the break, less a place's loss",
    {
      maxContinuousWork: { minutes: 240, breakMinutes: 15 },
      breakLoss: { minutes: 1, places: [{ place: "A", minutes: 6 }] },
    },
    "06:00-09:00, {09:21|09:20:59}-12:00",
  ],
  [
    "MAX_SPLITS",
    "a gap that becomes one after signing off and on",
    {
      maxSplits: { count: 0 },
      split: { ...split, signsOff: true },
      signOn: { signOnMinutes: 10, signOffMinutes: 5 },
    },
    "06:00-07:00, {09:14:59|09:15}-13:00",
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
