import type { Command } from "commander";
import { WORK_LEFT_OUT } from "../../formats/crews/read-run-events.js";
import type { ImportedTimetable } from "../../formats/imported.js";
import { counted, examples } from "../../formats/warnings.js";
import { auditSchedule } from "../../rules/audit.js";
import type { ScheduleAudit } from "../../rules/audit-report.js";
import type { Language } from "../../rules/messages/index.js";
import { BlockWork } from "../../timetable/block-work.js";
import { refusal } from "../../timetable/input-error.js";
import { firstFew, say } from "../../timetable/phrase.js";
import { addCostFlags, costsFor, withCosts } from "../files/cost-flags.js";
import { addImportFlags, importFile, printWarnings } from "../files/import-flags.js";
import { readRules } from "../files/read-input.js";
import { readSchedule } from "../files/read-schedule.js";
import {
  addScheduleFlags,
  checkOutPaths,
  rateOf,
  type ScheduleFlags,
  totalsSentence,
  writeOutFiles,
} from "../files/report-schedule.js";
import { print, printJson } from "../files/terminal.js";
import { unmetLimits, violationLines, violationsOf } from "../files/violations.js";

export function registerCheck(program: Command): void {
  const command = program
    .command("check")
    .description("judge and pay a schedule made anywhere")
    .argument("<file>", "the timetable: a GTFS feed, a trip table or a benchmark file")
    .argument(
      "[schedule]",
      "as solve writes it: JSON, TODS, xlsx or CSV (default: the timetable's own duties)",
    );
  addImportFlags(addCostFlags(addScheduleFlags(command))).action(check);
}

async function importWithDuties(
  path: string,
  schedulePath: string | undefined,
  flags: ScheduleFlags,
): Promise<ImportedTimetable> {
  const imported = await importFile(path, flags);
  if (schedulePath === undefined) return imported;
  const { duties, warnings } = await readSchedule(schedulePath, imported.timetable, flags);
  // Runs judged without some of their work could pass as legal, so the timetable is read again with that work in it.
  const canReadAgain = flags.runEvents === undefined && ![path, schedulePath].includes("-");
  if (canReadAgain && warnings.some(({ code }) => code === WORK_LEFT_OUT))
    return importFile(path, { ...flags, runEvents: schedulePath });
  return { ...imported, duties, warnings: [...imported.warnings, ...warnings] };
}

async function check(path: string, schedulePath: string | undefined, flags: ScheduleFlags): Promise<void> {
  const rules = withCosts(await readRules(flags.rules, flags.language), flags);
  await checkOutPaths(flags);
  const imported = await importWithDuties(path, schedulePath, flags);
  const { duties } = imported;
  printWarnings(imported.warnings);
  if (duties === null) {
    const message = say(
      "{path} does not say who drives what. Name a schedule after it, add a duty column, or give --run-events.",
      "{path} não diz quem dirige o quê. Indique uma escala depois dele, acrescente uma coluna de jornada, ou use --run-events.",
      { path },
    );
    throw refusal("NO_DUTIES", message);
  }

  const audit = auditSchedule(imported.timetable, rules, duties, rateOf(flags));
  const { totals, report } = audit;
  const work = BlockWork.of(imported.timetable);
  const legal = report.legal && report.complete;
  const json = {
    legal,
    cost: totals.cost,
    paidMinutes: totals.paidMinutes,
    overtimeMinutes: totals.overtimeMinutes,
    money: totals.money,
    ...costsFor(totals, flags),
    duties: audit.duties.map((duty) => ({
      code: duty.code,
      legal: duty.legal,
      cost: duty.cost,
      paidMinutes: duty.paidMinutes,
      violations: violationsOf(duty, work, flags.language),
      tasks: duty.taskCodes,
    })),
    uncovered: report.uncovered,
    doublyCovered: report.doublyCovered,
    unmetLimits: unmetLimits(audit, flags.language),
  };
  await writeOutFiles(path, imported, audit, json, flags);
  if (flags.json) printJson(json);
  else
    print(
      [...findings(audit, work, flags.language), totalsSentence(audit, flags), verdict(audit)].join("\n"),
    );
  if (!legal) process.exitCode = 1;
}

function findings(audit: ScheduleAudit, work: BlockWork, language: Language): string[] {
  const { uncovered, doublyCovered } = audit.report;
  return [
    ...violationLines(audit, work, language),
    ...doublyCovered.map(
      ({ task, duties }) =>
        `Task ${work.inSentences("en").task(task)} is covered more than once, by ${examples(duties)}.`,
    ),
    ...(uncovered.length > 0
      ? [`No duty covers ${firstFew(work.names(uncovered, "en"), 50, "; ").en}.`]
      : []),
  ];
}

function verdict({ totals, report }: ScheduleAudit): string {
  if (report.legal && report.complete) return "Legal and complete.";
  return `${counted(totals.violationCount, "violation")}, ${counted(totals.uncoveredTaskCount, "task")} uncovered.`;
}
