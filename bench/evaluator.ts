/** The solvers' evaluator beside another build's, on the same duties: evaluator FOLDER OTHER_CHECKOUT [--rounds N] */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { DutyEvaluator } from "../src/rules/fast/duty-evaluator.js";
import { check } from "./support/claims.js";
import { recombinedDuties } from "./support/recombined-duties.js";

const DAYS = {
  austria: "austria/realistic_100_46.json",
  maringa: "maringa/2313.txt",
  ortools: "ortools/large.csv",
};
const DUTIES = 20_000;
const PASSES = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "15" } },
});
const [folder, other] = positionals;
if (!other || !existsSync(resolve(other, "dist/rules/fast/day.js"))) {
  console.error(
    "Usage: npm run bench -- evaluator FOLDER OTHER_CHECKOUT [--rounds N]\nFOLDER holds data/, and OTHER_CHECKOUT has been built.",
  );
  process.exit(2);
}

/** From dist/, as users run it: tsx's rewriting of functions slows hot loops. */
async function evaluatorOf(root: string, preset: string, file: string): Promise<DutyEvaluator> {
  const [{ readTimetable }, { presetNamed }, { Day }, built] = await Promise.all(
    ["formats/read-timetable", "rules/presets/index", "rules/fast/day", "rules/fast/duty-evaluator"].map(
      (path) => import(pathToFileURL(resolve(root, "dist", `${path}.js`)).href),
    ),
  );
  const { timetable } = await readTimetable({ name: file, bytes: readFileSync(file) });
  return new built.DutyEvaluator(new Day(timetable, presetNamed(preset)));
}

function timed(evaluator: DutyEvaluator, duties: number[][]): { nanoseconds: number; cost: number } {
  const started = performance.now();
  let cost = 0;
  for (let pass = 0; pass < PASSES; pass++) {
    for (const duty of duties) {
      evaluator.evaluate(duty);
      if (evaluator.broken === 0) cost += evaluator.cost;
    }
  }
  return { nanoseconds: ((performance.now() - started) * 1e6) / (PASSES * duties.length), cost };
}

const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const ratios: number[] = [];
console.log("| Preset | This build, ns a duty | The other | Ratio |\n| --- | --- | --- | --- |");
for (const [preset, day] of Object.entries(DAYS)) {
  const roots = [fileURLToPath(new URL("..", import.meta.url)), other];
  const builds = await Promise.all(
    roots.map((root) => evaluatorOf(root, preset, resolve(folder, "data", day))),
  );
  const { tasks } = builds[0].day;
  const codes = [...recombinedDuties(builds[0].day, DUTIES, 1)].map((duty) =>
    duty.map((task) => tasks[task].code),
  );
  const duties = builds.map((build) => codes.map((duty) => build.day.dutyOf(duty)));
  // In turns, so that both meet the same load on the machine.
  const rounds = Array.from({ length: Number(values.rounds) }, () =>
    builds.map((build, index) => timed(build, duties[index])),
  );
  const [ours, theirs] = [0, 1].map((index) => median(rounds.map((round) => round[index].nanoseconds)));
  console.log(`| ${preset} | ${ours.toFixed(0)} | ${theirs.toFixed(0)} | ${(ours / theirs).toFixed(2)} |`);
  ratios.push(ours / theirs);
  const [[one, another]] = rounds;
  if (Math.abs(one.cost - another.cost) > 1e-9 * one.cost)
    check(`both builds give ${preset} the same costs`, false);
}
check("this build is no slower than the other under any preset", Math.max(...ratios) <= 1);
