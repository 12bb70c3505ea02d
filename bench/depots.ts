/** Whether a depot could run the duties of real days: depots FOLDER [--seconds N] [--threads N] [--day NAME] */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { ImportOptions } from "../src/formats/import-options.js";
import { readTimetable } from "../src/formats/read-timetable.js";
import { dutyExplainer } from "../src/rules/explain/explainer.js";
import { presetNamed } from "../src/rules/presets/index.js";
import type { Task } from "../src/timetable/timetable.js";
import { check } from "./support/claims.js";
import { solveCommand } from "./support/solve-command.js";

const PRESET = "us-transit";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "30" },
    threads: { type: "string", default: "2" },
    day: { type: "string", multiple: true },
  },
});
const inFolder = (path: string): string => resolve(positionals[0] ?? ".", path);
if (!existsSync(inFolder("agreements/union.json"))) {
  console.error(
    "Usage: npm run bench -- depots FOLDER [--seconds N] [--day NAME]\nFOLDER holds agreements/ and data/.",
  );
  process.exit(2);
}
const limits = ["--time-limit", values.seconds, "--threads", values.threads];
const input = (name: string): { name: string; bytes: Buffer } => ({ name, bytes: readFileSync(name) });

/** Counts from the timetable itself, not from the rules' own checks. */
async function checkDuties(file: string, flags: string[], options: ImportOptions): Promise<void> {
  const result = solveCommand(file, ...flags, "--rules", PRESET, ...limits);
  const { timetable } = await readTimetable(input(file), options);
  const explain = dutyExplainer(timetable, presetNamed(PRESET));
  const tasks = new Map(timetable.tasks.map((task) => [task.code, task]));
  const blocks = new Map(timetable.blocks.map((block) => [block.code, block]));
  const duties: Task[][] = result.duties.map((duty: { tasks: string[] }) =>
    duty.tasks.map((code) => tasks.get(code)),
  );
  const sorts = (work: Task[], of: "depot" | "vehicleKind"): number =>
    new Set(work.flatMap((task) => blocks.get(task.block)?.[of] ?? [])).size;
  const faults: Record<string, (duty: Task[]) => boolean> = {
    "mix depots": (duty) => sorts(duty, "depot") > 1,
    "mix modes": (duty) => sorts(duty, "vehicleKind") > 1,
    "change vehicle in no time": (duty) =>
      duty.slice(1).some((task, index) => task.block !== duty[index].block && task.start <= duty[index].end),
    "end away from their start unpaid": (duty) => {
      const [first, last] = [duty[0], duty[duty.length - 1]];
      const { timeline } = explain(duty.map(({ code }) => code));
      const back = timeline.find(({ kind, start }) => kind === "TRAVEL" && start === last.end);
      return last.to !== first.from && back?.to !== first.from;
    },
  };
  console.log(
    `${duties.length} duties, cost ${Math.round(result.cost)}; the day has ${sorts(timetable.tasks, "depot")} depots and ${sorts(timetable.tasks, "vehicleKind")} modes`,
  );
  const longest = 60 * (presetNamed(PRESET).maxContinuousWork?.minutes ?? Infinity);
  const tooLong = timetable.tasks.filter(({ start, end }) => end - start > longest).length;
  check(
    `${result.uncovered.length} tasks are uncovered; ${tooLong} alone outlast the limit on continuous work`,
    result.uncovered.length === tooLong,
  );
  check(`${result.unmetLimits.length} limits are unmet`, result.unmetLimits.length === 0);
  for (const [fault, has] of Object.entries(faults)) {
    const { length } = duties.filter(has);
    check(`${length} duties ${fault}`, length === 0);
  }
}

function checkCover(): void {
  const day = [inFolder("data/gtfs/redding-raba-2025.zip"), "--date", "2025-05-22", "--travel-speed", "20"];
  const solve = (...flags: string[]): ReturnType<typeof solveCommand> =>
    solveCommand(...day, "--rules", inFolder("agreements/union.json"), ...limits, ...flags);
  const legal = solve();
  console.log(`Within the rules: ${legal.duties.length} duties, ${legal.uncovered.length} tasks uncovered`);
  for (const { reason } of legal.uncoveredReasons) console.log(`  ${reason}`);
  const covered = solve("--cover-all");
  console.log(`With --cover-all: ${covered.duties.length} duties, ${covered.illegalDutyCount} illegal`);
  for (const { violations = [] } of covered.duties)
    for (const { message } of violations) console.log(`  ${message}`);
  check(`${covered.uncovered.length} tasks are uncovered`, covered.uncovered.length === 0);
}

const places = inFolder("data/staten-island/places.csv");
const days: Record<string, () => unknown> = {
  "staten-island": () =>
    checkDuties(inFolder("data/staten-island/weekday.csv"), ["--places", places], { places: input(places) }),
  tampa: () =>
    checkDuties(inFolder("data/gtfs/hart-tampa-2016.zip"), ["--date", "2016-04-01"], {
      serviceDate: "2016-04-01",
    }),
  redding: checkCover,
};
for (const [name, run] of Object.entries(days).filter(([each]) => values.day?.includes(each) ?? true)) {
  console.log(`\n${name}`);
  await run();
}
