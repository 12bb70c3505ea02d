/** The product against judge.mjs on randomly recombined duties: agreement FOLDER [--duties N] [--seed N] */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { readTimetable } from "../src/formats/read-timetable.js";
import { dutyExplainer } from "../src/rules/explain/explainer.js";
import { Day } from "../src/rules/fast/day.js";
import { DutyEvaluator } from "../src/rules/fast/duty-evaluator.js";
import { presetNamed } from "../src/rules/presets/index.js";
import { recombinedDuties } from "./support/recombined-duties.js";

interface Regime {
  read(text: string): { tasks: { id: string; start: number; end: number }[] };
  judge(tasks: object[], day: object): { cost: number; broken: string[] };
}

interface Tally {
  legal: number;
  illegal: number;
  disagreements: string[];
  /** How often the judge found each of its rules broken. */
  broken: Map<string, number>;
}

const DAYS = {
  maringa: { folder: "maringa", ending: ".txt" },
  "maringa-open": { folder: "maringa", ending: ".txt" },
  austria: { folder: "austria", ending: ".json" },
  ortools: { folder: "ortools", ending: ".csv" },
};
const TOLERANCE = 1e-6;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { duties: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
});
const inFolder = (...path: string[]): string => resolve(positionals[0] ?? ".", ...path);
const [count, seed] = [Number(values.duties), Number(values.seed)];
if (
  positionals.length !== 1 ||
  !existsSync(inFolder("judge.mjs")) ||
  !(count > 0) ||
  !Number.isInteger(seed)
) {
  console.error(
    "Usage: npm run bench -- agreement FOLDER [--duties N] [--seed N]\nFOLDER holds judge.mjs and data/.",
  );
  process.exit(2);
}
const { regimes }: { regimes: Record<string, Regime> } = await import(
  pathToFileURL(inFolder("judge.mjs")).href
);

async function compareOnDay(preset: string, file: string, wanted: number, tally: Tally): Promise<void> {
  const bytes = readFileSync(file);
  const { timetable } = await readTimetable({ name: file, bytes });
  const explain = dutyExplainer(timetable, presetNamed(preset));
  const day = new Day(timetable, presetNamed(preset));
  const fast = new DutyEvaluator(day);
  const judgesDay = regimes[preset].read(bytes.toString());
  const judgesTasks = new Map(judgesDay.tasks.map((task) => [task.id, task]));

  for (const duty of recombinedDuties(day, wanted, seed)) {
    const codes = duty.map((task) => day.tasks[task].code);
    const theirs = regimes[preset].judge(
      codes.map((code) => judgesTasks.get(code) as object),
      judgesDay,
    );
    const legal = theirs.broken.length === 0;
    const verdict = explain(codes);
    fast.evaluate(duty);
    tally[legal ? "legal" : "illegal"]++;
    for (const rule of theirs.broken) tally.broken.set(rule, (tally.broken.get(rule) ?? 0) + 1);
    const agree =
      verdict.legal === legal &&
      (fast.broken === 0) === legal &&
      [verdict.cost, fast.cost].every((cost) => Math.abs(cost - theirs.cost) < TOLERANCE);
    if (!agree) {
      tally.disagreements.push(
        `${file} ${codes}: ours ${verdict.cost} [${verdict.brokenRules}], the judge's ${theirs.cost} [${theirs.broken}]`,
      );
    }
  }
}

console.log(
  "| Preset | Days | Distinct duties | Legal | Illegal | Disagreements | Rules broken, by the judge |",
);
console.log("| --- | --- | --- | --- | --- | --- | --- |");
for (const [preset, { folder, ending }] of Object.entries(DAYS)) {
  const files = readdirSync(inFolder("data", folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => inFolder("data", folder, name))
    // A small day may run out of distinct duties, and the larger ones then make up the count.
    .sort((a, b) => statSync(a).size - statSync(b).size);
  const tally: Tally = { legal: 0, illegal: 0, disagreements: [], broken: new Map() };
  for (const [index, file] of files.entries()) {
    await compareOnDay(
      preset,
      file,
      Math.ceil((count - tally.legal - tally.illegal) / (files.length - index)),
      tally,
    );
  }
  const { legal, illegal, disagreements } = tally;
  const broken = [...tally.broken]
    .sort()
    .map((entry) => entry.join(" "))
    .join(", ");
  console.log(
    `| ${[preset, files.length, legal + illegal, legal, illegal, disagreements.length, broken].join(" | ")} |`,
  );
  for (const disagreement of disagreements.slice(0, 5)) console.error(disagreement);
  if (disagreements.length > 0 || legal + illegal < count) process.exitCode = 1;
}
