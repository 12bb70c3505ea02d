/** What more threads buy on Tampa's weekday, and how effort divides among them: threads FOLDER [--seconds N] */
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { FinishedJob } from "../src/solver/problem.js";
import { figure, printHeader, printRow } from "./support/report.js";
import { provenGap, solveApart, stateAt } from "./support/solve-apart.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "20" } },
});
const inFolder = (path: string): string => resolve(positionals[0] ?? ".", path);
if (!existsSync(inFolder("agreements"))) {
  console.error("Usage: npm run bench -- threads FOLDER [--seconds N]\nFOLDER holds data/ and agreements/.");
  process.exit(2);
}

printHeader(
  "Threads",
  "Seconds",
  "Cost",
  "Gap",
  "Effort",
  "Proof, dives, trees",
  "Least and most for a thread",
  "Peak MB",
);
for (const threads of [1, 2, 8]) {
  // Threads that share cores get longer, so that each does the work that it would on a core of its own.
  const timeLimitSeconds = Number(values.seconds) * Math.max(1, threads / availableParallelism());
  const result = await solveApart({
    file: inFolder("data/gtfs/hart-tampa-2016.zip"),
    reading: { serviceDate: "2016-04-01", travelSpeedKph: 20 },
    rules: JSON.parse(readFileSync(inFolder("agreements/us.json"), "utf8")),
    options: { method: "BEST", seed: 1, threads, timeLimitSeconds },
  });
  const effortOf = (counts: (job: FinishedJob) => boolean): number =>
    Math.round(result.jobs.filter(counts).reduce((sum, { effort }) => sum + effort, 0));
  const byThread = Array.from({ length: threads }, (_, index) => effortOf(({ thread }) => thread === index));
  const end = stateAt(result, Infinity);
  printRow(
    threads,
    timeLimitSeconds,
    figure(Math.round(end.cost)),
    `${provenGap(end).toFixed(2)}%`,
    effortOf(() => true),
    ["PROOF", "DIVE", "TREE"].map((wanted) => effortOf(({ kind }) => kind === wanted)).join(", "),
    `${Math.min(...byThread)}, ${Math.max(...byThread)}`,
    Math.round(result.peakMegabytes),
  );
}
