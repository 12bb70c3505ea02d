import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { version } from "../../src/version.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { mutate } from "../support/small-day.js";
import {
  cancelRun,
  ENDLESS,
  expectSoundStream,
  readRun,
  START_RUN,
  startRun,
  watch,
} from "./support/runs.js";
import { makeScenario, makeTownScenario, pairedTrips, SIMPLE_RULES } from "./support/scenarios.js";

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.stop());

describe("a run", () => {
  it("is streamed, replayed, recorded, and becomes the current schedule", async () => {
    const scenarioId = await makeScenario(server.db);
    const id = await startRun(server, scenarioId, { effort: 5, seed: 7 });
    const events = await watch(server, id).all;
    expectSoundStream(events);
    expect(events.slice(0, 3).map((event) => event.kind)).toEqual(["QUEUED", "STARTED", "IMPROVEMENT"]);
    expect(await watch(server, id).all).toEqual(events);
    expect(await watch(server, id, 2).all).toEqual(events.slice(2));
    expect(await watch(server, id, 999).all).toEqual([]);

    const run = await readRun(
      server,
      id,
      `status method seed threads effort timeLimitSeconds programVersion attempts adopted createdBy lowerBound gap
       schedule { id totals { cost } run { id } }
       scenario { schedule { id } runs { nodes { id } } }
       events(first: 2) { totalCount nodes { sequence } pageInfo { hasNextPage } }`,
    );
    expect(run).toMatchObject({
      ...{ status: "SUCCEEDED", method: "BEST", seed: 7, threads: 1, effort: 5, timeLimitSeconds: null },
      ...{ programVersion: version, attempts: 1, adopted: true, createdBy: "Test admin" },
      schedule: { totals: { cost: 6 * 600 }, run: { id } },
      scenario: { schedule: { id: run.schedule.id }, runs: { nodes: [{ id }] } },
      events: {
        totalCount: events.length,
        nodes: [{ sequence: 1 }, { sequence: 2 }],
        pageInfo: { hasNextPage: true },
      },
    });
    expect(events.at(-1)).toMatchObject({ lowerBound: run.lowerBound, gap: run.gap });
  });

  it("keeps the cost after each of the paper's procedures, and the duties of its best alone", async () => {
    const assignment = { order: "PKC", costFunction: "F1", vnd: null, maxProcedures: 3 };
    const id = await startRun(server, await makeTownScenario(server.db), { assignment });
    expectSoundStream(await watch(server, id).all);
    const steps = "totalCount nodes { index procedure } pageInfo { endCursor }";
    const run = await readRun(server, id, `method variant assignment { order } steps(first: 2) { ${steps} }`);
    expect(run).toMatchObject({ method: "ASSIGNMENT", variant: "PK(C)_f1", assignment: { order: "PKC" } });
    expect(run.steps).toMatchObject({ totalCount: 4, nodes: [{ index: 0 }, { index: 1, procedure: "PCR" }] });
    const rest = await readRun(server, id, `steps(after: "${run.steps.pageInfo.endCursor}") { ${steps} }`);
    expect(rest.steps.nodes).toEqual([
      { index: 2, procedure: "SWAP_1" },
      { index: 3, procedure: "SWAP_2" },
    ]);
    expect(await server.db.schedule.count({ where: { runId: id } })).toBe(1);
  });

  it("keeps its best when cancelled, and a later run that starts from it is no worse", async () => {
    const scenarioId = await makeTownScenario(server.db);
    const id = await startRun(server, scenarioId, ENDLESS);
    const stream = watch(server, id);
    await stream.until("IMPROVEMENT", 2);

    const waiting = await startRun(server, scenarioId);
    const { runs } = await server.query("{ runs(status: [QUEUED]) { nodes { id } } }");
    expect(runs.nodes).toEqual([{ id: waiting }]);
    expect((await cancelRun(server, waiting)).run.status).toBe("CANCELLED");
    expect((await watch(server, waiting).all).map((event) => event.kind)).toEqual(["QUEUED", "FINISHED"]);

    await cancelRun(server, id);
    expectSoundStream(await stream.all);
    const run = await readRun(server, id, "status stopReason adopted schedule { id totals { cost } }");
    expect(run).toMatchObject({ status: "CANCELLED", stopReason: "CANCELLED", adopted: true });
    expect(await cancelRun(server, id)).toEqual({ run: { status: "CANCELLED" }, userErrors: [] });

    const next = await startRun(server, scenarioId, {
      ...ENDLESS,
      timeLimitSeconds: 1,
      fromCurrentSchedule: true,
    });
    const first = (await watch(server, next).all).find((event) => event.kind === "IMPROVEMENT");
    expect(first.totals.cost).toBeLessThanOrEqual(run.schedule.totals.cost + 1e-6);
    expect(await readRun(server, next, "stopReason startSchedule { id }")).toEqual({
      stopReason: "TIME_LIMIT",
      startSchedule: { id: run.schedule.id },
    });
    expect((await readRun(server, waiting, "attempts")).attempts).toBe(0);
  });

  it("lists the tasks it cannot cover and the limits it cannot meet", async () => {
    const draft = pairedTrips(3);
    draft.trips.push({ code: "marathon", start: 0, end: 800 * 60 });
    const id = await startRun(server, await makeScenario(server.db, draft, SIMPLE_RULES, { maxDuties: 2 }), {
      effort: 2,
    });
    await watch(server, id).all;
    const fields = "status unmetLimits { kind limit actual } uncoveredTasks { nodes { taskCode rules } }";
    expect(await readRun(server, id, fields)).toEqual({
      status: "SUCCEEDED",
      unmetLimits: [{ kind: "MAX_DUTIES", limit: 2, actual: 3 }],
      uncoveredTasks: { nodes: [{ taskCode: "marathon", rules: ["MAX_SPREAD"] }] },
    });
  });

  it("fails at the first try when the scenario itself is at fault", async () => {
    const scenarioId = await makeScenario(server.db);
    await server.db.pin.create({
      data: { scenarioId, code: "X", taskCodes: ["am0", "am1"], createdBy: "Tests" },
    });
    const id = await startRun(server, scenarioId);
    await watch(server, id).all;
    expect(await readRun(server, id, "status attempts failure")).toEqual({
      status: "FAILED",
      attempts: 1,
      failure: expect.stringMatching(/pinned/i),
    });
  });
});

describe("bad requests", () => {
  it.each([
    [{ scenarioId: "nothing" }, "NOT_FOUND", ["scenarioId"]],
    [{ timeLimitSeconds: 0 }, "INVALID_VALUE", ["timeLimitSeconds"]],
    [{ timeLimitSeconds: 86_401 }, "LIMIT_EXCEEDED", ["timeLimitSeconds"]],
    [{ effort: 0 }, "INVALID_VALUE", ["effort"]],
    [{ threads: 0 }, "INVALID_VALUE", ["threads"]],
    [{ method: "BEST", assignment: {} }, "INVALID_VALUE", ["assignment"]],
    [{ assignment: { shakes: -1 } }, "INVALID_VALUE", ["assignment", "shakes"]],
    [{ fromCurrentSchedule: true }, "NO_SCHEDULE", ["fromCurrentSchedule"]],
  ])("refuses %j and stores nothing", async (settings, code, field) => {
    const scenarioId = await makeScenario(server.db);
    const answer = await server.query(START_RUN, { input: { scenarioId, ...settings } });
    expect(answer.startRun).toMatchObject({ run: null, userErrors: [{ code, field: ["input", ...field] }] });
    expect(await server.db.run.count({ where: { scenarioId } })).toBe(0);
  });

  it("names an unknown run", async () => {
    expect((await cancelRun(server, "nothing")).userErrors).toEqual([{ code: "NOT_FOUND", field: ["id"] }]);
    await expect(watch(server, "nothing").all).rejects.toThrow(/no run with the id/);
    await expect(watch(server, "nothing", -1).all).rejects.toThrow(/cannot be negative/);
  });
});

describe("when the rules cannot all be kept", () => {
  const trip = (code: string, from: number, to: number) => ({
    code,
    block: "A",
    start: from * 60,
    end: to * 60,
  });
  // The second trip alone is 20 minutes too long.
  const day = { trips: [trip("a", 360, 540), trip("b", 600, 920), trip("c", 1000, 1100)] };
  const rules = { guarantee: { minutes: 400 }, maxContinuousWork: { minutes: 300, breakMinutes: 30 } };
  const RESULT = `adopted notAdopted { reason } coverAll lowerBound scenario { schedule { id } }
    uncoveredTasks { nodes { task { code } rules obstacles { rule giveMinutes } en: message pt: message(language: PT_BR) } }
    schedule { id totals { illegalDutyCount uncoveredTaskCount } compliance { legal complete }
      duties(filter: { legal: false }) { nodes { brokenRules marginMinutes } } }`;
  async function solved(settings: object, given: object = rules) {
    const id = await startRun(server, await makeScenario(server.db, day, given), { effort: 3, ...settings });
    await watch(server, id).all;
    return { id, ...(await readRun(server, id, RESULT)) };
  }

  it("a run says which rule would have to give, and how far", async () => {
    const run = await solved({});
    expect(run.schedule.compliance).toEqual({ legal: true, complete: false });
    expect(run.uncoveredTasks.nodes).toEqual([
      {
        task: { code: "b" },
        rules: ["MAX_CONTINUOUS_WORK"],
        obstacles: [{ rule: "MAX_CONTINUOUS_WORK", giveMinutes: 20 }],
        en: expect.stringMatching(/^It could be covered if the rule ".+" gave by about 20 min\./),
        pt: expect.stringContaining("cedesse cerca de 20 min"),
      },
    ]);
  });

  it.each(["BEST", "ASSIGNMENT"])(
    "%s covers all work, shows the violation, and waits for a planner's word",
    async (method) => {
      const run = await solved({ method, coverAll: true });
      expect(run).toMatchObject({
        coverAll: true,
        adopted: false,
        notAdopted: { reason: "ILLEGAL" },
        lowerBound: null,
        scenario: { schedule: null },
        schedule: {
          totals: { illegalDutyCount: 1, uncoveredTaskCount: 0 },
          compliance: { legal: false, complete: true },
          duties: { nodes: [{ brokenRules: ["MAX_CONTINUOUS_WORK"], marginMinutes: -20 }] },
        },
      });
      await server.query("mutation ($id: ID!) { adoptRun(input: { runId: $id }) { run { id } } }", {
        id: run.id,
      });
      expect((await readRun(server, run.id, RESULT)).scenario.schedule.id).toBe(run.schedule.id);
    },
  );

  it.each(["BEST", "ASSIGNMENT"])("%s misses a wish instead, which is legal and adopted", async (method) => {
    const run = await solved(
      { method, coverAll: true },
      { ...rules, wishes: [{ rule: "MAX_CONTINUOUS_WORK", pricePerMinute: 3 }] },
    );
    expect(run).toMatchObject({ adopted: true, schedule: { compliance: { legal: true, complete: true } } });
    const { schedule } = await readRun(
      server,
      run.id,
      "schedule { totals { cost paidMinutes } duties(filter: { missedWish: MAX_CONTINUOUS_WORK }) { nodes { taskCodes } } }",
    );
    expect(schedule.totals.cost - schedule.totals.paidMinutes).toBe(60);
    expect(schedule.duties.nodes).toEqual([{ taskCodes: expect.arrayContaining(["b"]) }]);
  });
});

it.each([
  [{ targetGapPercent: -1 }, "from 0 to 100"],
  [{ targetGapPercent: 1, method: "ASSIGNMENT" }, "Only the method BEST"],
])("refuses the target gap of %j", async (settings, said) => {
  const { startRun } = await server.query(START_RUN, { input: { scenarioId: "any", ...settings } });
  expect(startRun.userErrors).toEqual([
    { code: "INVALID_VALUE", field: ["input", "targetGapPercent"], message: expect.stringContaining(said) },
  ]);
});

it("imports, solves, streams and audits a day under Leiden's whole agreement", async () => {
  const clock = (minute: number) => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, "0")}`;
  // Four vehicles leave the garage, shuttle between the station and a terminus that is no base, and return.
  const rows = [330, 350, 385, 420].flatMap((leaves, block) => {
    const stops = ["ldngar", ...Array(12).fill(["ldnsta", "ldnvin"]).flat(), "ldnsta", "ldngar"];
    return stops
      .slice(1)
      .map((to, leg) =>
        [
          `${block}-${leg}`,
          block,
          stops[leg],
          to,
          clock(leaves + 35 * leg),
          clock(leaves + 35 * leg + 30),
        ].join(),
      );
  });
  const file = (name: string, lines: string[]) => ({
    name,
    base64: Buffer.from(lines.join("\n")).toString("base64"),
  });
  const made = async (name: string, key: string, input: object) => {
    const payload = await mutate(
      server,
      name,
      `${name[0].toUpperCase()}${name.slice(1)}Input`,
      { name: "Leiden", ...input },
      `${key} { id }`,
    );
    expect(payload.userErrors).toEqual([]);
    return payload[key].id;
  };
  const scenarioId = await made("createScenario", "scenario", {
    timetableId: await made("importTimetable", "timetable", {
      file: file("day.csv", ["id,block,from,to,start,end", ...rows]),
      options: { travelTimes: file("travel.csv", ["from,to,minutes", "ldngar,ldnsta,6"]) },
    }),
    ruleSetId: await made("createRuleSet", "ruleSet", {
      rules: JSON.parse(readFileSync("bench/rules/leiden.json", "utf8")),
    }),
  });
  const id = await startRun(server, scenarioId, { effort: 6, targetGapPercent: 5 });
  const events = await watch(server, id).all;
  const { schedule, ...run } = await readRun(
    server,
    id,
    `adopted targetGapPercent schedule { totals { cost } compliance { legal complete dutyGroups { name limits { passed } } }
      duties { nodes { type workMinutes longestStretchMinutes timeline { kind from { code } } } } }`,
  );
  expect(run).toEqual({ adopted: true, targetGapPercent: 5 });
  expect(events.at(-1).totals.cost).toBe(schedule.totals.cost);
  expect(schedule.compliance).toEqual({
    legal: true,
    complete: true,
    dutyGroups: ["long", "all"].map((name) => ({ name, limits: [{ passed: true }] })),
  });
  for (const { type, workMinutes, timeline } of schedule.duties.nodes) {
    expect(type).not.toBeNull();
    expect(workMinutes).toBeLessThanOrEqual(540);
    const signings = timeline.filter(({ kind }) => kind.startsWith("SIGN")).map(({ from }) => from.code);
    expect(signings.length).toBeGreaterThan(1);
    expect(signings).not.toContain("ldnvin");
  }
});
