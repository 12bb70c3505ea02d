import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Data } from "../support/client.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { faultsOf, mutate, smallDay } from "../support/small-day.js";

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
