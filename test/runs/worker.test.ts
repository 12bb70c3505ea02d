import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { connectDatabase, type Database } from "../../src/db/database.js";
import { limits } from "../../src/limits.js";
import { numberDuties, scenarioStore } from "../../src/planning/runs/scenario-store.js";
import { startWorker } from "../../src/planning/runs/worker.js";
import { importSchedule } from "../../src/planning/schedules/import-schedule.js";
import { lockRun } from "../../src/runs/run-events.js";
import { interruptRun, MAX_LOSSES_IN_A_ROW, startAttempt } from "../../src/runs/transitions.js";
import { connectionNameFor, Lease, LeaseLost } from "../../src/runs/worker/lease.js";
import type { RunWorker } from "../../src/runs/worker/run-worker.js";
import { startTestServer, type TestServer } from "../support/server.js";
import {
  cancelRun,
  eventually,
  expectSoundStream,
  readRun,
  START_RUN,
  startRun,
  watch,
} from "./support/runs.js";
import { commentOn, makeScenario, pairedTrips } from "./support/scenarios.js";
import { SCRIPTED_SOLVER, Script, silentLog } from "./support/script.js";

let server: TestServer;
let db: Database;
const workers: RunWorker[] = [];

beforeAll(async () => {
  server = await startTestServer({ worker: false });
  db = connectDatabase(server.databaseUrl);
});
afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.stop())));
afterAll(async () => {
  await db.close();
  await server.stop();
});

async function addWorker(settings = {}) {
  const defaults = { concurrency: 4, solverThreads: 1, solverModule: SCRIPTED_SOLVER };
  workers.push(await startWorker(db, silentLog, { ...defaults, ...settings }));
}

async function scriptedRun(seed: number, blockCount = 6) {
  const scenarioId = await makeScenario(server.db, pairedTrips(blockCount));
  const id = await startRun(server, scenarioId, { seed });
  return { id, scenarioId, ...watch(server, id) };
}

const claim = (id: string) =>
  db.prisma.$transaction(async (tx) => startAttempt(tx, (await lockRun(tx, id)) as never, "test", 1));

describe("a worker", () => {
  it("starts each try after a crash from the stored best, and does not adopt a failed run's", async () => {
    await addWorker();
    const { id, all } = await scriptedRun(Script.THROWS);
    expectSoundStream(await all);
    // Each try joined one more block.
    expect(await readRun(server, id, "status attempts adopted schedule { totals { dutyCount } }")).toEqual({
      status: "FAILED",
      attempts: 3,
      adopted: false,
      schedule: { totals: { dutyCount: 9 } },
    });
  });

  it("fails a run whose result cannot be stored, and does not pass its first schedule off as the result", async () => {
    const { id, scenarioId, all, until } = await scriptedRun(Script.WAITS);
    await addWorker();
    await until("IMPROVEMENT", 2);
    const refuse = `alter table schedules add constraint refuse check ("scenarioId" <> '${scenarioId}') not valid`;
    await server.db.$executeRawUnsafe(refuse);
    await cancelRun(server, id);
    await all.finally(() => server.db.$executeRaw`alter table schedules drop constraint refuse`);
    expect(await readRun(server, id, "status adopted failure")).toEqual({
      status: "FAILED",
      adopted: false,
      failure: expect.stringContaining("could not be stored"),
    });
  });

  it("thins a flood of improvements and steps, but ends on the best", async () => {
    await addWorker();
    const { id, all, count } = await scriptedRun(Script.FLOODS, 60);
    expectSoundStream(await all);
    expect(count("IMPROVEMENT")).toBeLessThan(30);
    expect(await server.db.procedureStep.count({ where: { runId: id } })).toBe(10_000);
    expect((await all).at(-1)).toMatchObject({ gap: 0, totals: { dutyCount: 60 } });
    for (const { gap, lowerBound, totals } of (await all).filter((event) => event.lowerBound !== null)) {
      expect(gap).toBeCloseTo(1 - lowerBound / totals.cost, 9);
    }
    expect(await readRun(server, id, "lowerBound gap stopReason")).toEqual({
      lowerBound: 36_000,
      gap: 0,
      stopReason: "OPTIMAL",
    });
    expect(await server.db.schedule.count({ where: { runId: id } })).toBe(1);
  });

  it("hands a run back at shutdown with its last schedule, and the next resumes from that", async () => {
    await addWorker();
    const { id, all, events, until } = await scriptedRun(Script.WAITS);
    await until("IMPROVEMENT", 2);
    await workers.pop()?.stop();
    await until("HANDED_BACK");
    expect(events.at(-1)).toMatchObject({ status: "QUEUED", totals: { dutyCount: 10 } });
    await addWorker();
    await until("IMPROVEMENT", 4);
    await cancelRun(server, id);
    expectSoundStream(await all);
    expect(
      events.filter((event) => event.kind === "IMPROVEMENT").map((event) => event.totals.dutyCount),
    ).toEqual([12, 11, 10, 9, 8]);
  });

  it("ends a solver that ignores the request to stop", async () => {
    await addWorker();
    const { id, all, until } = await scriptedRun(Script.NEVER_STOPS);
    await until("IMPROVEMENT", 2);
    await cancelRun(server, id);
    await workers.pop()?.stop();
    expect((await all).at(-1)).toMatchObject({ status: "CANCELLED", totals: { dutyCount: 11 } });
  });

  it("overwrites neither a planner's schedule, nor a new pin, nor a schedule that was commented on", async () => {
    await addWorker();
    const [imported, pinned] = [await scriptedRun(Script.WAITS), await scriptedRun(Script.WAITS)];
    await Promise.all([imported.until("IMPROVEMENT", 2), pinned.until("IMPROVEMENT", 2)]);
    const author = { createdBy: "Tests" };
    const duties = [{ taskCodes: ["am0"] }];
    const own = await importSchedule(server.db, { scenarioId: imported.scenarioId, duties, ...author });
    await server.db.pin.create({
      data: { scenarioId: pinned.scenarioId, code: "P", taskCodes: ["am0"], ...author },
    });
    const scheduleId = (await readRun(server, pinned.id, "schedule { id }")).schedule.id;
    await commentOn(server.db, scheduleId, "Why?");
    for (const { id } of [imported, pinned]) await cancelRun(server, id);

    expect((await imported.all).at(-1).message).toMatch(/A planner changed/);
    expect((await pinned.all).at(-1).message).toMatch(/"P" was pinned meanwhile/);
    const fields = "adopted scenario { schedule { id } }";
    expect(await readRun(server, imported.id, fields)).toEqual({
      adopted: false,
      scenario: { schedule: { id: own.id } },
    });
    expect(await readRun(server, pinned.id, fields)).toEqual({
      adopted: false,
      scenario: { schedule: null },
    });
    expect(await server.db.schedule.count({ where: { runId: pinned.id } })).toBe(2);
  });
});

describe("recovery", () => {
  it("takes a run from a worker paused inside a transaction, whose lease is then void", async () => {
    const { id, all, until } = await scriptedRun(Script.FLOODS);
    const lease = new Lease(db, await claim(id), AbortSignal.abort());
    const paused = await db.sql.reserve();
    await paused`begin`;
    await paused`select set_config('application_name', ${connectionNameFor(id)}, true)`;
    await paused`select from runs where id = ${id} for no key update`;
    await addWorker({ leaseSeconds: 1 });
    await until("WORKER_LOST");
    await expect(paused`commit`).rejects.toThrow();
    await expect(lease.write((tx) => lease.hold(tx))).rejects.toThrow(LeaseLost);
    expect((await all).at(-1).status).toBe("SUCCEEDED");
    paused.release();
  });

  it("starts queued runs whose job is gone, or locked by a worker that died before claiming", async () => {
    await db.sql`delete from graphile_worker._private_jobs`;
    const withoutJob = await scriptedRun(Script.FLOODS);
    await db.sql`delete from graphile_worker._private_jobs`;
    const locked = await scriptedRun(Script.FLOODS);
    await db.sql`update graphile_worker._private_jobs set locked_by = 'dead', locked_at = now() - interval '1 minute'`;
    await addWorker();
    for (const { all } of [withoutJob, locked]) expect((await all).at(-1).status).toBe("SUCCEEDED");
    await eventually(async () => (await db.sql`select from graphile_worker.jobs`).length === 0);
  });

  it("gives up on a run that loses worker after worker without improving", async () => {
    const { id, all, count } = await scriptedRun(Script.WAITS);
    for (let loss = 0; loss < MAX_LOSSES_IN_A_ROW; loss++) {
      const run = await claim(id);
      await db.prisma.$transaction((tx) => interruptRun(tx, scenarioStore, run, "WORKER_LOST", "Gone."));
    }
    expect((await all).at(-1)).toMatchObject({ status: "FAILED", message: "Gone. Gave up after 8 tries." });
    expect(count("WORKER_LOST")).toBe(7);
  });
});

it("ranks a resumed run's results against how illegal the stored one is, and keeps a last word's proofs", async () => {
  const id = await startRun(server, await makeScenario(server.db, pairedTrips(2)), { coverAll: true });
  await cancelRun(server, id);
  const stored = () => db.prisma.run.findUniqueOrThrow({ where: { id } });
  const uncovered = { task: "pm1", rules: [], obstacles: [], isProven: false, reason: "" };
  const offer = async (changes: object) => {
    const solution = {
      duties: [["am0", "pm0"], ["am1"]],
      uncovered: [uncovered],
      unmetLimits: [],
      illegalDutyCount: 1,
      breachCost: 50,
      cost: 1000,
      departureCost: 0,
      paidMinutes: 1000,
      overtimeMinutes: 0,
      ...changes,
    };
    const data = await scenarioStore.storeIfBetter(db.prisma, await stored(), solution);
    if (data) await db.prisma.run.update({ where: { id }, data });
    return data !== null;
  };
  expect(await offer({})).toBe(true);
  expect(await offer({ breachCost: 70, cost: 1 })).toBe(false);
  expect(await offer({ breachCost: 30 })).toBe(true);

  const proven = { breachCost: 30, uncovered: [{ ...uncovered, isProven: true }], coveredLowerBound: 900 };
  expect(await offer({ ...proven, uncovered: [{ ...uncovered, task: "am1", isProven: true }] })).toBe(false);
  const fields = "coveredLowerBound uncoveredTasks { nodes { taskCode isProven } }";
  const said = (coveredLowerBound: number | null, isProven: boolean) => ({
    coveredLowerBound,
    uncoveredTasks: { nodes: [{ taskCode: "pm1", isProven }] },
  });
  expect(await readRun(server, id, fields)).toEqual(said(null, false));
  expect(await offer(proven)).toBe(false);
  expect(await readRun(server, id, fields)).toEqual(said(900, true));
});

it("gives the queue's last place to one of several requests made together", async () => {
  const scenarioId = await makeScenario(server.db);
  await db.sql`
    insert into runs (id, "scenarioId", method, seed, "programVersion", "createdBy")
    select n::text, ${scenarioId}, 'BEST', 1, '1', 'Tests' from generate_series(2, ${limits.queuedRuns}::int) n`;
  const answers = await Promise.all([1, 2, 3].map(() => server.query(START_RUN, { input: { scenarioId } })));
  const errors = answers.flatMap((answer) => answer.startRun.userErrors);
  expect(errors).toMatchObject(
    new Array(2).fill({ code: "LIMIT_EXCEEDED", message: expect.stringContaining("queuedRuns") }),
  );
});

it("numbers duties around the codes of pinned ones", () => {
  const pins = [
    { code: "2", taskCodes: ["c"] },
    { code: "2", taskCodes: ["d"] },
  ];
  const duties = numberDuties([["a"], ["b"], ["c"], ["d"]], pins as never);
  expect(duties.map((duty) => duty.code)).toEqual(["1", "3", "2", "4"]);
});
