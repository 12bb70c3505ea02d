// One story, told in order: a run lives through everything that can happen to `jornada serve`.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readPostmaster } from "../../src/db/embedded/postmaster.js";
import { isAlive } from "../../src/db/embedded/processes.js";
import { openDatabase } from "../../src/db/open-database.js";
import {
  cancelRun,
  ENDLESS,
  eventually,
  expectSoundStream,
  readRun,
  startRun,
  watch,
} from "../runs/support/runs.js";
import { makeScenario, makeTownScenario } from "../runs/support/scenarios.js";
import { processGroup } from "./processes.js";

const folder = mkdtempSync(join(tmpdir(), "jornada-faults-"));
const dataDir = join(folder, "data");
const backupFile = join(folder, "backup.gz");
const group = processGroup({ JORNADA_DATA_DIR: dataDir, JORNADA_LEASE_SECONDS: "2" });
const postgresPid = () => readPostmaster(dataDir)?.pid as number;

let server: Awaited<ReturnType<typeof group.serve>>;
let smallScenarioId: string;
let runId: string;
let stream: ReturnType<typeof watch>;
let queuedRunId: string;

beforeAll(async () => {
  server = await group.serve();
  const db = await openDatabase({ dataDir, shareEmbedded: true });
  smallScenarioId = await makeScenario(db.prisma);
  runId = await startRun(server.client, await makeTownScenario(db.prisma), ENDLESS);
  await db.close();
  stream = watch(server.client, runId);
  await stream.until("IMPROVEMENT");
});
afterAll(async () => {
  await group.stopAll();
  rmSync(folder, { recursive: true, force: true });
});

it("refuses a second server on the same folder", async () => {
  const { status, stderr } = await group.start(["serve"]).exited;
  expect(status).toBe(2);
  expect(stderr).toContain(`Another Jornada (process ${server.child.pid}`);
});

it("answers clearly while PostgreSQL restarts, and then the API, the subscription and the run carry on", async () => {
  const ask = async () =>
    (await server.client.request("{ runs { totalCount } }")).errors?.[0].extensions.code ?? "OK";
  const answers = new Set<string>();
  process.kill(postgresPid(), "SIGINT");
  await eventually(async () => answers.add(await ask()).has("DATABASE_UNAVAILABLE"));
  await eventually(async () => {
    const answer = await ask();
    answers.add(answer);
    return answer === "OK";
  });
  expect([...answers].sort()).toEqual(["DATABASE_UNAVAILABLE", "OK"]);

  const before = await readRun(server.client, runId, "elapsedSeconds");
  await eventually(
    async () =>
      (await readRun(server.client, runId, "elapsedSeconds")).elapsedSeconds > before.elapsedSeconds,
  );
  expect((await readRun(server.client, runId, "status")).status).toBe("RUNNING");

  // The worker's only place is taken, so the queue must have come back for this to be solved next.
  const next = await startRun(server.client, smallScenarioId, ENDLESS);
  await cancelRun(server.client, runId);
  expectSoundStream(await stream.all);
  expect(stream.events.at(-1).status).toBe("CANCELLED");
  runId = next;
  stream = watch(server.client, runId);
  await stream.until("IMPROVEMENT");
});

it("recovers from kill -9 with everything that was acknowledged", async () => {
  queuedRunId = await startRun(server.client, smallScenarioId, { effort: 1 });
  const orphan = postgresPid();
  await server.stop("SIGKILL");
  await expect(stream.all).rejects.toBeDefined();
  expect(isAlive(orphan)).toBe(true);

  server = await group.serve({ JORNADA_WORKER_CONCURRENCY: "0" });
  expect(isAlive(orphan)).toBe(false);
  // This time the database dies with it, and has to replay its log.
  await server.client.query(
    `mutation { renameScenario(id: "${smallScenarioId}", name: "Kept") { userErrors { code } } }`,
  );
  server.child.kill("SIGKILL");
  process.kill(postgresPid(), "SIGKILL");
  await server.exited;

  server = await group.serve();
  const seen = stream.events;
  stream = watch(server.client, runId);
  await stream.until("WORKER_LOST");
  await eventually(() => stream.events.at(-1).status === "RUNNING");
  expect(stream.events.slice(0, seen.length)).toEqual(seen);
  expect((await watch(server.client, queuedRunId).all).at(-1).status).toBe("SUCCEEDED");
  expect((await readRun(server.client, runId, "scenario { name }")).scenario.name).toBe("Kept");
});

it("is backed up while it runs, and hands the run back on SIGTERM before stopping its database", async () => {
  expect(await group.start(["backup", backupFile]).exited).toMatchObject({ status: 0 });
  const postgres = postgresPid();
  const { status, stderr } = await server.stop("SIGTERM");
  expect(status).toBe(0);
  expect(stderr).not.toContain('"level":"error"');
  expect(isAlive(postgres)).toBe(false);
  expect(existsSync(join(dataDir, "jornada.lock"))).toBe(false);

  const db = await openDatabase({ dataDir });
  const last = await db.prisma.runEvent.findFirst({ where: { runId }, orderBy: { sequence: "desc" } });
  await db.close();
  expect(last).toMatchObject({ kind: "HANDED_BACK", status: "QUEUED" });
});

it("is restored to a new folder, where the run in the backup resumes", async () => {
  const elsewhere = { JORNADA_DATA_DIR: join(folder, "restored") };
  expect(await group.start(["restore", backupFile], elsewhere).exited).toMatchObject({ status: 0 });
  server = await group.serve(elsewhere);
  const { lastSequence } = await readRun(server.client, queuedRunId, "lastSequence");
  expect(await watch(server.client, queuedRunId).all).toHaveLength(lastSequence);

  stream = watch(server.client, runId);
  await stream.until("STARTED", 3);
  await cancelRun(server.client, runId);
  expectSoundStream(await stream.all);
});
