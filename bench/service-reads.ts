/** Times reads through the API while the 2,313-task day is being solved on one thread. Takes DATA_FOLDER. */
import { join } from "node:path";
import { parseArgs } from "node:util";
import { quantile, reportTarget, timeAtRate, timeEach } from "./support/latency.js";
import { repeatedQuery } from "./support/light-client.js";
import { startBenchService } from "./support/service.js";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "20" }, schedules: { type: "string", default: "1000" } },
});
const [data] = positionals;
if (!data) {
  console.error("Usage: npm run bench -- service-reads DATA_FOLDER [--seconds 20] [--schedules 1000]");
  process.exit(2);
}

const TOTALS = "totals { dutyCount cost paidMinutes overtimeMinutes violationCount money }";
const SUMMARY = `query ($id: ID!) { scenario(id: $id) {
  name hourlyRate timetable { name tripCount } ruleSet { name } schedule { id ${TOTALS} }
} }`;
const WHOLE_SCHEDULE = `query ($id: ID!) { scenario(id: $id) { schedule { ${TOTALS} duties(first: 500) { totalCount nodes {
  id code legal paidMinutes signOn signOff tasks { id code start end block { code } }
} } } } }`;
const LISTS = {
  "Scenario list": `{ scenarios(first: 10) { totalCount nodes { name schedule { ${TOTALS} } } } }`,
  "Schedule list": `{ schedules(first: 10) { totalCount nodes { createdAt scenario { name } ${TOTALS} } } }`,
  Comparison: `query ($id: ID!, $others: [ID!]!) { compareScenarios(baselineId: $id, candidateIds: $others) {
    candidate { name } perDay { duties paidMinutes money } warnings { code }
  } }`,
};

const service = await startBenchService();

async function startRun(scenarioId: string, timeLimitSeconds: number): Promise<string> {
  return (await service.mutate("startRun", "run { id }", { scenarioId, timeLimitSeconds })).run.id;
}

/** Follows a run until its first schedule, or to its end. */
async function follow(id: string, until: "schedule" | "end"): Promise<void> {
  const progress = "subscription ($id: ID!) { runProgress(runId: $id) { totals { cost } } }";
  for await (const { runProgress } of service.subscribe(progress, { id })) {
    if (until === "schedule" && runProgress.totals) return;
  }
}

async function copyOf(id: string): Promise<string> {
  return (await service.mutate("copyScenario", "scenario { id }", { id })).scenario.id;
}

async function duringSolve<T>(scenarioId: string, measure: () => Promise<T>): Promise<T> {
  const id = await startRun(scenarioId, 3600);
  await follow(id, "schedule");
  const result = await measure();
  const { run } = await service.query("query ($id: ID!) { run(id: $id) { status } }", { id });
  if (run.status !== "RUNNING") throw new Error(`The solve was ${run.status} before the measuring was over.`);
  await service.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id });
  await follow(id, "end");
  return result;
}

async function medianTimes(variables: Record<string, unknown>): Promise<number[]> {
  const medians: number[] = [];
  for (const document of Object.values(LISTS)) {
    const times = await timeEach(200, () => service.query(document, variables));
    medians.push(quantile(times.slice(100), 0.5));
  }
  return medians;
}

try {
  const largeDay = join(data, "maringa/2313.txt");
  const solved = await service.scenarioOf(largeDay, "maringa");
  const solving = await service.scenarioOf(largeDay, "maringa");
  await follow(await startRun(solved, 15), "end");

  await duringSolve(solving, async () => {
    // A stored key is looked up on every request, which the configured admin key is not.
    const { secret } = await service.mutate("createApiKey", "secret", { name: "Manager", role: "VIEWER" });
    const summary = repeatedQuery(service.url, secret, SUMMARY, { id: solved });
    await timeEach(500, summary);
    const times = await timeAtRate(200, Number(values.seconds), summary);
    reportTarget(
      `Scenario summary at 200 a second for ${values.seconds} s, p95`,
      quantile(times, 0.95),
      50,
      "ms",
    );

    let dutyCount = 0;
    const reads = await timeEach(20, async () => {
      dutyCount = (await service.query(WHOLE_SCHEDULE, { id: solved })).scenario.schedule.duties.nodes.length;
    });
    reportTarget(`${dutyCount} duties with their tasks, the first read`, reads[0], 300, "ms");
    reportTarget(`${dutyCount} duties with their tasks, median of 20`, quantile(reads, 0.5), 300, "ms");
  });

  const stored = async (): Promise<number> =>
    (await service.query("{ schedules { totalCount } }")).schedules.totalCount;
  const original = await service.scenarioOf(join(data, "maringa/412.txt"), "maringa");
  await follow(await startRun(original, 2), "end");
  const others: string[] = [];
  while ((await stored()) < 10) others.push(await copyOf(original));
  console.error("Timing lists with 10 schedules.");
  const few = await duringSolve(solving, () => medianTimes({ id: original, others }));
  console.error(`Storing ${values.schedules} schedules, and timing them again.`);
  for (let count = await stored(); count < Number(values.schedules); count++) await copyOf(original);
  const many = await duringSolve(solving, () => medianTimes({ id: original, others }));
  for (const [index, name] of Object.keys(LISTS).entries()) {
    const times = `${many[index].toFixed(1)} ms with ${values.schedules} schedules, ${few[index].toFixed(1)} ms with 10`;
    reportTarget(`${name}: ${times}`, many[index] / few[index], 2, "times");
  }
} finally {
  await service.stop();
}
