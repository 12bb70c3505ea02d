// One solve for bench/paper.ts: a request as the argument, a result on standard output.
import { readFileSync } from "node:fs";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { presetNamed } from "../../src/rules/presets/index.js";
import type { AssignmentOptions } from "../../src/solver/assignment/options.js";
import type { ProcedureStep, Solution } from "../../src/solver/problem.js";
import { solve } from "../../src/solver/solve.js";

export interface PaperRequest {
  file: string;
  seed: number;
  assignment: AssignmentOptions;
}

/** Times count from the reading of the file, as the rival's do. */
export interface PaperResult {
  solution: Solution;
  steps: ProcedureStep[];
  seconds: number;
  firstScheduleSeconds: number;
  peakMegabytes: number;
}

const { file, seed, assignment }: PaperRequest = JSON.parse(process.argv[2]);
const startedAt = performance.now();
const elapsed = (): number => (performance.now() - startedAt) / 1000;
const { timetable } = await readTimetable({ name: file, bytes: readFileSync(file) });
const steps: ProcedureStep[] = [];
const improvedAt: number[] = [];
const { solution } = solve(
  { timetable, rules: presetNamed("maringa") },
  { method: "ASSIGNMENT", seed, threads: 1, assignment },
  { onImprovement: () => improvedAt.push(elapsed()), onProcedure: (step) => steps.push(step) },
);
const result: PaperResult = {
  solution,
  steps,
  seconds: elapsed(),
  firstScheduleSeconds: improvedAt[0],
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(result));
