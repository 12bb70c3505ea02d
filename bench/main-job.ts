/** Imports, solves and follows the 2,313-task day through the API, restarts, and asks the judge. Takes DATA_FOLDER [SECONDS]. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Data } from "../test/support/client.js";
import { check } from "./support/claims.js";
import { type BenchService, startBenchService } from "./support/service.js";

const PRESET = "maringa";
const PROGRESS =
  "subscription ($id: ID!) { runProgress(runId: $id) { sequence status totals { cost dutyCount } } }";
const SCHEDULE = `query ($id: ID!, $after: String) { scenario(id: $id) { schedule {
  id totals { cost dutyCount violationCount }
  duties(first: 200, after: $after) { nodes { tasks { code } } pageInfo { hasNextPage endCursor } } } } }`;

const [data, seconds = "60"] = process.argv.slice(2);
if (!data || !/^[1-9]\d*$/.test(seconds)) {
  console.error(
    "Usage: npm run bench -- main-job DATA_FOLDER [SECONDS]\njudge.mjs must be beside DATA_FOLDER.",
  );
  process.exit(2);
}
const day = join(data, "maringa/2313.txt");
const { judgeSchedule } = await import(pathToFileURL(resolve(data, "../judge.mjs")).href);

async function follow(
  service: BenchService,
  id: string,
): Promise<{ events: Data[]; firstScheduleSeconds: number }> {
  const started = performance.now();
  const events: Data[] = [];
  let firstScheduleSeconds = Number.POSITIVE_INFINITY;
  for await (const { runProgress } of service.subscribe(PROGRESS, { id })) {
    events.push(runProgress);
    if (runProgress.totals)
      firstScheduleSeconds = Math.min(firstScheduleSeconds, (performance.now() - started) / 1000);
  }
  return { events, firstScheduleSeconds };
}

async function readSchedule(service: BenchService, id: string): Promise<Data> {
  const duties: { tasks: string[] }[] = [];
  for (let after = null; ; ) {
    const { duties: page, ...schedule }: Data = (await service.query(SCHEDULE, { id, after })).scenario
      .schedule;
    duties.push(...page.nodes.map((duty: Data) => ({ tasks: duty.tasks.map((task: Data) => task.code) })));
    if (!page.pageInfo.hasNextPage) return { ...schedule, duties };
    after = page.pageInfo.endCursor;
  }
}

const folder = mkdtempSync(join(tmpdir(), "jornada-main-job-"));

/** Each call starts a new server process on the same data folder. */
async function withServer<Result>(work: (service: BenchService) => Promise<Result>): Promise<Result> {
  const service = await startBenchService({
    JORNADA_DATA_DIR: join(folder, "data"),
    JORNADA_SOLVER_THREADS: "2",
  });
  try {
    return await work(service);
  } finally {
    await service.stop();
  }
}

try {
  const { scenarioId, runId, events, schedule } = await withServer(async (service) => {
    const scenarioId = await service.scenarioOf(day, PRESET);
    const { run } = await service.mutate("startRun", "run { id }", {
      scenarioId,
      timeLimitSeconds: Number(seconds),
    });
    const { events, firstScheduleSeconds } = await follow(service, run.id);
    const costs = events.flatMap((event) => event.totals?.cost ?? []);
    console.log(
      `${events.length} events over a WebSocket. First schedule after ${firstScheduleSeconds.toFixed(1)} s; cost ${costs[0]?.toFixed(2)} to ${costs.at(-1)?.toFixed(2)}.`,
    );
    check("the run succeeded", events.at(-1).status === "SUCCEEDED");
    check(
      "its events have no holes",
      events.every((event, index) => event.sequence === index + 1),
    );
    check(
      "its cost never rose",
      costs.every((cost, index) => index === 0 || cost <= costs[index - 1] + 1e-6),
    );
    const schedule = await readSchedule(service, scenarioId);
    check("the scenario's schedule has the last event's cost", schedule.totals.cost === costs.at(-1));
    return { scenarioId, runId: run.id, events, schedule };
  });

  await withServer(async (service) => {
    check(
      "the schedule is the same after a restart",
      isDeepStrictEqual(await readSchedule(service, scenarioId), schedule),
    );
    check(
      "the events replay after a restart",
      isDeepStrictEqual((await follow(service, runId)).events, events),
    );
  });

  const verdict = judgeSchedule(PRESET, day, schedule);
  for (const fault of verdict.faults.slice(0, 10)) console.log(fault);
  check(`the judge finds its ${verdict.duties} duties legal and complete`, verdict.legal);
  check(
    `the judge's cost, ${verdict.cost.toFixed(2)}, is the API's, ${schedule.totals.cost.toFixed(2)}`,
    Math.abs(verdict.cost - schedule.totals.cost) < 0.01,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
