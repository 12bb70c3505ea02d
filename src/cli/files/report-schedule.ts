import { basename, extname } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { ImportedTimetable } from "../../formats/imported.js";
import { counted } from "../../formats/warnings.js";
import type { ScheduleAudit } from "../../rules/audit-report.js";
import { durationText, type Language } from "../../rules/messages/index.js";
import { pieceCutter } from "../../rules/pieces.js";
import type { PayRate } from "../../rules/verdict.js";
import { formatTime } from "../../timetable/time-of-day.js";
import type { Timetable } from "../../timetable/timetable.js";
import { repeated } from "./arguments.js";
import { type CostFlags, costsFor } from "./cost-flags.js";
import type { ImportFlags } from "./import-flags.js";
import { writeOutput } from "./read-input.js";
import { formatNumber, formatTable, printError } from "./terminal.js";

export interface ScheduleFlags extends ImportFlags, CostFlags {
  rules: string;
  scheduleSheet?: string;
  out?: string[];
  currency?: string;
}

function matching(pattern: RegExp, advice: string): (text: string) => string {
  return (text) => {
    if (pattern.test(text)) return text.toUpperCase();
    throw new InvalidArgumentError(advice);
  };
}

export const amount = matching(/^\d{1,9}(\.\d{1,6})?$/, "Give an amount such as 23.50.");

/** The options of the commands that end with a schedule. */
export function addScheduleFlags(command: Command): Command {
  command
    .requiredOption("--rules <preset|file>", "a preset such as us-transit, or a rules file")
    .option("--schedule-sheet <name>", "the sheet to read of a schedule in a workbook")
    .option("--out <file>", "write .json, .xlsx, .csv, .html, .zip (TODS) or a folder/", repeated);
  return addRateFlags(command);
}

export function addRateFlags(command: Command): Command {
  return command
    .option("--hourly-rate <amount>", "give pay in money too", amount)
    .option(
      "--currency <code>",
      "the rate's currency, which sets the rounding",
      matching(/^[a-z]{3}$/i, "Give a code such as BRL."),
    );
}

export function rateOf({
  hourlyRate,
  currency,
}: Pick<ScheduleFlags, "hourlyRate" | "currency">): PayRate | null {
  return hourlyRate === undefined ? null : { hourlyRate, currency };
}

/** The writers are loaded only when a file is asked for. */
export async function checkOutPaths({ out = [] }: ScheduleFlags): Promise<void> {
  for (const path of out) (await import("../write-schedule.js")).checkOutPath(path);
}

export async function writeOutFiles(
  source: string,
  { format, timetable }: ImportedTimetable,
  audit: ScheduleAudit,
  json: object,
  flags: ScheduleFlags,
): Promise<void> {
  const name = basename(source, extname(source));
  const schedule = {
    name,
    ruleSetName: basename(flags.rules),
    format,
    timetable,
    audit,
    rate: rateOf(flags),
    costs: costsFor(audit.totals, flags),
  };
  for (const path of flags.out ?? []) {
    if (extname(path).toLowerCase() === ".json") await writeOutput(path, `${JSON.stringify(json)}\n`);
    else await (await import("../write-schedule.js")).writeScheduleFile(path, schedule, flags.language);
    printError(`Wrote ${path}`);
  }
}

/** A line for each piece, of which a duty's first also has the duty's own figures. */
export function dutyTable({ duties }: ScheduleAudit, timetable: Timetable, language: Language): string {
  const piecesOf = pieceCutter(timetable);
  const rows = duties.flatMap((duty) => {
    const figures = [
      duty.code,
      formatTime(duty.signOn),
      formatTime(duty.signOff),
      durationText(duty.paidMinutes),
    ];
    return piecesOf(duty).map(({ name }, index) => [
      ...figures.map((figure) => (index === 0 ? figure : "")),
      name[language],
    ]);
  });
  return formatTable([["Duty", "On", "Off", "Paid", "Pieces"], ...rows]);
}

export function totalsSentence({ totals }: ScheduleAudit, flags: ScheduleFlags): string {
  const duties = totals.dutyCount === 1 ? "1 duty" : `${formatNumber(totals.dutyCount)} duties`;
  const costs = costsFor(totals, flags);
  const pay = totals.money === null ? "" : `, pay ${[totals.money, flags.currency ?? []].flat().join(" ")}`;
  const money = costs
    ? `${pay}, employer's charges ${costs.employerCharges}, duty costs ${costs.dutyCosts}, in all ${costs.totalMoney}`
    : pay;
  return `${duties}, ${durationText(totals.paidMinutes)} paid, ${durationText(totals.overtimeMinutes)} of overtime, ${counted(totals.vehicleChanges, "vehicle change")}${money}. Cost ${formatNumber(totals.cost)}.`;
}
