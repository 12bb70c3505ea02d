// Two API processes and two workers on one PostgreSQL that none of them owns.
import { afterAll, beforeAll, expect, it } from "vitest";
import { connectDatabase, type Database } from "../../src/db/database.js";
import {
  cancelRun,
  ENDLESS,
  eventually,
  expectSoundStream,
  readRun,
  START_RUN,
  startRun,
  watch,
} from "../runs/support/runs.js";
import { makeScenario, makeTownScenario } from "../runs/support/scenarios.js";
import type { Client } from "../support/client.js";
import { externalDatabase } from "./external-postgres.js";
import { type Process, processGroup, startsOf } from "./processes.js";

let database: Awaited<ReturnType<typeof externalDatabase>>;
let db: Database;
let group: ReturnType<typeof processGroup>;
let apis: Client[];
let workers: Process[];

beforeAll(async () => {
  database = await externalDatabase();
  db = connectDatabase(database.url);
  group = processGroup({
    DATABASE_URL: database.url,
    JORNADA_WORKER_CONCURRENCY: "0",
  });
  // All four start together on an empty database, and race to migrate it.
  const [first, second, ...others] = await Promise.all([
    group.serve(),
    group.serve(),
    group.worker(),
    group.worker(),
  ]);
  apis = [first.client, second.client];
  workers = others;
});
afterAll(async () => {
  await group.stopAll();
  await db.close();
  await database.drop();
});

async function holderOf(runId: string) {
  const holder = await eventually(() => workers.find((worker) => startsOf(runId, worker) > 0));
  return { holder, other: workers.find((worker) => worker !== holder) as Process };
}

it("solves each run once, and shows it to a subscriber on either API", async () => {
  const scenarioId = await makeScenario(db.prisma);
  const ids = await Promise.all(
    [0, 1, 2, 3, 4, 5].map((n) => startRun(apis[n % 2], scenarioId, { effort: 1 })),
  );
  for (const id of ids) {
    const [here, there] = await Promise.all(apis.map((api) => watch(api, id).all));
    expectSoundStream(here);
    expect(there).toEqual(here);
    const kinds = here
      .map((event) => event.kind)
      .filter((kind) => !["IMPROVEMENT", "LOWER_BOUND"].includes(kind));
    expect(kinds).toEqual(["QUEUED", "STARTED", "FINISHED"]);
    expect(startsOf(id, workers[0]) + startsOf(id, workers[1])).toBe(1);
  }
});

it("acts once on a mutation that is sent to both APIs with one idempotency key", async () => {
  const input = { scenarioId: await makeScenario(db.prisma), effort: 1 };
  const answers = await Promise.all(
    [...apis, ...apis].map((api) => api.request(START_RUN, { input }, { "idempotency-key": "once" })),
  );
  const runs = await db.prisma.run.findMany({ where: { scenarioId: input.scenarioId } });
  expect(runs).toHaveLength(1);
  expect(answers.map(({ data }) => data.startRun.run.id)).toEqual(Array(4).fill(runs[0].id));
  await watch(apis[0], runs[0].id).all;
});

it("takes a cancel to the worker that has the run, and to no other", async () => {
  const scenarioId = await makeScenario(db.prisma);
  const ids = [await startRun(apis[0], scenarioId, ENDLESS), await startRun(apis[0], scenarioId, ENDLESS)];
  const streams = ids.map((id) => watch(apis[0], id));
  await Promise.all(streams.map((stream) => stream.until("IMPROVEMENT")));
  expect((await holderOf(ids[0])).other).toBe((await holderOf(ids[1])).holder);

  await cancelRun(apis[1], ids[0]);
  expect((await streams[0].all).at(-1).status).toBe("CANCELLED");
  expect((await readRun(apis[1], ids[1], "status")).status).toBe("RUNNING");
  await cancelRun(apis[1], ids[1]);
  await streams[1].all;
});

it("takes a run from a paused worker, which writes nothing on waking, and then from a killed one", async () => {
  // Only here is the lease short: on a busy machine a short one can lapse with no fault at all.
  await Promise.all(workers.map((worker) => worker.stop()));
  workers = await Promise.all(workers.map(() => group.worker({ JORNADA_LEASE_SECONDS: "4" })));
  const id = await startRun(apis[0], await makeTownScenario(db.prisma), ENDLESS);
  const stream = watch(apis[1], id);
  await stream.until("IMPROVEMENT");
  const { holder: paused, other } = await holderOf(id);
  paused.child.kill("SIGSTOP");
  await eventually(() => startsOf(id, other) === 1);

  // Once the new holder is dead, any write before the run's third start could only be the old one's.
  await other.stop("SIGKILL");
  const state = () => db.prisma.run.findUniqueOrThrow({ where: { id } });
  const { fence } = await state();
  const written = { where: { runId: id, kind: { in: ["IMPROVEMENT" as const, "FINISHED" as const] } } };
  const before = await db.prisma.runEvent.count(written);
  paused.child.kill("SIGCONT");
  await paused.waitFor(/no longer this worker's/);

  await stream.until("STARTED", 3);
  expect(await state()).toMatchObject({ fence: fence + 1, status: "RUNNING" });
  const starts = stream.events.filter((event) => event.kind === "STARTED");
  expect(
    await db.prisma.runEvent.count({ where: { ...written.where, sequence: { lt: starts[2].sequence } } }),
  ).toBe(before);
  expect(starts[2].message).toMatch(/Resumed/);
  expect(starts[2].totals.cost).toBeLessThanOrEqual(starts[1].totals.cost);

  await cancelRun(apis[0], id);
  expectSoundStream(await stream.all);
  expect(stream.count("WORKER_LOST")).toBe(2);
  expect(await db.prisma.schedule.count({ where: { runId: id } })).toBe(1);
  expect((await paused.stop("SIGTERM")).status).toBe(0);
});
