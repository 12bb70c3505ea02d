import { fileURLToPath } from "node:url";
import { afterAll, expect, it } from "vitest";
import { connectDatabase } from "../../src/db/database.js";
import { expectSoundStream, readRun, startRun, watch } from "../runs/support/runs.js";
import { makeScenario } from "../runs/support/scenarios.js";
import { createTestDatabase } from "../support/database.js";
import { processGroup } from "./processes.js";

const database = await createTestDatabase();
const group = processGroup({
  DATABASE_URL: database.url,
  JORNADA_SOLVER_MEMORY_MB: "64",
  NODE_OPTIONS: `--require ${JSON.stringify(fileURLToPath(new URL("failing-solver.cjs", import.meta.url)))}`,
});

const { client, output, child, stop } = await group.serve();
afterAll(() => stop().then(database.drop));
const db = connectDatabase(database.url);
const scenarioId = await makeScenario(db.prisma).finally(db.close);

it.each([
  { fault: "throws", seed: 1, reason: "internal error", logged: /A detail for the log alone/ },
  { fault: "runs out of memory", seed: 2, reason: "out of memory", logged: /ERR_WORKER_OUT_OF_MEMORY/ },
])(
  "fails a run whose solver $fault after three tries, and keeps its best",
  async ({ seed, reason, logged }) => {
    const id = await startRun(client, scenarioId, { seed });
    const { all, count } = watch(client, id);
    const events = await all;
    expectSoundStream(events);
    expect(count("SOLVER_CRASHED")).toBe(2);

    const schedule = "schedule { totals { cost violationCount uncoveredTaskCount } }";
    const run = await readRun(client, id, `status attempts failure ${schedule}`);
    expect(run).toEqual({
      status: "FAILED",
      attempts: 3,
      failure: expect.stringContaining(reason),
      schedule: { totals: { cost: events.at(-1).totals.cost, violationCount: 0, uncoveredTaskCount: 0 } },
    });
    expect(run.failure).not.toMatch(logged);
    await expect.poll(() => output.stderr, { timeout: 10_000 }).toMatch(logged);
  },
);

it("then solves the next run, in the same process and with the same worker", async () => {
  const id = await startRun(client, scenarioId, { seed: 3, effort: 1 });
  expect((await watch(client, id).all).at(-1).status).toBe("SUCCEEDED");
  expect(child.exitCode).toBeNull();
  expect(output.stderr).not.toContain("The worker's thread failed");
});
