import { basename, extname, join } from "node:path";
import type { Command } from "commander";
import { readRosterGrid } from "../../formats/roster/read-roster-grid.js";
import { auditRoster } from "../../roster/audit-roster.js";
import { checkRosterProblem, MOST_LINES } from "../../roster/check-problem.js";
import { rateAtSameWeeklyPay } from "../../roster/payroll.js";
import type { RosterProblem, RosterSolution } from "../../roster/problem.js";
import { unrollRoster } from "../../roster/unroll.js";
import type { RosterLine, Week } from "../../roster/week.js";
import type { Rules } from "../../rules/rule-set.js";
import type { PayRate } from "../../rules/verdict.js";
import { refusal } from "../../timetable/input-error.js";
import { numberFrom, repeated, wholeNumberFrom } from "../files/arguments.js";
import { addImportFlags, printWarnings, warningsIn } from "../files/import-flags.js";
import { readInput, readRules } from "../files/read-input.js";
import { addRateFlags, amount, rateOf } from "../files/report-schedule.js";
import { addSearchFlags, DEFAULT_TIME_LIMIT_SECONDS, seconds } from "../files/search-flags.js";
import { runInThread } from "../files/solve-in-thread.js";
import { print, printJson } from "../files/terminal.js";
import { addDateFlags, unrollOptionsOf } from "../roster/dates.js";
import type { RosterFlags } from "../roster/flags.js";
import { comparisonText, isSound, type Outcome, rosterJson, rosterText } from "../roster/report.js";
import { openWeekSource } from "../roster/week-source.js";
import { checkRosterPaths, writeRosterFiles } from "../roster/write-files.js";
import { isFolder } from "../write-schedule.js";

const DEFAULT_DAY_SECONDS = 20;

const stemOf = (path: string): string => basename(path, extname(path));

export function registerRoster(program: Command): void {
  const command = program
    .command("roster")
    .description("make a week's duties into drivers' lines, or check the lines of a grid")
    .argument(
      "<file>",
      "a duty table, or a GTFS feed whose usual weekday, Saturday and Sunday are solved first",
    )
    .requiredOption(
      "--rules <preset|file>",
      "a preset or a rules file; repeat it to compare several",
      repeated,
    )
    .option("--rotating", "drivers move down one line each week")
    .option("--lines <n>", "exactly so many (default: the fewest)", wholeNumberFrom(1, MOST_LINES))
    .option("--only-depot <code>", "leave out the duties of other depots")
    .option("--check <grid>", "audit these lines, and solve nothing")
    .option("--pin <grid>", "lines to keep unchanged")
    .option("--start <grid>", "a roster to start from")
    .option("--explain <line>", "print this line's checks and pay", repeated);
  addSearchFlags(command)
    .option("--day-time-limit <seconds>", "for each day of a feed", seconds, DEFAULT_DAY_SECONDS)
    .option("--out <file>", "write .json, .csv, .xlsx, .html, .txt (TODS) or a folder/", repeated);
  addRateFlags(command)
    .option("--driver-cost <amount>", "what each driver employed costs in a week, beyond pay", amount)
    .option("--employer-charges <percent>", "charges on pay", amount)
    .option("--keep-weekly-pay", "scale the rate, so that each weekly guarantee is paid as the first is")
    .option("--spare-share <share>", "spare drivers for each line, from 0 to 1", numberFrom(0, 1));
  addImportFlags(addDateFlags(command)).action(roster);
}

function refuseMixedFlags(flags: RosterFlags): void {
  const refuse = (message: string): never => {
    throw refusal("BAD_USAGE", message);
  };
  if (flags.check && (flags.pin || flags.start || flags.lines))
    refuse("--check solves nothing, so it takes no --pin, --start or --lines.");
  if (flags.rules.length > 1 && flags.explain) refuse("--explain takes one --rules.");
  if (flags.rules.length > 1 && flags.out?.some((path) => !isFolder(path)))
    refuse("With several --rules, --out takes a folder/, and makes a folder in it for each.");
  if (flags.out && new Set(flags.rules.map(stemOf)).size < flags.rules.length)
    refuse("Two --rules have the same name, so --out would write one over the other.");
  if (flags.date) refuse("A roster takes a whole week, so --date does not apply.");
}

/** For each rule set. */
function ratesOf(ruleSets: Rules[], flags: RosterFlags): (PayRate | null)[] {
  const rate = rateOf(flags);
  if (!flags.keepWeeklyPay) return ruleSets.map(() => rate);
  const weeks = ruleSets.map(({ roster }) => roster?.weeklyGuarantee?.minutes ?? 0);
  if (!rate || weeks.includes(0))
    throw refusal(
      "BAD_USAGE",
      "--keep-weekly-pay needs --hourly-rate, and a roster.weeklyGuarantee in all rules.",
    );
  return weeks.map((minutes) => ({
    ...rate,
    hourlyRate: rateAtSameWeeklyPay(rate.hourlyRate, weeks[0], minutes),
  }));
}

async function roster(path: string, flags: RosterFlags): Promise<void> {
  refuseMixedFlags(flags);
  const ruleSets: Rules[] = [];
  for (const name of flags.rules) ruleSets.push(await readRules(name, flags.language));
  const rates = ratesOf(ruleSets, flags);
  const dates = await unrollOptionsOf(flags);
  checkRosterPaths(flags.out ?? [], dates !== null);
  const source = await openWeekSource(path, flags);

  const outcomes: Outcome[] = [];
  for (const [index, rules] of ruleSets.entries()) {
    const ruleSetName = basename(flags.rules[index]);
    const sourced = await source.weekUnder(rules, ruleSetName);
    const { week } = sourced;
    const result = flags.check ? null : await solve(week, rules, flags, source.isFeed || index > 0);
    const lines = result?.solution.lines ?? ((await gridOf(flags.check, week, flags)) as RosterLine[]);
    const made = { rotating: flags.rotating ?? false, lines };
    const { driverCost, employerCharges, spareShare } = flags;
    const terms = { rate: rates[index], driverCost, employerChargesPercent: employerCharges, spareShare };
    // The figures printed are the reviewer's, worked out afresh, and not the solver's own.
    const audit = auditRoster(week, rules, made, terms);
    const unrolled = dates ? unrollRoster(week, rules, made, dates) : undefined;
    outcomes.push({ ...sourced, ruleSetName, result, audit, unrolled });
  }

  const [first] = outcomes;
  const json = outcomes.map((outcome) => rosterJson(outcome, flags.language));
  for (const [index, outcome] of outcomes.entries()) {
    const own = (folder: string): string => `${join(folder, stemOf(outcome.ruleSetName))}/`;
    const out = outcomes.length > 1 ? flags.out?.map(own) : flags.out;
    await writeRosterFiles({ ...outcome, name: stemOf(path) }, json[index], { ...flags, out });
  }
  if (flags.json) printJson(json.length === 1 ? json[0] : { rosters: json });
  else print(outcomes.length === 1 ? rosterText(first, flags) : comparisonText(outcomes, flags));
  if (!outcomes.every(isSound)) process.exitCode = 1;
}

async function gridOf(
  path: string | undefined,
  week: Week,
  flags: RosterFlags,
): Promise<RosterLine[] | undefined> {
  if (path === undefined) return undefined;
  const { lines, warnings } = await readRosterGrid(await readInput(path), week, { encoding: flags.encoding });
  printWarnings(warningsIn(warnings, flags.language));
  return lines;
}

async function solve(
  week: Week,
  rules: Rules,
  flags: RosterFlags,
  followsSolve: boolean,
): Promise<NonNullable<Outcome["result"]>> {
  const problem: RosterProblem = {
    week,
    rules,
    rotating: flags.rotating ?? false,
    lineCount: flags.lines,
    pinned: await gridOf(flags.pin, week, flags),
    warmStart: await gridOf(flags.start, week, flags),
  };
  checkRosterProblem(problem);
  const { seed, threads, effort } = flags;
  const limit = flags.timeLimit ?? (effort === undefined ? DEFAULT_TIME_LIMIT_SECONDS : undefined);
  // A lone solve's limit counts from the command's start, but reading may not eat more than half of it.
  const timeLimitSeconds =
    limit === undefined || followsSolve ? limit : Math.max(limit / 2, limit - process.uptime());
  return runInThread<RosterSolution>(
    { solver: "roster", problem, options: { method: "BEST", seed, threads, effort, timeLimitSeconds } },
    ({ lines }) => `${lines.length} lines`,
  );
}
