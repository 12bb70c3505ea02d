import { describe, expect, test } from "vitest";
import { dutyExplainer } from "../../src/rules/explain/explainer.js";
import { checkMessage, durationText, payLineMessage } from "../../src/rules/messages/index.js";
import { presets } from "../../src/rules/presets/index.js";
import type { DutyVerdict } from "../../src/rules/verdict.js";
import { at, dayOf, judged } from "./written-duty.js";

const roads = { travelTimes: [{ from: "A", to: "B", seconds: 600 }] };
const story = ({ timeline }: DutyVerdict) =>
  timeline.map(({ kind, start, end }) => `${kind} ${(end - start) / 60}`);
const pay = ({ payLines }: DutyVerdict) => payLines.map(({ kind, paidMinutes }) => `${kind} ${paidMinutes}`);
const failures = ({ checks }: DutyVerdict) => checks.filter((check) => !check.passed);
const overtime = { tiers: [{ afterMinutes: 480, multiplier: 1.5 }] };

describe("the timeline", () => {
  test("names every minute from sign-on to sign-off", () => {
    const rules = {
      signOn: { signOnMinutes: 10, signOffMinutes: 5 },
      returnToStart: { mode: "TRAVEL_BACK" },
      mealBreak: { minMinutes: 40, maxMinutes: 60, maxUnpaidMinutes: 30 },
      rests: { minMinutes: 15 },
      split: { minMinutes: 120 },
    };
    const verdict = judged(
      rules,
      "06:00-07:00, 07:05-08:00, 08:20-09:00, 09:45-10:00, 13:10-14:00 V2 B>B",
      roads,
    );
    expect(story(verdict).join(", ")).toBe(
      "SIGN_ON 10, DRIVE 60, LAYOVER 5, DRIVE 55, PAID_BREAK 20, DRIVE 40, UNPAID_BREAK 30, PAID_BREAK 15, " +
        "DRIVE 15, SPLIT 180, TRAVEL 10, DRIVE 50, TRAVEL 10, SIGN_OFF 5",
    );
    expect(verdict).toMatchObject({
      spreadMinutes: 505,
      workMinutes: 295,
      drivingMinutes: 220,
      travelMinutes: 20,
      idleMinutes: 40,
      splits: 1,
      vehicleChanges: 1,
    });
    expect(verdict.timeline.at(-2)).toMatchObject({ from: "B", to: "A", task: null });
  });

  test("shows time attending the vehicle as a layover, which is no break", () => {
    const places = [{ code: "A" }, { code: "B", relief: false }];
    const rules = { drivingBreak: { maxDrivingMinutes: 100, patterns: [{ pauseMinutes: [30] }] } };
    const verdict = judged(rules, "06:00-07:00 A>B, 07:30-08:30 B>A", { places });
    expect(story(verdict)).toEqual(["DRIVE 60", "LAYOVER 30", "DRIVE 60"]);
    expect(verdict.brokenRules).toEqual(["DRIVING_BREAK"]);
  });

  test("leaves rest unpaid up to the cap, night minutes first", () => {
    const rules = {
      rests: { minMinutes: 15, unpaid: { capMinutes: 30 } },
      night: { fromMinute: 1320, toMinute: 300 },
    };
    expect(story(judged(rules, "19:00-20:00, 20:20-21:50, 22:20-23:00")).join(", ")).toBe(
      "DRIVE 60, UNPAID_BREAK 10, PAID_BREAK 10, DRIVE 90, PAID_BREAK 10, UNPAID_BREAK 20, DRIVE 40",
    );
  });

  test("takes sign-on from a place's entry, the timetable, the depot figure, then the general one", () => {
    const signOn = {
      signOnMinutes: 1,
      depotSignOnMinutes: 2,
      fromTimetable: true,
      places: [{ place: "D", signOnMinutes: 4, signOffMinutes: 0 }],
    };
    const places = [
      { code: "A" },
      { code: "B", depot: true },
      { code: "C", depot: true, signOnSeconds: 180 },
      { code: "D", depot: true, signOnSeconds: 180 },
    ];
    const first = (place: string) => story(judged({ signOn }, `06:00-07:00 ${place}>A`, { places }))[0];
    expect(["A", "B", "C", "D"].map(first)).toEqual(["SIGN_ON 1", "SIGN_ON 2", "SIGN_ON 3", "SIGN_ON 4"]);
  });
});

describe("a duty with two gaps that could be the meal break", () => {
  const mealBreak = { requiredOverSpreadMinutes: 360, minMinutes: 60 };

  test("takes the one that pays least", () => {
    expect(judged({ mealBreak }, "06:00-08:00, 09:00-11:00, 12:30-15:00").workMinutes).toBe(450);
  });

  test("takes a night gap over an equal one by day, unless the rule says the longest and earliest", () => {
    const night = { fromMinute: 1320, toMinute: 300, hourMinutes: 52.5 };
    const trips = "17:00-18:00, 19:10-22:00, 23:10-24:20";
    expect(judged({ mealBreak, night }, trips).paidMinutes).toBe(380);
    expect(judged({ mealBreak: { ...mealBreak, takeLongest: true }, night }, trips).paidMinutes).toBe(390);
  });

  test("takes the dearer one where only that is legal", () => {
    const rules = { mealBreak, travel: { mode: "DURING_MEAL_BREAK" } };
    expect(judged(rules, "06:00-08:00, 09:00-11:00 V2 B>B, 12:30-15:00 V2 B>B")).toMatchObject({
      legal: true,
      workMinutes: 480,
    });
  });
});

describe("pay", () => {
  test("tops a short duty up to the guarantee, and no other", () => {
    const rules = { guarantee: { minutes: 440, source: "Clause 4" } };
    expect(judged(rules, "06:00-12:00").payLines[1]).toMatchObject({
      kind: "GUARANTEE",
      paidMinutes: 80,
      source: "Clause 4",
    });
    expect(pay(judged(rules, "06:00-13:20"))).toEqual(["WORKED 440"]);
    expect(pay(judged(rules, "06:00-13:19:59"))[1]).toBe(`GUARANTEE ${1 / 60}`);
  });

  test("pays each overtime tier for the minutes in it, and says when overtime starts", () => {
    const rules = {
      overtime: { tiers: [...overtime.tiers, { afterMinutes: 540, multiplier: 2 }] },
      split: { minMinutes: 60 },
    };
    const verdict = judged(rules, "06:00-10:00, 11:00-16:20");
    expect(verdict.payLines.slice(1)).toMatchObject([
      { tier: 1, minutes: 60, factor: 0.5, paidMinutes: 30 },
      { tier: 2, minutes: 20, factor: 1, paidMinutes: 20 },
    ]);
    expect(verdict).toMatchObject({ paidMinutes: 610, overtimeMinutes: 80, overtimeStart: at("15:00") });
    expect(judged(rules, "06:00-14:00")).toMatchObject({ paidMinutes: 480, overtimeStart: null });
    expect(judged(rules, "06:00-14:00:01").overtimeMinutes).toBe(1 / 60);
  });

  test("counts seven night hours as eight, and pays the premium on all eight", () => {
    const night = { fromMinute: 1320, toMinute: 300, hourMinutes: 52.5, premium: 0.2 };
    expect(pay(judged({ night }, "21:00-30:00"))).toEqual([
      "WORKED 540",
      "NIGHT_HOUR 60",
      "NIGHT_PREMIUM 96",
    ]);
    expect(judged({ night, overtime }, "21:00-30:00").overtimeStart).toBe(at("28:07:30"));
    expect(judged({ night }, "05:00-22:00").nightMinutes).toBe(0);
    expect(judged({ night }, "04:59:59-22:00:01").nightMinutes).toBe(2 / 60);
  });

  test("adds the spread premium, or only what it exceeds overtime by", () => {
    const rules = { overtime, split: { minMinutes: 60 }, splitAllowance: { minutes: 15 } };
    const spreadPremium = { afterMinutes: 600, premium: 0.5 };
    const trips = "06:00-10:00, 13:00-18:00";
    expect(pay(judged({ ...rules, spreadPremium }, trips))).toEqual([
      "WORKED 540",
      "OVERTIME 30",
      "SPREAD_PREMIUM 60",
      "SPLIT_ALLOWANCE 15",
    ]);
    expect(
      pay(judged({ ...rules, spreadPremium: { ...spreadPremium, offsetByOvertime: true } }, trips)),
    ).toContain("SPREAD_PREMIUM 30");
    expect(pay(judged({ spreadPremium }, "06:00-16:00"))).toEqual(["WORKED 600"]);
    expect(pay(judged({ spreadPremium }, "06:00-16:00:01"))[1]).toBe(`SPREAD_PREMIUM ${0.5 / 60}`);
  });

  test.each([
    ["10", "BRL", ["0.17", "0.16"], "0.33"],
    ["1000", "JPY", ["17", "16"], "33"],
    ["10", "KWD", ["0.167", "0.166"], "0.333"],
    ["0.15", null, ["0.00", "0.01"], "0.01"],
  ])("rounds a duty once at %s %s an hour", (hourlyRate, currency, lines, money) => {
    const verdict = judged({ guarantee: { minutes: 2 } }, "06:00-06:01", {}, { hourlyRate, currency });
    expect([verdict.payLines.map((line) => line.money), verdict.money]).toEqual([lines, money]);
  });
});

describe("checks", () => {
  test("give rule, source, limit, actual value, margin and tasks, for each stretch that fails", () => {
    const verdict = judged(presets["eu-561"], "04:00-09:00, 09:45-10:00, 10:45-13:00, 13:00-15:20");
    expect(failures(verdict)).toMatchObject([
      { rule: "MAX_DRIVING", limit: 540, actual: 590, margin: -50, tasks: [] },
      {
        rule: "DRIVING_BREAK",
        source: "Regulation (EC) 561/2006 art. 7",
        limit: 270,
        actual: 300,
        margin: -30,
        tasks: ["T1"],
      },
      { rule: "DRIVING_BREAK", actual: 275, margin: -5, tasks: ["T3", "T4"] },
    ]);
    expect(verdict.marginMinutes).toBe(-50);
  });

  test("tell of the gap that came nearest to being the meal break", () => {
    const [miss] = failures(judged(presets.maringa, "06:00-08:00, 08:10-10:00, 11:25-14:00"));
    expect(miss.tasks).toEqual(["T2", "T3"]);
    expect(checkMessage(miss)).toBe(
      "The gap for the meal break is 1 h 25 min; it must be at least 1 h 30 min. That is 5 min short.",
    );
  });

  test("do not call a duty near a limit that does not bind it", () => {
    const rules = { rests: { minMinutes: 15, requirements: [{ overWorkMinutes: 360, longestMinutes: 30 }] } };
    expect(judged(rules, "06:00-07:00, 07:30-08:00").marginMinutes).toBe(240);
    expect(judged({}, "06:00-07:00, 07:00-08:00").marginMinutes).toBeNull();
  });

  test("read in English and in Brazilian Portuguese", () => {
    const verdict = judged({ maxSpread: { minutes: 720 }, overtime }, "06:00-18:00:01");
    const [check] = failures(verdict);
    expect(checkMessage(check, "en")).toBe("The spread is 12 h 1 s; the limit is 12 h. That is 1 s over.");
    expect(checkMessage(check, "pt-BR")).toBe(
      "A amplitude da jornada é de 12 h 1 s; o limite é de 12 h. O excesso é de 1 s.",
    );
    expect(payLineMessage(judged({ overtime }, "06:00-15:00").payLines[1], "pt-BR")).toBe(
      "Adicional de 50% sobre 1 h de hora extra na faixa 1: 30 min.",
    );
    expect([0, 52.5, 59.9999, -90].map(durationText)).toEqual(["0 min", "52 min 30 s", "1 h", "-1 h 30 min"]);
  });
});

test("a duty has the first type that it fits, bounds included", () => {
  const dutyTypes = [
    { name: "part-time", maxWorkMinutes: 240 },
    { name: "early", signOffByMinute: 840 },
  ];
  const typeOf = (trips: string) => judged({ dutyTypes }, trips).type;
  expect(["06:00-10:00", "06:00-10:00:01", "06:00-14:00", "06:00-14:00:01"].map(typeOf)).toEqual([
    "part-time",
    "early",
    "early",
    null,
  ]);
});

test("tasks may be given in any order", () => {
  const explain = dutyExplainer(dayOf("06:00-07:00, 08:00-09:00"), {});
  expect(explain(["T2", "T1"])).toEqual(explain(["T1", "T2"]));
});
