import type { Command } from "commander";
import { auditSchedule } from "../../rules/audit.js";
import type { ScheduleAudit } from "../../rules/audit-report.js";
import { type Language, obstaclesMessage } from "../../rules/messages/index.js";
import { type AssignmentOptions, parseVariant } from "../../solver/assignment/options.js";
import type { Method, Solution, SolveOptions, SolveResult } from "../../solver/problem.js";
import { BlockWork } from "../../timetable/block-work.js";
import { InputError } from "../../timetable/input-error.js";
import { numberFrom, oneOf, wholeNumberFrom } from "../files/arguments.js";
import { addCostFlags, costsFor, withCosts } from "../files/cost-flags.js";
import { addImportFlags, importFile, printWarnings } from "../files/import-flags.js";
import { readRules } from "../files/read-input.js";
import { readSchedule } from "../files/read-schedule.js";
import {
  addScheduleFlags,
  checkOutPaths,
  dutyTable,
  rateOf,
  type ScheduleFlags,
  totalsSentence,
  writeOutFiles,
} from "../files/report-schedule.js";
import { addSearchFlags, DEFAULT_TIME_LIMIT_SECONDS } from "../files/search-flags.js";
import { gapText, STOP_REASONS, solveInThread } from "../files/solve-in-thread.js";
import { formatNumber, print, printJson } from "../files/terminal.js";
import { violationLines, violationsOf } from "../files/violations.js";

interface SolveFlags extends ScheduleFlags {
  method?: Method;
  timeLimit?: number;
  effort?: number;
  seed: number;
  threads: number;
  variant?: string;
  shakes?: number;
  overtimeNeighbourhood?: boolean;
  maxDuties?: number;
  start?: string;
  coverAll?: boolean;
  targetGap?: number;
}

export function registerSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("make the cheapest legal duties for a timetable")
    .argument("<file>", "a GTFS feed, a trip table or a benchmark file");
  addCostFlags(addScheduleFlags(command)).option(
    "--method <best|assignment>",
    "column generation, or the paper's method (default: best)",
    oneOf("BEST", "ASSIGNMENT"),
  );
  addSearchFlags(command)
    .option(
      "--target-gap <percent>",
      "stop once proven this near the least possible cost",
      numberFrom(0, 100),
    )
    .option("--cover-all", "cover every task, with the fewest and smallest violations")
    .option("--max-duties <n>", "a cap on the number of duties", wholeNumberFrom(1, 1e6))
    .option("--start <file>", "a schedule to start from, as JSON, TODS, xlsx or CSV")
    .option("--variant <name>", "assignment: one of the paper's 16, such as KDP_f2")
    .option(
      "--shakes <n>",
      "assignment: shake the best and descend again so many times",
      wholeNumberFrom(0, 1e6),
    )
    .option("--overtime-neighbourhood", "assignment: add the procedure aimed at overtime");
  addImportFlags(command).action(solve);
}

function assignmentOptionsOf({
  method,
  variant,
  shakes,
  overtimeNeighbourhood,
}: SolveFlags): AssignmentOptions | undefined {
  if (variant === undefined && shakes === undefined && !overtimeNeighbourhood) return undefined;
  if (method === "BEST") {
    const message = "--variant, --shakes and --overtime-neighbourhood belong to --method assignment.";
    throw new InputError({ code: "BAD_USAGE", message });
  }
  return { ...(variant === undefined ? {} : parseVariant(variant)), shakes, overtimeNeighbourhood };
}

function solveOptionsOf(flags: SolveFlags, assignment: AssignmentOptions | undefined): SolveOptions {
  const { seed, threads, effort, coverAll, targetGap: targetGapPercent } = flags;
  const method = flags.method ?? (assignment ? "ASSIGNMENT" : "BEST");
  const limit =
    flags.timeLimit ?? (method === "BEST" && effort === undefined ? DEFAULT_TIME_LIMIT_SECONDS : undefined);
  // The limit counts from the command's start, but reading may not eat more than half of it.
  const timeLimitSeconds = limit === undefined ? undefined : Math.max(limit / 2, limit - process.uptime());
  return { method, seed, threads, effort, timeLimitSeconds, assignment, coverAll, targetGapPercent };
}

async function solve(path: string, flags: SolveFlags): Promise<void> {
  const assignment = assignmentOptionsOf(flags);
  if (flags.targetGap !== undefined && (assignment || flags.method === "ASSIGNMENT"))
    throw new InputError({
      code: "BAD_USAGE",
      message: "--target-gap belongs to --method best, which proves a gap.",
    });
  const rules = withCosts(await readRules(flags.rules, flags.language), flags);
  await checkOutPaths(flags);
  const imported = await importFile(path, flags);
  const { timetable } = imported;

  const start = flags.start === undefined ? undefined : await readSchedule(flags.start, timetable, flags);
  printWarnings(start?.warnings ?? []);

  const problem = {
    timetable,
    rules,
    maxDuties: flags.maxDuties,
    warmStart: start?.duties.map(({ taskCodes }) => taskCodes),
  };
  const solving = solveInThread(problem, solveOptionsOf(flags, assignment));
  printWarnings(imported.warnings);
  const result = await solving;
  const { solution, lowerBound, stopReason } = result;
  const duties = solution.duties.map((taskCodes, index) => ({ code: String(index + 1), taskCodes }));
  // The figures printed are the reviewer's, worked out afresh, and not the solver's own.
  const audit = auditSchedule(timetable, rules, duties, rateOf(flags));
  const { cost, paidMinutes, overtimeMinutes, money, illegalDutyCount } = audit.totals;
  const work = BlockWork.of(timetable);
  const json = {
    cost,
    paidMinutes,
    overtimeMinutes,
    lowerBound,
    coveredLowerBound: solution.coveredLowerBound ?? null,
    illegalDutyCount,
    duties: audit.duties.map((duty) => ({
      tasks: duty.taskCodes,
      ...(!duty.legal && { violations: violationsOf(duty, work, flags.language) }),
    })),
    uncovered: solution.uncovered.map(({ task }) => task),
    uncoveredReasons: solution.uncovered,
    unmetLimits: solution.unmetLimits,
    money,
    ...costsFor(audit.totals, flags),
    stopReason,
  };
  await writeOutFiles(path, imported, audit, json, flags);
  if (flags.json) printJson(json);
  else
    print(
      [
        ...(flags.out ? [] : [dutyTable(audit, imported.timetable, flags.language), ""]),
        totalsSentence(audit, flags),
        outcomeLine(result),
        ...shortfallLines(solution, audit, work, flags.language),
      ].join("\n"),
    );
  if (!audit.report.legal || !audit.report.complete || solution.unmetLimits.length > 0) process.exitCode = 1;
}

function outcomeLine({ solution, lowerBound, stopReason }: SolveResult): string {
  const bound =
    lowerBound === null || stopReason === "OPTIMAL"
      ? ""
      : ` No legal schedule costs under ${formatNumber(lowerBound)}, ${gapText(solution.cost, lowerBound)} less.`;
  return STOP_REASONS[stopReason] + bound;
}

function shortfallLines(
  solution: Solution,
  audit: ScheduleAudit,
  work: BlockWork,
  language: Language,
): string[] {
  const { uncovered, unmetLimits, coveredLowerBound } = solution;
  const { illegalDutyCount } = audit.totals;
  return [
    illegalDutyCount > 0 &&
      `Not legal: to cover all work, ${illegalDutyCount === 1 ? "1 duty breaks" : `${illegalDutyCount} duties break`} a rule.`,
    ...violationLines(audit, work, language),
    // The audit knows the limits of the rules, and not this one.
    ...unmetLimits.map(({ kind, message }) => kind === "MAX_DUTIES" && message),
    unmetLimits.some(({ isProven }) => isProven) && "It is proven that no legal schedule meets every limit.",
    ...uncovered.map(
      (each) => `Uncovered: ${work.taskName(each.task)[language]}. ${obstaclesMessage(each, language)}`,
    ),
    coveredLowerBound !== undefined &&
      `No legal duties for the covered tasks cost under ${formatNumber(coveredLowerBound)}.`,
  ].filter((line) => line !== false);
}
