import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WEEKDAYS } from "../../src/weekdays.js";
import { feedFiles, zip } from "../formats/files.js";
import type { Data } from "../support/client.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { faultsOf, mutate, smallDay } from "../support/small-day.js";
import { csv, made } from "./rosters/small-week.js";

let server: TestServer;
let scenarioOf: Awaited<ReturnType<typeof smallDay>>;
let weekday: Data;
let weekend: Data;

const WORKWEEK = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];
const BEST = "a1 a2 | a3 a4 | b1 b2";
const idOf = async (duties, settings?) => (await scenarioOf(duties, settings)).scenarioId;

beforeAll(async () => {
  server = await startTestServer({ worker: false });
  scenarioOf = await smallDay(server);
  const candidateId = await idOf(BEST);
  // A weekday saves 120 minutes of overtime, worth 60 of pay, and two top-ups of 120.
  weekday = { weekdays: WORKWEEK, baselineId: await idOf("a1 a2 a3 a4 | b1 | b2"), candidateId };
  // A weekend day saves a duty and two top-ups of 120.
  weekend = {
    name: "Weekend",
    weekdays: ["SATURDAY", "SUNDAY"],
    baselineId: await idOf("a1 | a2 | a3 a4 | b1 b2"),
    candidateId,
  };
});
afterAll(() => server?.stop());

const REPORT = `from to currency reliable dayCount datesWithoutDayType warnings { code dayType }
  total { duties paidMinutes overtimeMinutes money } payLines { kind paidMinutes money }
  days { date dayType saving { money } } months { month dayCount datesWithoutDayType saving { money } }
  dayTypes { dayType { name baseline { id } } dayCount perDay { money } saving { money } }`;

const ask = (dayTypes, from = "2027-02-01", to = "2027-02-28") =>
  server.as("VIEWER").request(`query ($input: SavingsInput!) { savings(input: $input) { ${REPORT} } }`, {
    input: { from, to, dayTypes },
  });
const savings = async (...args: Parameters<typeof ask>) => (await ask(...args)).data.savings;
const errorOf = ({ errors }: Awaited<ReturnType<typeof ask>>) =>
  `${errors?.[0].extensions.code} ${errors?.[0].extensions.field?.join(".")}`;

describe("savings", () => {
  test("February 2027 with one holiday has 19 weekdays and 9 weekend days", async () => {
    const report = await savings([weekday, { ...weekend, dates: ["2027-02-09"] }]);
    expect(report).toMatchObject({
      currency: "USD",
      reliable: true,
      warnings: [],
      dayCount: 28,
      total: { duties: 9, paidMinutes: 19 * 300 + 9 * 240, overtimeMinutes: 19 * 120, money: "7860.00" },
      payLines: [
        { kind: "WORKED", paidMinutes: 0, money: "0.00" },
        { kind: "GUARANTEE", paidMinutes: 28 * 240, money: "6720.00" },
        { kind: "OVERTIME", paidMinutes: 19 * 60, money: "1140.00" },
      ],
      months: [{ month: "2027-02", dayCount: 28, saving: { money: "7860.00" } }],
      dayTypes: [
        {
          dayType: { name: "Monday-Friday", baseline: { id: weekday.baselineId } },
          dayCount: 19,
          perDay: { money: "300.00" },
        },
        { dayType: { name: "Weekend" }, dayCount: 9, saving: { money: "2160.00" } },
      ],
    });
    expect(report.days[8]).toEqual({ date: "2027-02-09", dayType: "Weekend", saving: { money: "240.00" } });
  });

  test("dates with no day type are listed and warned of", async () => {
    const report = await savings([weekday], "2027-01-29", "2027-02-01");
    expect(report).toMatchObject({
      datesWithoutDayType: ["2027-01-30", "2027-01-31"],
      warnings: [{ code: "DATES_WITHOUT_DAY_TYPE" }],
      days: [{ date: "2027-01-29" }, { date: "2027-02-01" }],
      months: [
        { dayCount: 1, datesWithoutDayType: ["2027-01-30", "2027-01-31"] },
        { dayCount: 1, datesWithoutDayType: [] },
      ],
    });
  });

  test.each([
    ["VIOLATIONS", "a1 a2 a3 a4 b1 b2", {}, false],
    ["UNCOVERED_TASKS", "a1 a2", {}, false],
    ["DIFFERENT_RATES", BEST, { hourlyRate: "50" }, true],
    ["NO_HOURLY_RATE", BEST, { hourlyRate: null, currency: null }, true],
  ])("%s is flagged", async (code, duties, settings, reliable) => {
    const dayTypes = [weekday, { ...weekend, candidateId: await idOf(duties, settings) }];
    const report = await savings(dayTypes);
    expect(report).toMatchObject({ reliable, warnings: [{ code, dayType: "Weekend" }] });
    expect([report.total, ...report.payLines].every(({ money }) => money === null)).toBe(
      code === "NO_HOURLY_RATE",
    );
    expect(await savings(dayTypes, "2027-02-01", "2027-02-05")).toMatchObject({
      reliable: true,
      warnings: [],
      total: { money: "1500.00" },
    });
  });

  test("two sides with different trips are flagged", async () => {
    const other = await (await smallDay(server, [{ code: "x", block: "X", start: 0, end: 3600 }]))("x");
    const report = await savings([weekday, { ...weekend, candidateId: other.scenarioId }]);
    expect(report).toMatchObject({ reliable: false, warnings: [{ code: "DIFFERENT_WORK" }] });
  });

  test("what cannot be counted is an error that names its place", async () => {
    const holiday = { dates: ["2027-02-09"] };
    const euros = await idOf(BEST, { currency: "EUR" });
    const cases = [
      [[weekday, { ...weekend, weekdays: ["FRIDAY"] }], "DAY_TYPE_CLASH input.dayTypes.1.weekdays"],
      [
        [
          { ...weekday, ...holiday },
          { ...weekend, ...holiday },
        ],
        "DAY_TYPE_CLASH input.dayTypes.1.dates",
      ],
      [
        [weekday, { ...weekend, baselineId: euros, candidateId: euros }],
        "MIXED_CURRENCIES input.dayTypes.1.baselineId",
      ],
      [[{ ...weekday, candidateId: await idOf(null) }], "NO_SCHEDULE input.dayTypes.0.candidateId"],
      [[{ ...weekday, baselineId: "nothing" }], "NOT_FOUND input.dayTypes.0.baselineId"],
      [[{ ...weekday, weekdays: [] }], "INVALID_DAY_TYPE input.dayTypes.0.weekdays"],
      [[], "INVALID_DAY_TYPE input.dayTypes"],
    ];
    for (const [dayTypes, expected] of cases) expect(errorOf(await ask(dayTypes))).toBe(expected);
    expect(errorOf(await ask([weekday], "2027-02-02", "2027-02-01"))).toBe("INVALID_PERIOD input.to");
    expect(errorOf(await ask([weekday], "2027-01-01", "9999-01-01"))).toBe("LIMIT_EXCEEDED input.to");
  });
});

describe("a savings plan", () => {
  const PLAN = "plan { id name dayTypes { name weekdays dates } }";
  const create = (name, dayTypes) =>
    mutate(server, "createSavingsPlan", "CreateSavingsPlanInput", { name, dayTypes }, PLAN);
  const update = (input) => mutate(server, "updateSavingsPlan", "UpdateSavingsPlanInput", input, PLAN);
  const report = (id, period) =>
    server.request(`query ($id: ID!) { savingsPlan(id: $id) { report${period} { ${REPORT} } } }`, { id });
  const listed = async (args) =>
    (await server.query(`{ savingsPlans(${args}) { totalCount } }`)).savingsPlans.totalCount;

  test("is reported on by month, by year or between dates", async () => {
    const { plan } = await create("Year", [weekday, weekend]);
    const reported = async (period) => (await report(plan.id, period)).data.savingsPlan.report;
    expect(await reported('(month: "2027-02")')).toEqual(await savings([weekday, weekend]));
    expect(await reported('(month: "2028-02")')).toMatchObject({ to: "2028-02-29", dayCount: 29 });
    const all = await server.query("{ savingsPlans { nodes { report(year: 2027) { dayCount } } } }");
    expect(all.savingsPlans.nodes).toEqual([{ report: { dayCount: 365 } }]);
    expect((await reported("(year: 2027)")).total.money).toBe(`${261 * 300 + 104 * 240}.00`);
    expect((await reported('(from: "2027-02-06", to: "2027-02-06")')).total.money).toBe("240.00");
    for (const period of [
      "",
      '(month: "2027-13")',
      "(year: 27)",
      '(year: 2027, month: "2027-01")',
      '(from: "2027-01-01")',
    ]) {
      expect(errorOf(await report(plan.id, period))).toMatch(/^INVALID_PERIOD/);
    }
  });

  test("is changed whole or not at all, then archived and deleted", async () => {
    expect(faultsOf(await create("Draft", [{ ...weekday, baselineId: "nothing" }]))).toEqual([
      "NOT_FOUND input.dayTypes.0.baselineId",
    ]);
    const { plan } = await create("Draft", [{ ...weekday, candidateId: await idOf(null) }]);
    const { id } = plan;
    expect(errorOf(await report(id, "(year: 2027)"))).toMatch(/^NO_SCHEDULE/);
    expect(faultsOf(await update({ id, name: "Lost", dayTypes: [weekend, weekend] }))[0]).toBe(
      "DAY_TYPE_CLASH input.dayTypes.1.weekdays",
    );
    expect((await update({ id })).plan).toEqual(plan);
    const dates = ["2027-12-25", "2027-01-01", "2027-12-25"];
    expect((await update({ id, dayTypes: [{ ...weekend, dates }] })).plan.dayTypes).toEqual([
      { name: "Weekend", weekdays: weekend.weekdays, dates: ["2027-01-01", "2027-12-25"] },
    ]);

    expect(await listed('search: "draft"')).toBe(1);
    await update({ id, archived: true });
    expect([await listed('search: "draft"'), await listed("archived: true")]).toEqual([0, 1]);
    await server.query("mutation ($id: ID!) { deleteSavingsPlan(id: $id) { deletedId } }", { id });
    expect((await report(id, "(year: 2027)")).data.savingsPlan).toBeNull();
  });
});

describe("what a saving rests on", () => {
  const PARTS = "bySchedule { money } byRules { money } violationCount";
  const read = async (fields, dayTypes, settings = {}) => {
    const input = { from: "2027-01-01", to: "2027-12-31", dayTypes, ...settings };
    const query = `query ($input: SavingsInput!) { savings(input: $input) { ${fields} } }`;
    return (await server.query(query, { input })).savings;
  };
  const compare = async (fields, baselineId, candidateId) => {
    const query = `query ($baselineId: ID!, $candidateId: ID!) {
      compareScenarios(baselineId: $baselineId, candidateIds: [$candidateId]) { ${fields} } }`;
    return (await server.query(query, { baselineId, candidateId })).compareScenarios[0];
  };
  const ruleSet = async (rules) => ({
    ruleSetId: (
      await mutate(server, "createRuleSet", "CreateRuleSetInput", { name: "R", rules }, "ruleSet { id }")
    ).ruleSet.id,
  });
  const decide = (mutation, scheduleId) =>
    mutate(server, mutation, "SignOffInput", { scheduleId, note: "Seen." }, "");
  const fileAt = async (url) => parse(await (await server.fetch(url)).text(), { columns: true, bom: true });

  test("the same duties under a guarantee and under none save only by the rules", async () => {
    const baselineId = await idOf(BEST, await ruleSet({ guarantee: { minutes: 480 } }));
    const candidateId = await idOf(BEST, await ruleSet({}));
    const fields = `reliable total { money } baselineTotal { money } percent split { ${PARTS} }
      warnings { code message } dayTypes { comparison { ruleChanges { path before after } } }`;
    const lost = `${365 * 3 * 240}.00`;
    expect(await read(fields, [{ weekdays: WEEKDAYS, baselineId, candidateId }])).toEqual({
      reliable: false,
      total: { money: lost },
      baselineTotal: { money: `${365 * 3 * 480}.00` },
      percent: 50,
      split: { bySchedule: { money: "0.00" }, byRules: { money: lost }, violationCount: 0 },
      warnings: [
        {
          code: "DIFFERENT_RULES",
          message: expect.stringContaining("guarantee.minutes is 480 against none"),
        },
      ],
      dayTypes: [
        { comparison: { ruleChanges: [{ path: ["guarantee", "minutes"], before: "480", after: null }] } },
      ],
    });
  });

  test("the same lines under a weekly guarantee, or with duties under a daily one, are no saving to quote", async () => {
    const rosterOf = async (roster, dayRules) => {
      const days = [
        { weekdays: ["MONDAY", "TUESDAY"], scenarioId: await idOf(BEST, await ruleSet(dayRules)) },
      ];
      const week = await made(server, "createWeek", { name: "Week", days }, "week");
      const terms = {
        name: "R",
        weekId: week.id,
        hourlyRate: "60",
        currency: "USD",
        ...(await ruleSet({ roster })),
      };
      const { id } = await made(server, "createRosterScenario", terms, "rosterScenario");
      const file = csv("line,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nA,1,1,,,,,\nB,2,2,,,,,\nC,3,3,,,,,\n");
      await made(server, "importRoster", { rosterScenarioId: id, file }, "roster");
      return id;
    };
    const minRest = { minutes: 600 };
    const candidateRosterScenarioId = await rosterOf({ minRest }, {});
    const noted = { minRest: { ...minRest, source: "Clause 1" }, preferences: { daysOffApartMinutes: 30 } };
    for (const [roster, dayRules, minutes, change] of [
      [{ minRest, weeklyGuarantee: { minutes: 600 } }, {}, 360, "roster.weeklyGuarantee.minutes is 600"],
      [{ minRest }, { guarantee: { minutes: 480 } }, 1440, "guarantee.minutes is 480"],
      [noted, {}, 0, null],
    ]) {
      const { rosters } = await read(
        "rosters { reliable comparison { perWeek { paidMinutes } warnings { code message } } }",
        [weekday],
        { baselineRosterScenarioId: await rosterOf(roster, dayRules), candidateRosterScenarioId },
      );
      const warning = {
        code: "DIFFERENT_RULES",
        message: expect.stringContaining(`: ${change} against none.`),
      };
      expect(rosters).toEqual({
        reliable: change === null,
        comparison: { perWeek: { paidMinutes: minutes }, warnings: change ? [warning] : [] },
      });
    }
  });

  test("the split takes in rates, and says when the schedule needs the new rules", async () => {
    const candidateId = await idOf("a1 a2 a3 a4 b1 b2", { ...(await ruleSet({})), hourlyRate: "30" });
    // 780 + 2 x 120 today; twelve hours with six at time and a half are 900; at 30 an hour and no premium, 360.
    expect(await compare(`perDay { money } split { ${PARTS} }`, weekday.baselineId, candidateId)).toEqual({
      perDay: { money: "660.00" },
      split: { bySchedule: { money: "120.00" }, byRules: { money: "540.00" }, violationCount: 1 },
    });
  });

  test("sources, notes and preferences are no difference in rules", async () => {
    const guarantee = { minutes: 240 };
    const noted = {
      guarantee: { ...guarantee, source: "Clause 3" },
      description: "New",
      roster: { maxWeeklyWork: { minutes: 2400 } },
      preferences: { dutyMinutes: 9 },
    };
    const ids = [
      await idOf(BEST, await ruleSet({ guarantee })),
      await idOf(BEST, await ruleSet(noted)),
    ] as const;
    expect(await compare("reliable warnings { code }", ...ids)).toEqual({ reliable: true, warnings: [] });
  });

  test("a cap that is not met, or another cost for a duty, is warned of", async () => {
    const candidateId = await idOf(BEST, { maxDuties: 2, dutyCost: "10" });
    const fields = "reliable perDay { money totalMoney } warnings { code message(language: PT_BR) }";
    expect(await compare(fields, weekday.baselineId, candidateId)).toEqual({
      reliable: false,
      perDay: { money: "300.00", totalMoney: "270.00" },
      warnings: [
        { code: "UNMET_LIMITS", message: expect.stringContaining("no máximo 2") },
        { code: "DIFFERENT_RATES", message: expect.stringContaining("custa 0 na referência e 10") },
      ],
    });
  });

  test.each([
    [{}, null],
    [{ relief: false }, "cut into different tasks: 2 in the baseline and 1"],
    [{ attended: true }, "must be attended"],
    [{ signOnSeconds: 600 }, "times to sign on"],
  ])("the same trips with a turning point of %j", async (place, difference) => {
    const trips = [
      { code: "out", block: "A", from: "X", to: "Y", start: 0, end: 3600 },
      { code: "back", block: "A", from: "Y", to: "X", start: 4200, end: 7800 },
    ];
    const sideWith = async (settings) => {
      const input = { name: "Loop", trips, places: [{ code: "X" }, { code: "Y", ...settings }] };
      const selection = "timetable { id tasks { nodes { code } } }";
      const { timetable } = await mutate(server, "createTimetable", "CreateTimetableInput", input, selection);
      return idOf(timetable.tasks.nodes.map(({ code }) => code).join(" "), { timetableId: timetable.id });
    };
    const { reliable, warnings } = await compare(
      "reliable warnings { message }",
      await sideWith({}),
      await sideWith(place),
    );
    expect(reliable).toBe(difference === null);
    expect(warnings.map(({ message }) => message).join()).toMatch(difference ?? /^$/);
  });

  test("a solver's result is no baseline for a saving until it is approved", async () => {
    const { scenarioId, scheduleId } = await scenarioOf("a1 | a2 | a3 a4 | b1 b2");
    await server.db.schedule.update({ where: { id: scheduleId }, data: { origin: "SOLVED" } });
    const dayTypes = [{ ...weekday, baselineId: scenarioId }];
    const told = () => compare("baselineKind isSaving", scenarioId, weekday.candidateId);
    expect(await told()).toEqual({ baselineKind: "SOLVED", isSaving: false });
    expect(await read("isSaving", dayTypes)).toEqual({ isSaving: false });
    const { url } = await server.query(
      "query ($input: SavingsInput!) { url: savingsDownloadUrl(input: $input, format: CSV) }",
      { input: { from: "2027-02-01", to: "2027-02-01", dayTypes } },
    );
    expect(await fileAt(url)).toMatchObject([
      { "Is a saving": "no", "What the baseline is": expect.stringContaining("not a saving") },
    ]);
    await decide("approveSchedule", scheduleId);
    expect(await told()).toEqual({ baselineKind: "APPROVED", isSaving: true });
  });

  test("drivers' spreads, splits, nights and breaks are given for both sides", async () => {
    const rules = await ruleSet({
      split: { minMinutes: 180 },
      mealBreak: { minMinutes: 30, maxUnpaidMinutes: 120 },
    });
    // The small day, five hours later: it ends at 23:00.
    const trips = ["a1", "a2", "a3", "a4", "b1", "b2"].map((code, index) => ({
      code,
      block: code[0],
      start: (11 + 2 * index) * 3600,
      end: (13 + 2 * index) * 3600,
    }));
    const lateDay = await smallDay(server, trips);
    const lateOf = async (duties) => (await lateDay(duties, rules)).scenarioId;
    const ids = [await lateOf(BEST), await lateOf("a1 a3 | a2 b2 | a4 b1")] as const;
    const fields = `conditions { meanSpreadMinutes longestSpreadMinutes splitDutyCount nightDutyCount nightMinutes
      meanBreakMinutes noBreakDutyCount meanUnpaidMinutes }`;
    const sides = await compare(`baselineSchedule { ${fields} } candidateSchedule { ${fields} }`, ...ids);
    expect(Object.values<Data>(sides).map(({ conditions }) => Object.values(conditions))).toEqual([
      [240, 240, 0, 1, 60, 0, 3, 0],
      [400, 600, 1, 1, 60, 40, 2, 160],
    ]);
  });

  test("a plan tied to approvals stays on the approved schedule", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(BEST);
    const input = { name: "Tied", approvedOnly: true, dayTypes: [{ ...weekday, candidateId: scenarioId }] };
    const { plan } = await mutate(
      server,
      "createSavingsPlan",
      "CreateSavingsPlanInput",
      input,
      "plan { id }",
    );
    const ask = () =>
      server.request(
        'query ($id: ID!) { savingsPlan(id: $id) { report(month: "2027-02") { total { money } } } }',
        plan,
      );
    expect(errorOf(await ask())).toBe("NOT_APPROVED dayTypes.0.candidateId");
    await decide("approveSchedule", scheduleId);
    const duties = ["a1", "a2", "a3", "a4", "b1", "b2"].map((task) => ({ taskCodes: [task] }));
    expect(
      faultsOf(await mutate(server, "importSchedule", "ImportScheduleInput", { scenarioId, duties }, "")),
    ).toEqual([]);
    expect((await ask()).data.savingsPlan.report.total.money).toBe("6000.00");
    await decide("rejectSchedule", scheduleId);
    expect(errorOf(await ask())).toMatch(/^NOT_APPROVED/);
  });

  test("a feed says what runs at Christmas, and where its calendar ends", async () => {
    const feed = feedFiles(
      ["w1 V A@06:00 B@08:00", "w2 V B@08:00 A@10:00", "s1 V A@09:00 B@11:00 service=SUN"],
      {
        "calendar.txt": `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
WEEK,1,1,1,1,1,0,0,20251201,20251231\nSUN,0,0,0,0,0,0,1,20251201,20251231\n`,
        "calendar_dates.txt":
          "service_id,date,exception_type\nWEEK,20251225,2\nSUN,20251225,1\nWEEK,20251226,2\n",
      },
    );
    const file = { name: "feed.zip", base64: zip(feed).bytes.toString("base64") };
    const dayTypeOf = async (name, serviceDate, weekdays) => {
      const selection = "timetable { id tasks { nodes { code } } }";
      const { timetable } = await mutate(
        server,
        "importTimetable",
        "ImportTimetableInput",
        { name, file, serviceDate },
        selection,
      );
      const id = await idOf(timetable.tasks.nodes.map(({ code }) => code).join(" "), {
        timetableId: timetable.id,
      });
      return { name, weekdays, baselineId: id, candidateId: id };
    };
    const dayTypes = [
      await dayTypeOf("Week", "2025-12-01", WORKWEEK),
      await dayTypeOf("Sunday", "2025-12-07", []),
    ];
    const fields =
      "days { dayType reason holiday } uncountedDays { date reason } datesOutsideFeed warnings { code }";
    expect(await read(fields, dayTypes, { from: "2025-12-24", to: "2025-12-26" })).toEqual({
      days: ["Week", "Sunday"].map((dayType) => ({ dayType, reason: "FEED", holiday: null })),
      uncountedDays: [{ date: "2025-12-26", reason: "NO_SERVICE" }],
      datesOutsideFeed: [],
      warnings: [{ code: "DATES_OF_OTHER_SERVICE" }],
    });
    const byWeekday = { from: "2025-12-24", to: "2025-12-26", useFeedCalendar: false };
    expect(await read("dayCount", [dayTypes[0]], byWeekday)).toEqual({ dayCount: 3 });

    const later = { from: "2026-12-24", to: "2026-12-25", holidayRegion: "US" };
    dayTypes[1].weekdays = ["SUNDAY"];
    expect(await read(fields, dayTypes, later)).toMatchObject({
      days: [
        { dayType: "Week", reason: "WEEKDAY" },
        { dayType: "Sunday", reason: "HOLIDAY", holiday: "Christmas Day" },
      ],
      datesOutsideFeed: ["2026-12-24", "2026-12-25"],
      warnings: [{ code: "DATES_OUTSIDE_FEED" }, { code: "DATES_OUTSIDE_FEED" }],
    });
    const { url } = await server.query(
      "query ($input: SavingsInput!) { url: savingsDownloadUrl(input: $input, format: CSV) }",
      { input: { ...later, dayTypes } },
    );
    expect((await fileAt(url))[1]).toMatchObject({
      "Public holiday": "Christmas Day",
      "Outside the feed": "yes",
    });
    // Nobody claims Christmas here, so no feed speaks for it.
    const weekdaysOnly = url.replace(
      /dayTypes=[^&]*/,
      `dayTypes=${encodeURIComponent(JSON.stringify([dayTypes[0]]))}`,
    );
    expect((await fileAt(weekdaysOnly)).map((row) => row["Outside the feed"])).toEqual(["yes", ""]);
  });

  test("a plan's holidays need a known region", async () => {
    const dayTypes = [weekday, { ...weekend, holidays: true }];
    const create = (holidayRegion) =>
      mutate(
        server,
        "createSavingsPlan",
        "CreateSavingsPlanInput",
        { name: "H", dayTypes, holidayRegion },
        "plan { id holidayRegion }",
      );
    expect(faultsOf(await create(null))).toEqual(["MISSING_VALUE input.holidayRegion"]);
    expect(faultsOf(await create("US-XX"))).toEqual(["UNKNOWN_REGION input.holidayRegion"]);
    const { plan } = await create("us-ca");
    expect(plan.holidayRegion).toBe("US-CA");
    const removal = await mutate(
      server,
      "updateSavingsPlan",
      "UpdateSavingsPlanInput",
      { id: plan.id, holidayRegion: null },
      "",
    );
    expect(faultsOf(removal)).toEqual(["MISSING_VALUE input.holidayRegion"]);
  });

  test("a report is priced by its dates, whether they come in the query or as variables", async () => {
    const query = `query ($to: Date) { savingsPlans(first: 100, search: "none") {
      nodes { report(from: "2027-01-01", to: $to) { days { date saving { money } } } } } }`;
    expect((await server.request(query, { to: "2027-12-31" })).errors).toBeUndefined();
    expect((await server.request(query, { to: "2036-12-31" })).errors?.[0].message).toContain("queryCost");
  });
});
