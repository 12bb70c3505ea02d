/** Rosters of real weeks, checked by the judge: rosters FOLDER [week|tenfold|rotations|depot|brazil...] [--seconds N] [--seed N] */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { presetNamed } from "../src/rules/presets/index.js";
import type { RosterRules } from "../src/rules/roster/catalogue.js";
import type { Data } from "../test/support/client.js";
import { check } from "./support/claims.js";
import { type Measured, measured, rosterCommand } from "./support/roster-command.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string" }, seed: { type: "string", default: "1" } },
});
const [folder = ".", ...suiteNames] = positionals;
const inFolder = (path: string): string => resolve(folder, path);
const textOf = (path: string): string => readFileSync(path, "utf8");
const rulesIn = (path: string): RosterRules => JSON.parse(textOf(path)).roster;
const figure = (value: number): string => value.toLocaleString("en", { maximumFractionDigits: 0 });
const limits = (seconds: number | string): string[] => ["--time-limit", `${seconds}`, "--seed", values.seed];
const timing = ({ seconds, cpuSeconds }: Measured): string =>
  `${seconds.toFixed(2)} s (${cpuSeconds.toFixed(2)} s of CPU)`;

const WEEK = inFolder("data/staten-island/week.csv");
const WEEK_RULES = inFolder("data/staten-island/week-rules.json");
const FEWEST_LINES = 909;

interface Verdict {
  legal: boolean;
  lines: number;
  cost: number;
  aboveDailyPay: number;
}

async function verdictOn(week: string, rules: RosterRules, result: Data): Promise<Verdict> {
  const judge = await import(pathToFileURL(inFolder("judge-roster.mjs")).href);
  return judge.judgeRoster(judge.readWeek(textOf(week)), rules, result, result.rotating);
}

/** `isPassed` means legal, complete, and costed as the judge costs it. */
async function solved(
  week: string,
  rules: string,
  ...flags: string[]
): Promise<Measured & Verdict & { isPassed: boolean }> {
  const run = rosterCommand(week, "--rules", rules, "--threads", "1", ...flags);
  const verdict = await verdictOn(week, rulesIn(rules), run.result);
  return { ...run, ...verdict, isPassed: verdict.legal && Math.abs(verdict.cost - run.result.cost) < 0.01 };
}

/** Writes a table of Staten Island's columns, made of its rows. */
function derivedWeek(name: string, change: (rows: string[][]) => string[][]): string {
  const [header, ...rows] = textOf(WEEK).trim().split(/\r?\n/);
  const changed = change(rows.map((row) => row.split(",")));
  writeFileSync(join(scratch, name), [header, ...changed.map((row) => row.join(","))].join("\n"));
  return join(scratch, name);
}

function later(time: string, minutes: number): string {
  const [hours, rest] = time.replace("-", "").split(":").map(Number);
  const total = (time.startsWith("-") ? -1 : 1) * (60 * hours + rest) + minutes;
  const parts = [Math.floor(Math.abs(total) / 60), Math.abs(total) % 60];
  return (total < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

const suites: Record<string, () => Promise<void>> = {
  async week() {
    const quick = await solved(WEEK, WEEK_RULES, ...limits(4));
    check(
      `${quick.lines} lines in ${timing(quick)}, ${figure(quick.aboveDailyPay)} above daily pay`,
      quick.isPassed && quick.lines === FEWEST_LINES && quick.seconds < 5,
    );
    const seconds = values.seconds ?? "60";
    const ours = await solved(WEEK, WEEK_RULES, ...limits(seconds));
    const run = measured(inFolder("rivals/roster.mjs"), WEEK, WEEK_RULES, seconds);
    const rival = await verdictOn(WEEK, rulesIn(WEEK_RULES), run.result);
    const bound = ours.result.lowerBound - (ours.cost - ours.aboveDailyPay);
    console.log(
      `Rival: ${rival.lines} ${rival.legal ? "legal" : "illegal"} lines in ${timing(run)}, ${figure(rival.aboveDailyPay)} above daily pay`,
    );
    const less = 1 - ours.aboveDailyPay / rival.aboveDailyPay;
    check(
      `${ours.lines} lines in ${timing(ours)}, ${figure(ours.aboveDailyPay)} above daily pay: ${(100 * less).toFixed(1)}% less, with a bound of ${figure(bound)}`,
      ours.isPassed && ours.lines === FEWEST_LINES && (less >= 0.1 || ours.aboveDailyPay <= 1.02 * bound),
    );
  },

  /** The copies share the four depots, and each is a minute later than the last, so no two are alike. */
  async tenfold() {
    const week = derivedWeek("tenfold.csv", (rows) =>
      Array.from({ length: 10 }, (_, copy) =>
        rows.map(([days, duty, depot, start, end, ...rest]) => [
          ...[days, `${duty}-${copy}`, depot, later(start, copy), later(end, copy)],
          ...rest,
        ]),
      ).flat(),
    );
    const run = await solved(week, WEEK_RULES, ...limits(values.seconds ?? 50));
    check(
      `${figure(run.result.totals.dutyCount)} duties in ${figure(run.lines)} lines (no fewer than ${figure(run.result.fewestLines)}), ${figure(run.aboveDailyPay)} above daily pay, in ${timing(run)} and ${figure(run.peakMegabytes)} MB`,
      run.isPassed && run.seconds < 60 && run.peakMegabytes < 2000,
    );
  },

  async rotations() {
    const times: number[] = [];
    for (const row of textOf(inFolder("data/rotations/lines.csv")).trim().split(/\r?\n/).slice(1)) {
      const [name, lines] = row.split(",");
      const stem = inFolder(`data/rotations/${name}`);
      const run = await solved(`${stem}.csv`, `${stem}.json`, "--rotating", "--lines", lines, ...limits(30));
      times.push(run.seconds);
      check(
        `rotation ${name}: ${run.lines} lines in ${timing(run)}`,
        run.isPassed && run.lines === Number(lines) && run.seconds < 5,
      );
    }
    const mean = times.reduce((sum, seconds) => sum + seconds) / times.length;
    check(`${times.length} rotations take ${mean.toFixed(2)} s on average`, mean < 1);
  },

  async depot() {
    const week = derivedWeek("depot.csv", (rows) => rows.filter(([, , depot]) => depot === rows[0][2]));
    const run = await solved(week, WEEK_RULES, "--rotating", ...limits(values.seconds ?? 10));
    check(
      `${figure(run.result.totals.dutyCount)} duties rotate in ${run.lines} lines (no fewer than ${run.result.fewestLines}), ${figure(run.aboveDailyPay)} above daily pay, in ${timing(run)}`,
      run.isPassed,
    );
  },

  /** The judge knows neither weekly rest nor weekly overtime, so it passes the lines but does not cost them. */
  async brazil() {
    const presets = ["brazil-clt", "brazil-clt-42", "brazil-clt-40"];
    const run = rosterCommand(
      inFolder("data/gtfs/hart-tampa-2016.zip"),
      ...presets.flatMap((name) => ["--rules", name]),
      ...limits(values.seconds ?? 10),
      ...(values.seconds ? ["--day-time-limit", values.seconds] : []),
      ...["--out", `${scratch}/`],
    );
    for (const [index, name] of presets.entries()) {
      const roster = run.result.rosters[index];
      const { dutyCount, driverCount, paidMinutes, weeklyOvertimeMinutes } = roster.totals;
      const week = join(scratch, name, "duties.csv");
      const { legal } = await verdictOn(week, presetNamed(name).roster ?? {}, roster);
      check(
        `${name}: ${figure(dutyCount)} duties, ${driverCount} drivers (no fewer than ${roster.fewestLines}), ${figure(paidMinutes / 60)} h paid, ${figure(weeklyOvertimeMinutes / 60)} h of weekly overtime`,
        legal && roster.legal && roster.scheduleGaps.length === 0,
      );
      for (const gap of roster.scheduleGaps) console.log(`  ${gap}`);
    }
    check(`from the feed to all three in ${timing(run)}`, run.seconds < 300);
  },
};

if (!existsSync(inFolder("judge-roster.mjs")) || !suiteNames.every((name) => Object.hasOwn(suites, name))) {
  console.error(`Usage: npm run bench -- rosters FOLDER [SUITE...] [--seconds N] [--seed N]
FOLDER holds data/, judge-roster.mjs and rivals/. The suites are ${Object.keys(suites).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}, seed ${values.seed}`);
const scratch = mkdtempSync(join(tmpdir(), "jornada-rosters-"));
try {
  for (const name of suiteNames.length > 0 ? suiteNames : Object.keys(suites)) {
    console.log(`\n${name}`);
    await suites[name]();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
