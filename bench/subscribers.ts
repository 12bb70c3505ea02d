/** Many subscribers to runs of the 2,313-task day: subscribers FOLDER [--count 500] [--runs 6] [--seconds 8] [--method BEST] */
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { quantile, reportTarget } from "./support/latency.js";
import { lightSubscriber } from "./support/light-client.js";
import { startBenchService } from "./support/service.js";

const PROGRESS = `subscription ($id: ID!) {
  runProgress(runId: $id) { sequence status createdAt lowerBound gap totals { cost dutyCount overtimeMinutes } }
}`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "500" },
    // A worker saves so large a day only every few seconds, so one run has too few events for a percentile.
    runs: { type: "string", default: "6" },
    seconds: { type: "string", default: "8" },
    method: { type: "string", default: "BEST" },
  },
});
if (positionals.length !== 1) {
  console.error("Usage: npm run bench -- subscribers FOLDER, where FOLDER holds data/maringa/2313.txt");
  process.exit(2);
}
const count = Number(values.count);
const runCount = Number(values.runs);
const delays: number[] = [];
let subscribed = 0;

// All the subscribers use one key.
const service = await startBenchService({ JORNADA_SUBSCRIPTIONS: String(count * runCount) });
try {
  const scenarioId = await service.scenarioOf(join(positionals[0], "data/maringa/2313.txt"), "maringa");
  const start = async (settings: object): Promise<string> =>
    (await service.mutate("startRun", "run { id }", { scenarioId, threads: 1, ...settings })).run.id;

  // One run holds the worker while the subscribers connect, so that they hear all of the others live.
  const holder = await start({ timeLimitSeconds: 600, assignment: { shakes: 1_000_000 } });
  const ids: string[] = [];
  for (let seed = 1; seed <= runCount; seed++) {
    ids.push(await start({ seed, timeLimitSeconds: Number(values.seconds), method: values.method }));
  }
  const received = Promise.all(
    Array.from({ length: count }, async (_, index) => {
      await sleep(2 * runCount * index);
      const heard = ids.map((): number[] => []);
      const variables = ids.map((id) => ({ id }));
      await lightSubscriber(service.url, service.key, PROGRESS, variables, (run, { runProgress: event }) => {
        // The first event is stored before anyone subscribes. The others are stamped before their
        // transactions commit, so this overstates the delay.
        if (event.sequence > 1) delays.push(Date.now() - Date.parse(event.createdAt));
        else subscribed++;
        heard[run].push(event.sequence);
      });
      return heard;
    }),
  );
  while (subscribed < count * runCount) await Promise.race([sleep(50), received]);
  await service.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id: holder });

  const subscribers = await received;
  const stored: number[] = [];
  for (const id of ids) {
    const { run } = await service.query("query ($id: ID!) { run(id: $id) { status lastSequence } }", { id });
    if (run.status !== "SUCCEEDED") throw new Error(`A run ended as ${run.status}.`);
    stored.push(run.lastSequence);
  }
  const isWhole = (sequences: number[], run: number): boolean =>
    sequences.length === stored[run] && sequences.every((each, index) => each === index + 1);
  const whole = subscribers.filter((streams) => streams.every(isWhole)).length;
  const live = stored.reduce((sum, events) => sum + events - 1, 0);
  console.log(`${runCount} runs, one after another, had ${live} live events.`);
  console.log(`${whole} of ${count} subscribers, each on its own socket, got every event once and in order.`);
  if (whole < count) process.exitCode = 1;
  const spread = `median ${quantile(delays, 0.5)} ms, max ${quantile(delays, 1)} ms`;
  reportTarget(`From storing to receipt (${spread}), p95`, quantile(delays, 0.95), 250, "ms");
} finally {
  await service.stop();
}
