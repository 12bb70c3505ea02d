import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { version } from "../../src/version.js";
import { startTestServer, type TestServer } from "../support/server.js";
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
