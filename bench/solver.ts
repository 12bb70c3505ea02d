/** The default method on the public days, checked by the judge: solver FOLDER [SUITE...] [--seconds N] */
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { presetNamed } from "../src/rules/presets/index.js";
import { check } from "./support/claims.js";
import { figure, gap, mean, percent, printHeader, printRow } from "./support/report.js";
import { node, solveApart, stateAt } from "./support/solve-apart.js";
import type { SolverRequest, SolverResult } from "./support/solver-run.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string" },
    seed: { type: "string", default: "1" },
    release: { type: "string" },
    day: { type: "string", multiple: true },
  },
});
const [folder, ...suiteNames] = positionals;
const inFolder = (path: string): string => resolve(folder ?? ".", path);
const isWanted = (day: string): boolean => values.day?.includes(day) ?? true;
const secondsOr = (usual: number): number => Number(values.seconds ?? usual);

function run(request: Omit<SolverRequest, "options">, seconds = 60, threads = 2): Promise<SolverResult> {
  const options = {
    method: "BEST",
    seed: Number(values.seed),
    threads,
    timeLimitSeconds: secondsOr(seconds),
  } as const;
  return solveApart({ ...request, built: values.release && resolve(values.release), options });
}

async function runJudged(
  preset: string,
  file: string,
  threads = 2,
  changePrice = 0,
): Promise<SolverResult & { changes: number }> {
  const rules = presetNamed(preset);
  const priced = changePrice > 0 ? { ...rules, preferences: { vehicleChangeMinutes: changePrice } } : rules;
  const result = await run({ file: inFolder(file), rules: priced }, 60, threads);
  const { judgeSchedule } = await import(pathToFileURL(inFolder("judge.mjs")).href);
  const verdict = judgeSchedule(preset, inFolder(file), {
    duties: result.solution.duties.map((tasks) => ({ tasks })),
  });
  const cost = verdict.cost + changePrice * verdict.vehicleChanges;
  if (!verdict.legal || Math.abs(cost - result.solution.cost) > 0.01)
    check(`the judge agrees on ${file}`, false);
  return { ...result, changes: verdict.vehicleChanges };
}

const belowCost = ({ solution, lowerBound }: SolverResult): string =>
  lowerBound === null ? "none" : `${(-gap(lowerBound, solution.cost) + 0).toFixed(2)}%`;

function austrianDays(): { day: string; file: string; known: number }[] {
  const [, ...lines] = readFileSync(inFolder("data/austria/best-known.csv"), "utf8").trim().split(/\r?\n/);
  return lines
    .map((line) => line.split(","))
    .map(([name, , known]) => ({
      day: name.replace("realistic_", ""),
      file: `data/austria/${name}.json`,
      known: Number(known),
    }))
    .filter(({ day }) => isWanted(day));
}

const suites: Record<string, () => Promise<void>> = {
  async austria() {
    printHeader("Day", "Tasks", "Best known", "Ours", "Gap", "Our bound", "Bound below ours", "Seconds");
    const gaps: number[] = [];
    for (const { day, file, known } of austrianDays()) {
      const ours = await runJudged("austria", file);
      const { cost } = ours.solution;
      gaps.push(gap(cost, known));
      if ((ours.lowerBound ?? 0) > known + 1e-6) check(`the bound for ${day} is not above the record`, false);
      printRow(
        day,
        figure(ours.taskCount),
        figure(known),
        figure(cost),
        percent(gap(cost, known)),
        figure(ours.lowerBound && Math.floor(ours.lowerBound)),
        belowCost(ours),
        Math.round(ours.seconds),
      );
    }
    console.log(`\nMean gap ${percent(mean(gaps))}, worst ${percent(Math.max(...gaps))}.`);
  },

  async rival() {
    printHeader("Day", "Ours, one thread", "Rival", "Rival's seconds", "Ours to rival");
    const gaps: number[] = [];
    for (const { day, file } of austrianDays()) {
      const [ours, output] = await Promise.all([
        runJudged("austria", file, 1),
        node(inFolder("rivals/austria.mjs"), inFolder(file), `t=${secondsOr(60)}`, `seed=${values.seed}`),
      ]);
      const [, cost, seconds] = (/final (\d+).* ([\d.]+)s/.exec(output) ?? []).map(Number);
      gaps.push(gap(ours.solution.cost, cost));
      printRow(
        day,
        figure(ours.solution.cost),
        figure(cost),
        Math.round(seconds),
        percent(gap(ours.solution.cost, cost)),
      );
    }
    console.log(`\nMean ${percent(mean(gaps))}.`);
  },

  async maringa() {
    printHeader(
      "Rules",
      "Day",
      "Duties",
      "Paid",
      "Our bound",
      "Changes a duty",
      "First legal (s)",
      "Above final at 10 s",
      "Peak MB",
    );
    const cases = ["maringa", "maringa-open"].flatMap((preset) =>
      ["130", "412", "2313"].map((day) => ({ preset, day, price: 0 })),
    );
    for (const { preset, day, price } of [...cases, { preset: "maringa", day: "2313", price: 5 }]) {
      if (!isWanted(day)) continue;
      const ours = await runJudged(preset, `data/maringa/${day}.txt`, 2, price);
      const { duties, cost, paidMinutes } = ours.solution;
      printRow(
        `\`${preset}\`${price > 0 ? `, ${price} minutes a change` : ""}`,
        day,
        duties.length,
        figure(paidMinutes),
        figure(ours.lowerBound),
        (ours.changes / duties.length).toFixed(2),
        ours.history[0].seconds.toFixed(2),
        percent(gap(stateAt(ours, 10).cost, cost)),
        Math.round(ours.peakMegabytes),
      );
    }
  },

  async ortools() {
    printHeader("Day", "Tasks", "Duties", "Our bound", "Seconds");
    for (const day of ["tiny", "small", "medium", "large"].filter(isWanted)) {
      const ours = await runJudged("ortools", `data/ortools/${day}.csv`);
      printRow(
        day,
        figure(ours.taskCount),
        ours.solution.duties.length,
        figure(ours.lowerBound),
        Math.round(ours.seconds),
      );
    }
  },

  async "staten-island"() {
    const rules = JSON.parse(readFileSync(new URL("rules/staten-island.json", import.meta.url), "utf8"));
    const [file, places] = ["weekday", "places"].map((name) => inFolder(`data/staten-island/${name}.csv`));
    const ours = await run({ file, places, rules }, 300);
    const { operated, solution } = ours;
    if (!operated?.legal) return check("the operated duties meet the assumed rules", false);
    printHeader(
      "Operated duties",
      "Operated cost",
      "Our duties",
      "Our cost",
      "Difference",
      "Our bound",
      "Seconds",
    );
    printRow(
      operated.duties,
      figure(operated.cost),
      solution.duties.length,
      figure(solution.cost),
      percent(gap(solution.cost, operated.cost)),
      figure(ours.lowerBound),
      Math.round(ours.seconds),
    );
  },

  async tenfold() {
    const request = { file: inFolder("data/maringa/2313.txt"), rules: presetNamed("maringa") };
    const ours = await run({ ...request, copies: 10 }, 600);
    printHeader(
      "Tasks",
      "Duties",
      "Cost",
      "Our bound",
      "Bound below ours",
      "First legal (s)",
      "Peak MB",
      "Seconds",
    );
    const { duties, cost } = ours.solution;
    printRow(
      figure(ours.taskCount),
      figure(duties.length),
      figure(cost),
      figure(ours.lowerBound),
      belowCost(ours),
      ours.history[0].seconds.toFixed(1),
      Math.round(ours.peakMegabytes),
      Math.round(ours.seconds),
    );
  },
};

if (!existsSync(inFolder("judge.mjs")) || !suiteNames.every((name) => Object.hasOwn(suites, name))) {
  console.error(`Usage: npm run bench -- solver FOLDER [SUITE...] [--day NAME]... [--seconds N] [--seed N] [--release BUILT]
FOLDER holds data/, judge.mjs and rivals/. The suites are ${Object.keys(suites).join(", ")}.
BUILT is a checkout of an earlier release, built, whose solver runs instead.`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}, seed ${values.seed}`);
for (const name of suiteNames.length > 0 ? suiteNames : Object.keys(suites)) await suites[name]();
