import { distributionOf } from "../rules/compliance.js";
import { Till } from "../rules/money.js";
import { LINE_PAY, ROSTER_CHECKS } from "../rules/roster/catalogue.js";
import { Days } from "../rules/roster/days.js";
import { lineExplainer, meanLineOf } from "../rules/roster/explain-line.js";
import { mostLinesOf } from "../rules/roster/line-type.js";
import type { LineMeasures } from "../rules/roster/verdict.js";
import type { Rules } from "../rules/rule-set.js";
import type { AuditedLine, RosterAudit, RosterReport, RosterTerms, RosterTotals } from "./audit-report.js";
import { payrollOf } from "./payroll.js";
import { resolveLines } from "./resolve-lines.js";
import type { Roster, Week } from "./week.js";

/**
 * Judges and pays any lines, however illegal. It refuses only what is no roster at all: an unknown duty, a line
 * without seven days, or a line's code or driver given twice.
 */
export function auditRoster(week: Week, rules: Rules, roster: Roster, terms: RosterTerms = {}): RosterAudit {
  const cells = resolveLines(week, roster.lines);
  const till = terms.rate ? new Till(terms.rate) : null;
  const explain = lineExplainer(rules.roster ?? {}, meanLineOf(week.days, cells.length), till);
  const rotation = roster.rotating ? new Days(cells.flat(), true) : null;
  const lines = roster.lines.map(({ code, days, driver = null }, index): AuditedLine => {
    if (rotation) rotation.monday = 7 * index;
    return { code, days, driver, ...explain(rotation ?? new Days(cells[index], true)) };
  });
  const report = reportOf(week, rules, lines, till);
  return { rotating: roster.rotating, lines, totals: totalsOf(lines, report, terms, till), report };
}

function coverOf(week: Week, lines: AuditedLine[]): Pick<RosterReport, "uncovered" | "doublyCovered"> {
  const holders = week.days.flatMap((duties, day) => {
    const byDuty = new Map(duties.map(({ code }) => [code, [] as string[]]));
    for (const { code, days } of lines) if (days[day] !== null) byDuty.get(days[day])?.push(code);
    return [...byDuty].map(([duty, codes]) => ({ day, duty, lines: codes }));
  });
  return {
    uncovered: holders.filter((held) => held.lines.length === 0).map(({ day, duty }) => ({ day, duty })),
    doublyCovered: holders.filter((held) => held.lines.length > 1),
  };
}

function reportOf(week: Week, rules: Rules, lines: AuditedLine[], till: Till | null): RosterReport {
  const cover = coverOf(week, lines);
  const lineTypes = (rules.roster?.lineTypes ?? []).map((type) => {
    const count = lines.filter((line) => line.type === type.name).length;
    const limit = mostLinesOf(type, lines.length);
    const source = type.source ?? null;
    return {
      name: type.name,
      source,
      count,
      limit: limit === Infinity ? null : limit,
      passed: count <= limit,
    };
  });
  return {
    legal:
      lines.every(({ legal }) => legal) &&
      cover.doublyCovered.length === 0 &&
      lineTypes.every(({ passed }) => passed),
    complete: cover.uncovered.length === 0,
    rules: ROSTER_CHECKS.flatMap(({ name }) => {
      const checks = lines.flatMap((line) => line.checks.find(({ rule }) => rule === name) ?? []);
      const brokenBy = lines.filter((line) => line.brokenRules.includes(name)).map(({ code }) => code);
      return checks.length > 0
        ? { rule: name, source: checks[0].source, checkedCount: checks.length, brokenBy }
        : [];
    }),
    ...cover,
    lineTypes,
    pay: LINE_PAY.flatMap(({ kind }) => {
      const ofKind = lines.flatMap(({ payLines }) => payLines.filter((line) => line.kind === kind));
      const paidMinutes = ofKind.reduce((sum, line) => sum + line.paidMinutes, 0);
      return ofKind.length > 0 ? { kind, paidMinutes, money: till?.total(ofKind) ?? null } : [];
    }),
    paid: distributionOf(lines.map((line) => line.paidMinutes)),
    night: distributionOf(lines.map((line) => line.nightMinutes)),
    weekendDays: distributionOf(lines.map((line) => line.weekendDays)),
    notChecked: rules.notChecked ?? [],
  };
}

function totalsOf(
  lines: AuditedLine[],
  report: RosterReport,
  terms: RosterTerms,
  till: Till | null,
): RosterTotals {
  const total = (measure: keyof LineMeasures): number => lines.reduce((sum, line) => sum + line[measure], 0);
  return {
    lineCount: lines.length,
    illegalLineCount: lines.filter(({ legal }) => !legal).length,
    violationCount:
      lines.reduce((sum, line) => sum + line.brokenRules.length, 0) +
      report.doublyCovered.length +
      report.lineTypes.filter(({ passed }) => !passed).length,
    uncoveredDutyCount: report.uncovered.length,
    dutyCount: total("dutyCount"),
    workMinutes: total("workMinutes"),
    drivingMinutes: total("drivingMinutes"),
    nightMinutes: total("nightMinutes"),
    weekendDays: total("weekendDays"),
    loneDaysOff: total("loneDaysOff"),
    startChangeMinutes: total("startChangeMinutes"),
    dailyPaidMinutes: total("dailyPaidMinutes"),
    dailyOvertimeMinutes: total("dailyOvertimeMinutes"),
    weeklyOvertimeMinutes: total("weeklyOvertimeMinutes"),
    guaranteeMinutes: total("guaranteeMinutes"),
    paidMinutes: total("paidMinutes"),
    cost: total("cost"),
    ...payrollOf(lines.length, till?.total(lines) ?? null, terms),
  };
}
