import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { deleteUnlessUsed } from "../../../src/planning/deletion.js";
import { loadProblem } from "../../../src/planning/scenarios/load-problem.js";
import { startTestServer, type TestServer } from "../../support/server.js";
import { DAY, idsOf, LEGAL, planner, RULES } from "./helpers.js";

let server: TestServer;
let plan: ReturnType<typeof planner>;
beforeAll(async () => {
  server = await startTestServer({ worker: false });
  plan = planner(server);
});
afterAll(() => server.stop());

describe("settings", () => {
  test.each([
    [{ timetableId: "x" }, "NOT_FOUND", ["timetableId"]],
    [{ ruleSetId: "x" }, "NOT_FOUND", ["ruleSetId"]],
    [{ hourlyRate: "-1" }, "OUT_OF_RANGE", ["hourlyRate"]],
    [{ hourlyRate: "1.00001" }, "OUT_OF_RANGE", ["hourlyRate"]],
    [{ hourlyRate: 1e30 }, "OUT_OF_RANGE", ["hourlyRate"]],
    [{ currency: "R$" }, "INVALID_CURRENCY", ["currency"]],
    [{ maxDuties: 0 }, "OUT_OF_RANGE", ["maxDuties"]],
    [{ depotLimits: [{ depot: "G", maxDuties: 1 }] }, "UNKNOWN_DEPOT", ["depotLimits", "0", "depot"]],
    [{ referenceScheduleId: "x", referenceChangeMinutes: 5 }, "NOT_FOUND", ["referenceScheduleId"]],
    [{ referenceChangeMinutes: 5 }, "MISSING_VALUE", ["referenceScheduleId"]],
  ])("%j is refused at its path", async (change, code, field) => {
    const input = {
      name: "S",
      timetableId: await plan.timetable(),
      ruleSetId: await plan.ruleSet(),
      ...change,
    };
    const { userErrors } = await plan.mutate("createScenario", "", input);
    expect(userErrors).toMatchObject([{ code, field: ["input", ...field] }]);
  });

  test("the solver's problem holds pins, limits and a reference from an earlier timetable", async () => {
    const referenceScheduleId = await plan.schedule(await plan.scenario());
    const scenarioId = await plan.scenario({
      timetableId: await plan.timetable({
        trips: DAY.trips.slice(1, 5),
        blocks: [{ code: "A", depot: "G" }],
      }),
      maxDuties: 3,
      depotLimits: [{ depot: "G", maxDuties: 2 }],
      referenceScheduleId,
      referenceChangeMinutes: 7.5,
    });
    await server.db.pin.create({ data: { scenarioId, code: "1", taskCodes: ["a3"], createdBy: "Tests" } });
    const start = await plan.schedule(scenarioId, [["a2", "a3"]]);
    expect(await loadProblem(server.db, scenarioId, start)).toMatchObject({
      rules: RULES,
      pinned: [["a3"]],
      warmStart: [["a2", "a3"]],
      maxDuties: 3,
      depotLimits: [{ depot: "G", maxDuties: 2 }],
      reference: { duties: [["a2"], ["a3"], ["b1", "b2"]], changeMinutes: 7.5 },
    });
  });

  test("an absent limit is kept, null clears one, and a stale version is refused", async () => {
    const referenceScheduleId = await plan.schedule(await plan.scenario());
    const scenarioId = await plan.scenario({ maxDuties: 9, referenceScheduleId, referenceChangeMinutes: 5 });
    const set = (input: object) =>
      plan.mutate("setScenarioLimits", "scenario { version maxDuties referenceChangeMinutes }", {
        scenarioId,
        ...input,
      });
    expect((await set({ referenceScheduleId: null, expectedVersion: 1 })).scenario).toEqual({
      version: 2,
      maxDuties: 9,
      referenceChangeMinutes: null,
    });
    expect((await set({ maxDuties: 4, expectedVersion: 1 })).userErrors).toMatchObject([
      { code: "CONFLICT" },
    ]);
  });
});

test("a copy pays the same duties under its own rules and rate, and keeps the pins", async () => {
  const id = await plan.scenario({ hourlyRate: "30", currency: "brl" });
  await plan.schedule(id);
  await server.db.pin.create({ data: { scenarioId: id, code: "2", taskCodes: ["a3"], createdBy: "Tests" } });
  const selection = "scenario { id name currency schedule { origin totals { paidMinutes money } } }";
  const ruleSetId = await plan.ruleSet({ ...RULES, guarantee: undefined });
  const { scenario } = await plan.mutate("copyScenario", selection, { id, ruleSetId, hourlyRate: 60 });
  expect(scenario).toMatchObject({
    name: "Scenario (copy)",
    currency: "BRL",
    schedule: { origin: "COPIED", totals: { paidMinutes: 510 + 180 + 345 + 120, money: "1155.00" } },
  });
  expect((await loadProblem(server.db, scenario.id)).pinned).toEqual([["a3"]]);

  const elsewhere = await plan.mutate("copyScenario", selection, { id, timetableId: await plan.timetable() });
  expect(elsewhere.scenario.schedule).toBeNull();
  expect((await loadProblem(server.db, elsewhere.scenario.id)).pinned).toEqual([]);
});

test("each parent in a list gets its own page of children", async () => {
  const timetableId = await plan.timetable();
  const [older, newer] = [await plan.scenario({ timetableId }), await plan.scenario({ timetableId })];
  const schedules = [await plan.schedule(older), await plan.schedule(older), await plan.schedule(older)];
  await plan.errorsOf(`archiveSchedule(id: "${schedules[1]}")`);
  const read = async (after?: string) =>
    (
      await server.query(
        `query ($id: ID!, $after: String) { timetable(id: $id) { scenarios { nodes {
          id schedules(first: 1, after: $after) { nodes { id } totalCount pageInfo { hasNextPage endCursor } }
        } } } }`,
        { id: timetableId, after },
      )
    ).timetable.scenarios.nodes;
  const first = await read();
  expect(first).toMatchObject([
    { id: newer, schedules: { nodes: [], totalCount: 0, pageInfo: { hasNextPage: false, endCursor: null } } },
    {
      id: older,
      schedules: { nodes: [{ id: schedules[2] }], totalCount: 2, pageInfo: { hasNextPage: true } },
    },
  ]);
  expect((await read(first[1].schedules.pageInfo.endCursor))[1].schedules).toMatchObject({
    nodes: [{ id: schedules[0] }],
    pageInfo: { hasNextPage: false },
  });
  const { scenarios } = await server.query(
    `{ scenarios(timetableId: "${timetableId}", hasSchedule: true) { nodes { id } } }`,
  );
  expect(idsOf(scenarios)).toEqual([older]);
});

describe("deleting", () => {
  test("a scenario's schedules go only when asked", async () => {
    const id = await plan.scenario();
    const [earlier, current] = [await plan.schedule(id), await plan.schedule(id)];
    await server.db.schedule.update({ where: { id: current }, data: { parentId: earlier } });
    expect(await plan.errorsOf(`deleteSchedule(id: "${current}")`)).toMatchObject([{ code: "IN_USE" }]);
    expect(await plan.errorsOf(`deleteSchedule(id: "${earlier}")`)).toMatchObject([{ code: "IN_USE" }]);
    expect(await plan.errorsOf(`deleteScenario(id: "${id}")`)).toMatchObject([{ field: ["withSchedules"] }]);
    expect(await plan.errorsOf(`deleteScenario(id: "${id}", withSchedules: true)`)).toEqual([]);
    expect(await server.db.duty.count({ where: { scheduleId: current } })).toBe(0);
  });

  test("a signed schedule stays, and the database itself holds that", async () => {
    const id = await plan.scenario();
    const [scheduleId, unsigned] = [await plan.schedule(id), await plan.schedule(id)];
    await plan.schedule(id);
    expect(
      await plan.errorsOf(`approveSchedule(input: { scheduleId: "${scheduleId}", note: "Seen" })`),
    ).toEqual([]);
    expect(await plan.errorsOf(`deleteSchedule(id: "${unsigned}")`)).toEqual([]);
    for (const call of [
      `deleteSchedule(id: "${scheduleId}")`,
      `deleteScenario(id: "${id}", withSchedules: true)`,
    ]) {
      expect((await plan.errorsOf(call))[0].message).toContain("sign-offs (1)");
    }
    await expect(server.db.signOff.deleteMany({ where: { scheduleId } })).rejects.toThrow(/append-only/);
    const uncounted = deleteUnlessUsed("It", {}, () =>
      server.db.schedule.delete({ where: { id: scheduleId } }),
    );
    await expect(uncounted).rejects.toMatchObject({ faults: [{ code: "IN_USE" }] });
  });
});

describe("comparing", () => {
  const compare = (baselineId: string, candidateIds: string[]) =>
    server.request(
      `query ($baselineId: ID!, $candidateIds: [ID!]!) {
        compareScenarios(baselineId: $baselineId, candidateIds: $candidateIds) {
          candidate { id } baselineTotals { money } warnings { code }
          perDay { duties paidMinutes overtimeMinutes idleMinutes vehicleChanges money }
        }
      }`,
      { baselineId, candidateIds },
    );

  async function side(duties: string[][], input: object = {}) {
    const id = await plan.scenario({ hourlyRate: "30", currency: "BRL", ...input });
    await plan.schedule(id, duties);
    return id;
  }

  test("gives baseline minus candidate, with no warning for the same work imported twice", async () => {
    // The candidate is paid 510, 345 and 360, and its last duty changes vehicle after an hour's wait.
    const candidate = await side([
      ["a1", "a2"],
      ["b1", "b2"],
      ["a3", "b3"],
    ]);
    expect((await compare(await side(LEGAL), [candidate])).data.compareScenarios).toEqual([
      {
        candidate: { id: candidate },
        baselineTotals: { money: "667.50" },
        perDay: {
          duties: 1,
          paidMinutes: 120,
          overtimeMinutes: 0,
          idleMinutes: 120,
          vehicleChanges: -1,
          money: "60.00",
        },
        warnings: [],
      },
    ]);
  });

  test("warns of whatever makes a difference no saving", async () => {
    const candidates = [
      await side(LEGAL.slice(0, 3), { timetableId: await plan.timetable({ trips: DAY.trips.slice(0, 5) }) }),
      await side([["a1", "a2", "a3"], ...LEGAL.slice(2)]),
      await side(LEGAL.slice(1)),
      await side(LEGAL, { hourlyRate: "31" }),
      await side(LEGAL, { currency: "EUR" }),
    ];
    const comparisons = (await compare(await side(LEGAL), candidates)).data.compareScenarios;
    const codes = ["DIFFERENT_WORK", "VIOLATIONS", "UNCOVERED_TASKS", "DIFFERENT_RATES", "MIXED_CURRENCIES"];
    expect(comparisons).toMatchObject(codes.map((code) => ({ warnings: [{ code }] })));
    expect(comparisons[4].perDay.money).toBeNull();
  });

  test("names the side that has no schedule", async () => {
    const baseline = await side(LEGAL);
    const { errors } = await compare(baseline, [baseline, await plan.scenario()]);
    expect(errors?.[0].extensions).toMatchObject({ code: "NO_SCHEDULE", field: ["candidateIds", "1"] });
  });
});
