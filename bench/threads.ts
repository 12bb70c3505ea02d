/** What more threads buy on Tampa's weekday, and how effort divides among them: threads FOLDER [--seconds N] */
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { FinishedJob } from "../src/solver/problem.js";
import { tampaWeekday } from "./support/real-feeds.js";
import { figure, printHeader, printRow } from "./support/report.js";
import { provenGap, solveApart, stateAt } from "./support/solve-apart.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "20" } },
});
const folder = positionals[0] ?? ".";
const inFolder = (path: string): string => resolve(folder, path);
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
    ...tampaWeekday(folder),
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
