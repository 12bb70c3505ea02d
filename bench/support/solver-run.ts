// One solve for solve-apart.ts: a request as the argument, a result on standard output.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { ImportOptions } from "../../src/formats/import-options.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { auditSchedule } from "../../src/rules/audit.js";
import type { Rules } from "../../src/rules/rule-set.js";
import type { FinishedJob, SolveOptions, SolveResult } from "../../src/solver/problem.js";
import type { Timetable } from "../../src/timetable/timetable.js";

export interface SolverRequest {
  file: string;
  places?: string;
  reading?: ImportOptions;
  /** The built checkout whose solver to run, if not this one. */
  built?: string;
  /** Solve this many copies of the day as one, each a minute later than the last. */
  copies?: number;
  rules: Rules;
  options: SolveOptions;
}

interface Audited {
  legal: boolean;
  duties: number;
  cost: number;
}

/** How a solve stood from some moment on. */
export interface Moment {
  /** From the reading of the file. */
  seconds: number;
  cost: number;
  /** Complete, and within all limits. */
  isFeasible: boolean;
  bound: number;
}

export interface SolverResult extends SolveResult {
  taskCount: number;
  history: Moment[];
  jobs: FinishedJob[];
  seconds: number;
  peakMegabytes: number;
  /** By the reviewer's explanation: the result, and the duties in the file if it has any. */
  audited: Audited;
  operated: Audited | null;
}

function copied(timetable: Timetable, copies: number): Timetable {
  const each = <Item>(items: Item[], change: (item: Item, tag: string, shift: number) => Item): Item[] =>
    Array.from({ length: copies }, (_, copy) =>
      items.map((item) => change(item, `/${copy}`, 60 * copy)),
    ).flat();
  const later = <Timed extends { start: number; end: number }>(timed: Timed, shift: number): Timed => ({
    ...timed,
    start: timed.start + shift,
    end: timed.end + shift,
  });
  return {
    ...timetable,
    blocks: each(timetable.blocks, (block, tag) => ({ ...block, code: block.code + tag })),
    trips: each(timetable.trips, (trip, tag, shift) => ({
      ...later(trip, shift),
      code: trip.code + tag,
      block: trip.block + tag,
    })),
    tasks: each(timetable.tasks, (task, tag, shift) => ({
      ...later(task, shift),
      code: task.code + tag,
      block: task.block + tag,
      legs: task.legs.map((leg) => ({ ...later(leg, shift), trip: leg.trip + tag })),
    })),
  };
}

const { file, places, reading, built, copies, rules, options }: SolverRequest = JSON.parse(process.argv[2]);
// The built solver, as users run it: tsx's rewriting of functions slows hot loops.
const root = built ? pathToFileURL(`${built}/`) : new URL("../../", import.meta.url);
const { solve }: typeof import("../../src/solver/solve.js") = await import(
  new URL("dist/solver/solve.js", root).href
);
const startedAt = performance.now();
const elapsed = (): number => (performance.now() - startedAt) / 1000;
const input = (name: string): { name: string; bytes: Buffer } => ({ name, bytes: readFileSync(name) });
const imported = await readTimetable(input(file), { ...reading, ...(places && { places: input(places) }) });
const timetable = copies ? copied(imported.timetable, copies) : imported.timetable;
const history: Moment[] = [];
const jobs: FinishedJob[] = [];
const note = (change: Partial<Moment>): void => {
  history.push({
    cost: Infinity,
    isFeasible: false,
    bound: 0,
    ...history.at(-1),
    ...change,
    seconds: elapsed(),
  });
};
const solved = solve({ timetable, rules }, options, {
  onImprovement: ({ cost, uncovered, unmetLimits }) =>
    note({ cost, isFeasible: uncovered.length + unmetLimits.length === 0 }),
  onLowerBound: (bound) => note({ bound }),
  onJob: (job) => jobs.push(job),
});
const seconds = elapsed();
const peakMegabytes = process.resourceUsage().maxRSS / 1024;

function audit(duties: string[][]): Audited {
  const named = duties.map((taskCodes, index) => ({ code: String(index + 1), taskCodes }));
  const { totals } = auditSchedule(timetable, rules, named);
  const held = duties.flat();
  const isComplete = held.length === timetable.tasks.length && new Set(held).size === held.length;
  return { legal: totals.violationCount === 0 && isComplete, duties: duties.length, cost: totals.cost };
}

const result: SolverResult = {
  ...solved,
  taskCount: timetable.tasks.length,
  history,
  jobs,
  seconds,
  peakMegabytes,
  audited: audit(solved.solution.duties),
  operated: imported.duties && audit(imported.duties.map((duty) => duty.taskCodes)),
};
console.log(JSON.stringify(result));
