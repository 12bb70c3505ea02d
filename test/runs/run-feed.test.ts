import { afterAll, beforeAll, expect, it } from "vitest";
import { connectDatabase, type Database } from "../../src/db/database.js";
import { startRun } from "../../src/planning/runs/start-run.js";
import { gapOf, recordEvent } from "../../src/runs/run-events.js";
import { type RunFeed, startRunFeed } from "../../src/runs/run-feed.js";
import type { EventStream } from "../../src/runs/run-follower.js";
import { EVENT_WINDOW } from "../../src/runs/run-tail.js";
import { createTestDatabase } from "../support/database.js";
import { makeScenario } from "./support/scenarios.js";
import { silentLog } from "./support/script.js";

let database: Awaited<ReturnType<typeof createTestDatabase>>;
let db: Database;
let feed: RunFeed;
let scenarioId: string;
let reads = 0;

beforeAll(async () => {
  database = await createTestDatabase();
  db = connectDatabase(database.url, {
    onQuery: (statement) => {
      if (/^SELECT.*run_events/s.test(statement)) reads++;
    },
  });
  feed = await startRunFeed(db, silentLog);
  scenarioId = await makeScenario(db.prisma);
});
afterAll(async () => {
  await feed.close();
  await db.close();
  await database.drop();
});

const newRun = async () => (await startRun(db.prisma, { scenarioId, createdBy: "Tests" })).id;
const finish = (id: string) => recordEvent(db.prisma, id, "FINISHED", { status: "SUCCEEDED" });
const upTo = (last: number, first = 1) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

async function sequencesOf(stream: EventStream) {
  const sequences = [];
  for await (const event of stream) sequences.push(event.sequence);
  return sequences;
}

it("serves 500 followers every event from a number of reads that does not depend on theirs", async () => {
  const id = await newRun();
  reads = 0;
  const followers = upTo(500).map(() => sequencesOf(feed.follow(id, 0)));
  for (let step = 0; step < 10; step++) await recordEvent(db.prisma, id, "LOWER_BOUND");
  await finish(id);
  expect(await Promise.all(followers)).toEqual(followers.map(() => upTo(12)));
  expect(reads).toBeGreaterThan(0);
  expect(reads).toBeLessThan(50);
});

it("lets a stalled follower catch up from the table, however far behind", async () => {
  const id = await newRun();
  const stalled = feed.follow(id, 0);
  await stalled.next();
  const keen = sequencesOf(feed.follow(id, 0));
  const last = 2.5 * EVENT_WINDOW;
  const data = upTo(last - 1, 2).map(
    (sequence) => ({ runId: id, sequence, kind: "LOWER_BOUND", status: "RUNNING" }) as const,
  );
  await db.prisma.runEvent.createMany({ data });
  await db.prisma.run.update({ where: { id }, data: { lastSequence: last - 1 } });
  await finish(id);
  expect(await keen).toEqual(upTo(last));
  reads = 0;
  expect(await sequencesOf(stalled)).toEqual(upTo(last, 2));
  // Nothing was kept for it but the shared window.
  expect(reads).toBeGreaterThanOrEqual(2);
});

it("leaves no hole where a transaction rolled back", async () => {
  const id = await newRun();
  const failing = db.prisma.$transaction(async (tx) => {
    await recordEvent(tx, id, "LOWER_BOUND");
    throw new Error("undo");
  });
  await expect(failing).rejects.toThrow("undo");
  await finish(id);
  expect(await sequencesOf(feed.follow(id, 0))).toEqual([1, 2]);
});

it("lets go of a follower that leaves while the run is quiet", async () => {
  const stream = feed.follow(await newRun(), 1);
  const waiting = stream.next();
  await stream.return?.();
  expect((await waiting).done).toBe(true);
});

it("makes up for a notification that was missed while its connection was down", async () => {
  const id = await newRun();
  const stream = feed.follow(id, 0);
  await stream.next();
  await db.prisma.runEvent.create({
    data: { runId: id, sequence: 2, kind: "FINISHED", status: "SUCCEEDED" },
  });
  await db.sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query like 'listen %'`;
  expect(await sequencesOf(stream)).toEqual([2]);
});

it("does not let a shutdown pass for the end of the run", async () => {
  const closing = await startRunFeed(db, silentLog);
  const stream = closing.follow(await newRun(), 0);
  await stream.next();
  const refused = expect(stream.next()).rejects.toThrow("afterSequence: 1");
  await closing.close();
  await refused;
});

it("states a gap only where the bound applies", () => {
  expect([gapOf(1000, 997), gapOf(1000, 1000), gapOf(0, 0), gapOf(1000, null), gapOf(900, 997)]).toEqual([
    0.003,
    0,
    0,
    null,
    null,
  ]);
});
