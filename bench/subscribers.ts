/** Many subscribers to one run of the 2,313-task day: subscribers FOLDER [--count 500] [--seconds 30] [--method BEST] */
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { startBenchService } from "./support/service.js";

const TARGET_P95_MS = 250;
const PROGRESS = `subscription ($id: ID!) {
  runProgress(runId: $id) { sequence status createdAt lowerBound gap totals { cost dutyCount overtimeMinutes } }
}`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "500" },
    seconds: { type: "string", default: "30" },
    method: { type: "string", default: "BEST" },
  },
});
if (positionals.length !== 1) {
  console.error("Usage: npm run bench -- subscribers FOLDER, where FOLDER holds data/maringa/2313.txt");
  process.exit(2);
}
const count = Number(values.count);

const service = await startBenchService();
try {
  const scenarioId = await service.scenarioOf(join(positionals[0], "data/maringa/2313.txt"), "maringa");
  const start = async (settings: object): Promise<string> =>
    (await service.mutate("startRun", "run { id }", { scenarioId, threads: 1, ...settings })).run.id;

  // One run holds the worker while the subscribers connect, so that they hear all of the next one live.
  const holder = await start({ timeLimitSeconds: 600, assignment: { shakes: 1_000_000 } });
  const id = await start({ timeLimitSeconds: Number(values.seconds), method: values.method });
  const delays: number[] = [];
  let connected = 0;
  const subscribers = Array.from({ length: count }, async (_, index) => {
    await sleep(2 * index);
    const sequences: number[] = [];
    for await (const { runProgress: event } of service.subscribe(PROGRESS, { id })) {
      // An event is stamped before its transaction commits, so this overstates the delay.
      if (event.sequence > 1) delays.push(Date.now() - Date.parse(event.createdAt));
      else connected++;
      sequences.push(event.sequence);
    }
    return sequences;
  });
  const received = Promise.all(subscribers);
  while (connected < count) await Promise.race([sleep(50), received]);
  await service.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id: holder });

  const streams = await received;
  const { run } = await service.query("query ($id: ID!) { run(id: $id) { status lastSequence } }", { id });
  const whole = streams.filter(
    (sequences) =>
      sequences.length === run.lastSequence && sequences.every((each, index) => each === index + 1),
  ).length;
  delays.sort((a, b) => a - b);
  const [median, p95, max] = [0.5, 0.95, 1].map((share) => delays[Math.ceil(share * delays.length) - 1]);
  console.log(`The run ${run.status} with ${run.lastSequence} events.`);
  console.log(`${whole} of ${count} subscribers, each on its own socket, got every event once and in order.`);
  console.log(
    `From storing to receipt: median ${median} ms, p95 ${p95} ms (target ${TARGET_P95_MS}), max ${max} ms.`,
  );
  if (whole < count || run.status !== "SUCCEEDED" || p95 > TARGET_P95_MS) process.exitCode = 1;
} finally {
  await service.stop();
}
