import { shortWeekday } from "../../formats/roster/exported-roster.js";
import { counted } from "../../formats/warnings.js";
import type { AuditedLine, RosterAudit, RosterTotals } from "../../roster/audit-report.js";
import { compareRosters } from "../../roster/compare-rosters.js";
import type { UncoveredDuty } from "../../roster/problem.js";
import type { UnrolledRoster } from "../../roster/unroll.js";
import { durationText, type Language } from "../../rules/messages/index.js";
import {
  lineCheckMessage,
  linePayMessage,
  rosterRuleTitle,
  weekdayName,
} from "../../rules/roster/messages.js";
import type { ReportedRoster, SolverResult } from "../../runs/solver-thread/protocol.js";
import { refusal } from "../../timetable/input-error.js";
import { messageIn, quoted } from "../../timetable/phrase.js";
import { STOP_REASONS } from "../files/solve-in-thread.js";
import { formatNumber, formatTable } from "../files/terminal.js";
import type { RosterFlags } from "./flags.js";
import type { SourcedWeek } from "./week-source.js";

/** One roster under one rule set. */
export interface Outcome extends SourcedWeek {
  ruleSetName: string;
  /** Null where the lines were given. */
  result: SolverResult<ReportedRoster> | null;
  audit: RosterAudit;
  unrolled?: UnrolledRoster;
}

export function isSound({ audit: { report }, gaps, result, unrolled }: Outcome): boolean {
  const areDatesSound = !unrolled || (unrolled.legal && unrolled.uncovered.length === 0);
  return report.legal && report.complete && gaps.length === 0 && !result?.solution.excess && areDatesSound;
}

function uncoveredOf({ result, audit }: Outcome): UncoveredDuty[] {
  return result?.solution.uncovered ?? audit.report.uncovered.map((duty) => ({ ...duty, rules: [] }));
}

export function rosterJson(outcome: Outcome, language: Language): object {
  const { ruleSetName, audit, result, gaps, unrolled } = outcome;
  const { lines, totals, report } = audit;
  return {
    cost: totals.cost,
    lowerBound: result?.lowerBound ?? null,
    lines: lines.map(({ code, driver, days }) => ({ code, driver, days })),
    uncovered: uncoveredOf(outcome).map((duty) => ({ ...duty, day: shortWeekday(duty.day, "en") })),
    rules: ruleSetName,
    rotating: audit.rotating,
    legal: report.legal,
    fewestLines: result?.solution.fewestLines ?? null,
    stopReason: result?.stopReason ?? null,
    totals,
    obstacles: (result?.solution.obstacles ?? []).map(({ rule, day, proven, ...words }) => ({
      rule,
      day: day === null ? null : shortWeekday(day, "en"),
      proven,
      message: messageIn(words, language),
    })),
    violations: lines.flatMap(({ code, checks }) =>
      checks
        .filter(({ passed }) => !passed)
        .map((check) => ({ line: code, ...check, message: lineCheckMessage(check, language) })),
    ),
    doublyCovered: report.doublyCovered.map((duty) => ({ ...duty, day: shortWeekday(duty.day, "en") })),
    lineTypes: report.lineTypes,
    scheduleGaps: gaps,
    dates: unrolled ?? null,
  };
}

function gridText({ lines }: RosterAudit, language: Language): string {
  const days = Array.from({ length: 7 }, (_, day) => shortWeekday(day, language));
  const named = (line: AuditedLine): string => [line.code, line.driver].filter(Boolean).join(" ");
  return formatTable([
    ["Line", ...days, "Paid"],
    ...lines.map((line) => [
      named(line),
      ...line.days.map((duty) => duty ?? "-"),
      durationText(line.paidMinutes),
    ]),
  ]);
}

function explanation({ lines }: RosterAudit, code: string, language: Language): string[] {
  const line = lines.find((each) => each.code === code);
  if (!line) throw refusal("UNKNOWN_LINE", `The roster has no line ${quoted(code)}.`);
  const cited = (text: string, source: string | null): string => `  ${text}${source ? ` [${source}]` : ""}`;
  return [
    `Line ${code} is ${line.legal ? "legal" : "illegal"} and is paid ${durationText(line.paidMinutes)}.`,
    ...line.checks.map((check) => cited(lineCheckMessage(check, language), check.source)),
    ...line.payLines.map((pay) => cited(linePayMessage(pay, language), pay.source)),
    "",
  ];
}

function totalsSentence({ totals }: RosterAudit, { currency }: RosterFlags): string {
  const spare = totals.spareDriverCount > 0 ? ` and ${counted(totals.spareDriverCount, "spare driver")}` : "";
  const money =
    totals.totalMoney === null ? "" : `, ${[totals.totalMoney, currency ?? []].flat().join(" ")} in all`;
  const pay = `${durationText(totals.paidMinutes)} paid, ${durationText(totals.weeklyOvertimeMinutes)} of weekly overtime`;
  return `${counted(totals.lineCount, "line")}${spare}. Each week: ${pay}${money}. Cost ${formatNumber(totals.cost)}.`;
}

function proofSentence({ solution, lowerBound, stopReason }: NonNullable<Outcome["result"]>): string {
  const { fewestLines, lines, uncovered } = solution;
  const fewest =
    fewestLines === undefined || uncovered.length > 0
      ? ""
      : fewestLines === lines.length
        ? " No roster has fewer lines."
        : ` No roster has under ${counted(fewestLines, "line")}.`;
  const bound =
    lowerBound === null || stopReason === "OPTIMAL"
      ? ""
      : ` None of this size costs under ${formatNumber(lowerBound)}.`;
  return STOP_REASONS[stopReason] + fewest + bound;
}

function findings(outcome: Outcome, language: Language): string[] {
  const { audit, result, gaps, unrolled } = outcome;
  const { doublyCovered, lineTypes } = audit.report;
  const on = ({ duty, day }: { duty: string; day: number }): string => `${duty} on ${weekdayName(day)}`;
  return [
    ...gaps,
    ...(result?.solution.obstacles ?? []).map((obstacle) => messageIn(obstacle, language)),
    ...audit.lines.flatMap(({ code, checks }) =>
      checks
        .filter(({ passed }) => !passed)
        .map((check) => `Line ${code}: ${lineCheckMessage(check, language)}`),
    ),
    ...doublyCovered.map((duty) => `${on(duty)} is in lines ${duty.lines.join(" and ")}.`),
    ...lineTypes
      .filter(({ passed }) => !passed && !result)
      .map(
        ({ name, count, limit }) => `Lines of type ${quoted(name)} number ${count}; the limit is ${limit}.`,
      ),
    ...uncoveredOf(outcome).map((duty) => {
      const rules = duty.rules.map((rule) => rosterRuleTitle(rule, language)).join("; ");
      return `Uncovered: ${on(duty)}${rules && ` (${rules})`}`;
    }),
    ...(unrolled?.drivers ?? []).flatMap(({ driver, violations }) =>
      violations.map((check) => `Driver ${driver}: ${lineCheckMessage(check, language)}`),
    ),
    ...(unrolled && audit.report.complete ? unrolled.uncovered : []).map(
      ({ date, duty }) => `Uncovered: ${duty} on ${date}`,
    ),
  ];
}

export function rosterText(outcome: Outcome, flags: RosterFlags): string {
  const { audit, result } = outcome;
  const { language, out, explain } = flags;
  return [
    ...(out || explain ? [] : [gridText(audit, language), ""]),
    ...(explain ?? []).flatMap((code) => explanation(audit, code, language)),
    totalsSentence(audit, flags),
    result ? proofSentence(result) : `The lines are ${audit.report.legal ? "legal" : "not legal"}.`,
    ...findings(outcome, language),
  ].join("\n");
}

/** A row for each rule set. Changes are from the first. */
export function comparisonText(outcomes: Outcome[], { language, currency }: RosterFlags): string {
  const baseline = outcomes[0].audit.totals;
  const hours = (minutes: number): string => formatNumber(Math.round(minutes / 6) / 10);
  const signed = (text: string): string => (/^[-0.]*$|^-/.test(text) ? text : `+${text}`);
  const change = (totals: RosterTotals): ReturnType<typeof compareRosters> =>
    compareRosters(totals, baseline);
  const columns: [string, (totals: RosterTotals) => string | null][] = [
    ["Duties", (totals) => formatNumber(totals.dutyCount)],
    ["Drivers", (totals) => formatNumber(totals.driverCount)],
    ["Change", (totals) => signed(formatNumber(change(totals).drivers))],
    ["Paid h", (totals) => hours(totals.paidMinutes)],
    ["Daily overtime h", (totals) => hours(totals.dailyOvertimeMinutes)],
    ["Weekly overtime h", (totals) => hours(totals.weeklyOvertimeMinutes)],
    ["Top-up h", (totals) => hours(totals.guaranteeMinutes)],
    [currency ?? "Money", (totals) => totals.totalMoney],
    ["Change", (totals) => totals.totalMoney && signed(change(totals).totalMoney as string)],
  ];
  const shown = columns.filter(([, read]) => read(baseline) !== null);
  return [
    formatTable([
      ["One week under", ...shown.map(([heading]) => heading)],
      ...outcomes.map(({ ruleSetName, audit }) => [
        ruleSetName,
        ...shown.map(([, read]) => read(audit.totals) ?? ""),
      ]),
    ]),
    "",
    ...outcomes.flatMap((outcome) =>
      [...(outcome.result ? [proofSentence(outcome.result)] : []), ...findings(outcome, language)].map(
        (text) => `${outcome.ruleSetName}: ${text}`,
      ),
    ),
  ].join("\n");
}
