/** The paper's Table 1 on the Maringá days, for any variant, beside the rival: paper FOLDER [--variant NAME|all] */
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import {
  type AssignmentOptions,
  parseVariant,
  VARIANTS,
  variantName,
} from "../src/solver/assignment/options.js";
import type { PaperRequest, PaperResult } from "./support/paper-run.js";

const USAGE = `Usage: npm run bench -- paper FOLDER [--variant NAME|all]... [--day 130|412|2313]... [--seed N]
                              [--overtime] [--shakes N] [--steps] [--no-rival]
FOLDER holds data/maringa/, and judge.mjs and rivals/assignment.mjs if they are to be run.`;

/** Table 1 of the paper. Its rules were not quite these, so its rows give scale and are no target. */
const PUBLISHED: Record<string, { method: string; duties: number; cost: number; seconds: number }> = {
  130: { method: "PK(D)_f2", duties: 19, cost: 8400.93, seconds: 18 },
  412: { method: "PK(D)_f1", duties: 65, cost: 29_260, seconds: 49 },
  2313: { method: "K(D)P_f2", duties: 327, cost: 145_701.43, seconds: 1350 },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    variant: { type: "string", multiple: true, default: ["K(D)P_f2"] },
    day: { type: "string", multiple: true, default: Object.keys(PUBLISHED) },
    seed: { type: "string", default: "1" },
    overtime: { type: "boolean", default: false },
    shakes: { type: "string", default: "0" },
    steps: { type: "boolean", default: false },
    "no-rival": { type: "boolean", default: false },
  },
});
const inFolder = (path: string): string => resolve(positionals[0] ?? ".", path);
const dayFile = (day: string): string => inFolder(`data/maringa/${day}.txt`);
if (positionals.length !== 1 || !values.day.every((day) => existsSync(dayFile(day)))) {
  console.error(USAGE);
  process.exit(2);
}

function node(...args: string[]): string {
  return execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** Each solve has a process of its own, so that peak memory and warm-up are its own too. */
function runOurs(day: string, assignment: AssignmentOptions): PaperResult {
  const request: PaperRequest = { file: dayFile(day), seed: Number(values.seed), assignment };
  const script = fileURLToPath(import.meta.resolve("./support/paper-run.js"));
  return JSON.parse(node(...process.execArgv, script, JSON.stringify(request)));
}

function runRival(day: string): { duties: number; cost: number; seconds: number } | null {
  const rival = inFolder("rivals/assignment.mjs");
  if (values["no-rival"] || !existsSync(rival)) return null;
  const [duties, cost, seconds] = node(rival, dayFile(day))
    .trim()
    .split(" ")
    .slice(-3)
    .map(Number.parseFloat);
  return { duties, cost, seconds };
}

async function judged(day: string, { solution }: PaperResult): Promise<string> {
  if (!existsSync(inFolder("judge.mjs"))) return "not run";
  const { judgeSchedule } = await import(pathToFileURL(inFolder("judge.mjs")).href);
  const verdict = judgeSchedule("maringa", dayFile(day), {
    duties: solution.duties.map((tasks) => ({ tasks })),
  });
  if (verdict.legal && Math.abs(verdict.cost - solution.cost) < 0.01) return "agrees";
  process.exitCode = 1;
  return "DISAGREES";
}

function printRow(...cells: (string | number)[]): void {
  const widths = [4, 16, 6, 10, 8, 13, 9, 7, 9];
  console.log(`| ${widths.map((width, index) => String(cells[index] ?? "").padEnd(width)).join(" | ")} |`);
}

const variants = values.variant.includes("all") ? VARIANTS : values.variant.map(parseVariant);
const extras = { overtimeNeighbourhood: values.overtime, shakes: Number(values.shakes) };
console.log(`${cpus()[0]?.model}, Node ${process.version}, one thread, seed ${values.seed}\n`);
printRow("Day", "Method", "Duties", "Cost", "Time (s)", "Cost to rival", "First (s)", "Peak MB", "Judge");
printRow(...Array<string>(9).fill("---"));
for (const day of values.day) {
  const paper = PUBLISHED[day];
  if (paper) printRow(day, `paper, ${paper.method}`, paper.duties, paper.cost.toFixed(2), paper.seconds);
  const rival = runRival(day);
  if (rival) printRow(day, "rival", rival.duties, rival.cost.toFixed(2), rival.seconds.toFixed(1));
  for (const variant of variants) {
    const ours = runOurs(day, { ...variant, ...extras });
    const { duties, cost } = ours.solution;
    printRow(
      day,
      variantName(variant),
      duties.length,
      cost.toFixed(2),
      ours.seconds.toFixed(1),
      rival ? `${((100 * (cost - rival.cost)) / rival.cost).toFixed(2)}%` : "",
      ours.firstScheduleSeconds.toFixed(2),
      Math.round(ours.peakMegabytes),
      await judged(day, ours),
    );
    for (const step of values.steps ? ours.steps : []) {
      const { index, procedure, dutyCount, elapsedSeconds } = step;
      printRow("", `  ${index} ${procedure}`, dutyCount, step.cost.toFixed(2), elapsedSeconds.toFixed(1));
    }
  }
}
