import { afterAll, beforeAll, expect, it } from "vitest";
import { varyRules } from "../../../src/planning/sweeps/vary-rules.js";
import { ENDLESS, eventually, startRun, watch } from "../../runs/support/runs.js";
import { makeScenario, makeTownScenario, pairedTrips } from "../../runs/support/scenarios.js";
import type { Data } from "../../support/client.js";
import { startTestServer, type TestServer } from "../../support/server.js";

const START = `mutation ($input: StartSweepInput!) {
  startSweep(input: $input) { sweep { id } userErrors { code field message } }
}`;
const TABLE = `query ($id: ID!) { sweep(id: $id) {
  name finished baseScenario { id schedule { id } }
  rows {
    value run { status } totals { dutyCount paidMinutes } saving { duties paidMinutes money }
    scenario { name maxDuties sweep { id } pinnedDuties { totalCount } }
  }
} }`;

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.stop());

const start = async (input: object) => (await server.query(START, { input })).startSweep;
const finished = (id: string) =>
  eventually(async () => {
    const { sweep } = await server.query(TABLE, { id });
    return sweep.finished && sweep;
  });

it("tabulates what a rule costs", async () => {
  const scenarioId = await makeScenario(server.db);
  await server.db.pin.create({ data: { scenarioId, code: "P", taskCodes: ["am0"], createdBy: "Tests" } });
  const { sweep } = await start({
    scenarioId,
    parameter: "maxSpread.minutes",
    values: [540, 720],
    run: { effort: 3 },
  });
  const table = await finished(sweep.id);
  expect(table).toMatchObject({
    name: "Test: maxSpread.minutes",
    baseScenario: { id: scenarioId, schedule: null },
  });
  expect(table.rows).toMatchObject([
    { value: 540, totals: { dutyCount: 12, paidMinutes: 4800 }, saving: { duties: 0, paidMinutes: 0 } },
    {
      value: 720,
      totals: { dutyCount: 7, paidMinutes: 3800 },
      saving: { duties: 5, paidMinutes: 1000, money: "500.00" },
    },
  ]);
  expect(table.rows[1].scenario).toMatchObject({
    name: "Test (maxSpread.minutes = 720)",
    sweep,
    pinnedDuties: { totalCount: 1 },
  });
});

it("is cancelled, renamed, archived and deleted as a whole", async () => {
  const scenarioId = await makeTownScenario(server.db);
  const { id } = (await start({ scenarioId, parameter: "maxDuties", values: [90, 80, 70], run: ENDLESS }))
    .sweep;
  const mutate = (field: string) =>
    server.query(`mutation ($id: ID!) { ${field} { userErrors { code } } }`, { id });
  await mutate("cancelSweep(id: $id)");
  const { rows } = await finished(id);
  expect(rows.map((row: Data) => [row.scenario.maxDuties, row.run.status])).toEqual(
    [90, 80, 70].map((cap) => [cap, "CANCELLED"]),
  );

  await mutate('renameSweep(id: $id, name: "Caps")');
  await mutate("archiveSweep(id: $id)");
  const lists = await server.query(
    '{ live: sweeps(search: "caps") { totalCount } old: sweeps(search: "caps", archived: true) { totalCount } }',
  );
  expect(lists).toEqual({ live: { totalCount: 0 }, old: { totalCount: 1 } });
  const scenarios = await server.db.scenario.count();
  await mutate("deleteSweep(id: $id)");
  expect((await server.query(TABLE, { id })).sweep).toBeNull();
  expect(await server.db.scenario.count()).toBe(scenarios);
});

it.each([
  [{ parameter: "spread" }, "UNKNOWN_PARAMETER", ["parameter"]],
  [{ parameter: "maxSpread.hours" }, "UNKNOWN_PARAMETER", ["parameter"]],
  [{ parameter: "constructor.name" }, "UNKNOWN_PARAMETER", ["parameter"]],
  [{ parameter: "overtime.tiers.0.multiplier" }, "UNKNOWN_PARAMETER", ["parameter"]],
  [{ values: [] }, "INVALID_VALUE", ["values"]],
  [{ values: [720, 720] }, "INVALID_VALUE", ["values", "1"]],
  [{ values: [720, -5] }, "INVALID_RULE", ["values", "1"]],
  [{ parameter: "maxDuties", values: [2.5] }, "INVALID_VALUE", ["values", "0"]],
  [{ run: { timeLimitSeconds: 0 } }, "INVALID_VALUE", ["run", "timeLimitSeconds"]],
  [{ name: " " }, "INVALID_NAME", ["name"]],
])("refuses %j and makes nothing", async (input, code, field) => {
  const scenarioId = await makeScenario(server.db);
  const scenarios = await server.db.scenario.count();
  const { userErrors } = await start({ scenarioId, parameter: "maxSpread.minutes", values: [720], ...input });
  expect(userErrors).toMatchObject([{ code, field: ["input", ...field] }]);
  expect(await server.db.scenario.count()).toBe(scenarios);
});

it("varies one number, in a list or in a part that was absent, and no other", () => {
  const tiers = [
    { afterMinutes: 480, multiplier: 1.5 },
    { afterMinutes: 600, multiplier: 2 },
  ];
  const rules = { overtime: { tiers, source: "Clause 7" } };
  expect(varyRules(rules, "overtime.tiers.1.multiplier", 3)).toEqual({
    overtime: { tiers: [tiers[0], { afterMinutes: 600, multiplier: 3 }], source: "Adapted from: Clause 7" },
  });
  expect(varyRules(rules, "preferences.dutyMinutes", 60)).toEqual({
    ...rules,
    preferences: { dutyMinutes: 60 },
  });
});

it("says what its rows are, shows unmet caps, and bounds a saving only by a run that was free", async () => {
  const scenarioId = await makeScenario(server.db);
  const run = { effort: 3 };
  const rowsOf = async (parameter, values) => {
    const { id } = (await start({ scenarioId, parameter, values, run })).sweep;
    await finished(id);
    const query =
      "query ($id: ID!) { sweep(id: $id) { basis rows { scenario { id } reliable unmetLimits } } }";
    const { sweep } = await server.query(query, { id });
    expect(sweep.basis).toContain(`differ in ${parameter} on purpose`);
    return sweep.rows;
  };
  const compared = async ([baseline, candidate]: Data[]) => {
    const query = `query ($baselineId: ID!, $candidateId: ID!) { compareScenarios(baselineId: $baselineId, candidateIds: [$candidateId]) {
      isSaving perDay { money } ceiling { paidMinutes totalMoney givenPreferences } warnings { message } } }`;
    const ids = { baselineId: baseline.scenario.id, candidateId: candidate.scenario.id };
    return (await server.query(query, ids)).compareScenarios[0];
  };
  const capped = await rowsOf("maxDuties", [12, 5]);
  expect(capped).toMatchObject([
    { reliable: true, unmetLimits: [] },
    { reliable: false, unmetLimits: [expect.stringContaining("at most 5")] },
  ]);
  expect((await compared(capped.toReversed())).ceiling).toBeNull();

  // Twelve guaranteed days of 400 minutes, against six duties of 600.
  const spreads = await rowsOf("maxSpread.minutes", [540, 720]);
  expect(await compared(spreads)).toEqual({
    isSaving: false,
    perDay: { money: "600.00" },
    ceiling: {
      paidMinutes: expect.closeTo(1200, 1),
      totalMoney: expect.stringMatching(/^600\.0/),
      givenPreferences: false,
    },
    warnings: [
      { message: expect.stringContaining("differ on purpose: maxSpread.minutes is 540 against 720") },
    ],
  });
  await server.db.run.updateMany({
    where: { scenarioId: spreads[1].scenario.id },
    data: { lowerBound: 3500 },
  });
  expect((await compared(spreads)).ceiling).toMatchObject({ paidMinutes: 1300, totalMoney: "650.00" });
});

it("varies a duty type's own rule, starting from the rule set's", () => {
  const overtime = { tiers: [{ afterMinutes: 480, multiplier: 1.5 }], source: "Clause 7" };
  const rules = { overtime, dutyTypes: [{ name: "late" }] };
  const varied = varyRules(rules, "dutyTypes.0.rules.overtime.tiers.0.multiplier", 2);
  expect(varied.overtime).toEqual(overtime);
  expect(varied.dutyTypes?.[0].rules?.overtime).toEqual({
    tiers: [{ afterMinutes: 480, multiplier: 2 }],
    source: "Adapted from: Clause 7",
  });
});

it("a run minimises pay, charges and the cost of duties together", async () => {
  // Two duties pay 240 minutes each; one pays 600, or 60 more euros and 30 more in charges.
  const solvedAt = async (dutyCost: string) => {
    const costs = { dutyCost, employerChargesPercent: "50" };
    const scenarioId = await makeScenario(server.db, pairedTrips(1), { guarantee: { minutes: 240 } }, costs);
    await watch(server, await startRun(server, scenarioId, { effort: 3 })).all;
    const query = `query ($scenarioId: ID!) { scenario(id: $scenarioId) { schedule {
      totals { dutyCount money employerCharges dutyCosts totalMoney } } } }`;
    return Object.values((await server.query(query, { scenarioId })).scenario.schedule.totals);
  };
  expect(await solvedAt("89")).toEqual([2, "240.00", "120.00", "178.00", "538.00"]);
  expect(await solvedAt("91")).toEqual([1, "300.00", "150.00", "91.00", "541.00"]);
});
