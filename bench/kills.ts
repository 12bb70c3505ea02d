/** kill -9 of workers, the server and PostgreSQL at random during a batch of runs: kills [--kills 20] [--seed 1] [--lease-seconds 3] [--database-url URL] */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { readPostmaster } from "../src/db/embedded/postmaster.js";
import { openDatabase } from "../src/db/open-database.js";
import { Random } from "../src/solver/random.js";
import { processGroup, startsOf } from "../test/faults/processes.js";
import { makeTownScenario } from "../test/runs/support/scenarios.js";
import type { Data } from "../test/support/client.js";

const RESUME_TARGET_SECONDS = 30;
const RUN_SECONDS = 4;
const PATIENCE_MS = 600_000;
const EVENT = "sequence kind status totals { cost }";
const PROGRESS = `subscription ($id: ID!, $after: Int) { runProgress(runId: $id, afterSequence: $after) { ${EVENT} } }`;
const START = "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } } }";
const RESULT = `query ($id: ID!) { run(id: $id) {
  status events(first: 500) { nodes { ${EVENT} } }
  schedule { totals { cost dutyCount violationCount uncoveredTaskCount } duties { totalCount } }
} }`;

const { values } = parseArgs({
  options: {
    kills: { type: "string", default: "20" },
    seed: { type: "string", default: "1" },
    "lease-seconds": { type: "string", default: "3" },
    "database-url": { type: "string" },
  },
});
const databaseUrl = values["database-url"];
const random = new Random(Number(values.seed));
const dataDir = mkdtempSync(join(tmpdir(), "jornada-kills-"));
const group = processGroup({
  JORNADA_DATA_DIR: dataDir,
  JORNADA_WORKER_CONCURRENCY: "0",
  DATABASE_URL: databaseUrl ?? "",
});

interface Followed {
  id: string;
  /** As a subscriber heard them, across its reconnects. */
  events: Data[];
}

async function until(what: string, check: () => boolean | Promise<boolean>): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; !(await check()); await sleep(100)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
  }
}

const isOver = ({ events }: Followed): boolean => events.at(-1)?.kind === "FINISHED";
const isRunning = ({ events }: Followed): boolean => events.at(-1)?.status === "RUNNING";
const countOf = (kind: string, { events }: Followed): number =>
  events.filter((each) => each.kind === kind).length;

let server = await group.serve();
let following = true;

async function follow(run: Followed): Promise<void> {
  while (following && !isOver(run)) {
    try {
      const variables = { id: run.id, after: run.events.at(-1)?.sequence ?? 0 };
      for await (const { runProgress } of server.client.subscribe(PROGRESS, variables))
        run.events.push(runProgress);
    } catch {
      await sleep(200);
    }
  }
}

async function startRun(scenarioId: string, seed: number): Promise<Followed> {
  const input = { scenarioId, seed, timeLimitSeconds: RUN_SECONDS, assignment: { shakes: 1_000_000 } };
  const run: Followed = { id: "", events: [] };
  await until("a run is accepted", async () => {
    run.id = (await server.client.request(START, { input })).data?.startRun.run?.id ?? "";
    return run.id !== "";
  });
  void follow(run);
  return run;
}

async function faultsOf({ id, events }: Followed): Promise<string[]> {
  const { run } = await server.client.query(RESULT, { id });
  if (!run?.schedule) return [`${id}: the run or its schedule is gone`];
  const { totals, duties } = run.schedule;
  const costs = events.filter((each) => each.kind === "IMPROVEMENT").map((each) => each.totals.cost);
  const checks = {
    "did not succeed": run.status === "SUCCEEDED",
    "has a hole or a repeat": events.every((each, index) => each.sequence === index + 1),
    "streamed other events than it stored": isDeepStrictEqual(events, run.events.nodes),
    "went back to a worse schedule": costs.every((cost, index) => index === 0 || cost < costs[index - 1]),
    "lost its best schedule": totals.cost === costs.at(-1) && duties.totalCount === totals.dutyCount,
    "is illegal or incomplete": totals.violationCount + totals.uncoveredTaskCount === 0,
  };
  return Object.entries(checks).flatMap(([fault, passed]) => (passed ? [] : `${id} ${fault}`));
}

try {
  const workers = await Promise.all([group.worker(), group.worker()]);
  const db = await openDatabase({ databaseUrl, dataDir, shareEmbedded: true });
  const scenarioId = await makeTownScenario(db.prisma).finally(() => db.close());
  const killWorker = async (index: number, settings = {}): Promise<void> => {
    await workers[index].stop("SIGKILL");
    workers[index] = await group.worker(settings);
  };

  const timed = await startRun(scenarioId, 0);
  await until("the first schedule is stored", () => countOf("IMPROVEMENT", timed) > 0);
  const killedAt = performance.now();
  await killWorker(workers.findIndex((worker) => startsOf(timed.id, worker) > 0));
  await until("the run resumes", () => countOf("STARTED", timed) > 1);
  const resumeSeconds = (performance.now() - killedAt) / 1000;
  console.log(
    `A killed worker's run resumed after ${resumeSeconds.toFixed(1)} s (target ${RESUME_TARGET_SECONDS}).`,
  );

  // That was with the default lease. The batch has a short one, to spend less of its time waiting.
  const shortLease = { JORNADA_LEASE_SECONDS: values["lease-seconds"] };
  await Promise.all(
    workers.map(async (worker, index) => {
      await worker.stop();
      workers[index] = await group.worker(shortLease);
    }),
  );

  const runs = [timed];
  const kinds = ["worker", "worker", "server", ...(databaseUrl ? [] : ["PostgreSQL"])];
  let victims: string[] = [];
  const killed: Record<string, number> = {};
  for (let kill = 1; kill <= Number(values.kills); kill++) {
    runs.push(await startRun(scenarioId, kill));
    await until("a run is being solved", () => runs.some(isRunning) || runs.every(isOver));
    await sleep(random.below(2000));
    // Drawn without putting back, so that no seed can spare a kind of process.
    if (victims.length === 0) victims = [...kinds];
    const [victim] = victims.splice(random.below(victims.length), 1);
    killed[victim] = (killed[victim] ?? 0) + 1;
    if (victim === "worker") {
      await killWorker(random.below(workers.length), shortLease);
    } else if (victim === "server") {
      await server.stop("SIGKILL");
      server = await group.serve();
    } else {
      process.kill(readPostmaster(dataDir)?.pid as number, "SIGKILL");
      await sleep(200);
    }
    console.error(`Kill ${kill}: ${victim}.`);
  }
  await until("every run has ended", () => runs.every(isOver));

  const faults = (await Promise.all(runs.map(faultsOf))).flat();
  const sum = (count: (run: Followed) => number): number =>
    runs.reduce((total, run) => total + count(run), 0);
  console.log(
    `Killed: ${Object.entries(killed)
      .map(([victim, times]) => `${victim} ${times}`)
      .join(", ")}.`,
  );
  console.log(
    `${runs.length} runs, ${sum((run) => run.events.length)} events, ${sum((run) => countOf("WORKER_LOST", run))} resumes.`,
  );
  console.log(faults.join("\n") || "Nothing was lost or repeated.");
  if (faults.length > 0 || resumeSeconds > RESUME_TARGET_SECONDS) process.exitCode = 1;
} finally {
  following = false;
  await group.stopAll();
  rmSync(dataDir, { recursive: true, force: true });
}
