import type { Timetable } from "../timetable/timetable.js";
import type {
  AuditedDuty,
  ComplianceReport,
  Distribution,
  DutyTypeLimit,
  DutyTypeTally,
  PayTotal,
  RuleTally,
} from "./audit-report.js";
import { sum } from "./explain/reading.js";
import type { Till } from "./money.js";
import { RULE_NAMES } from "./rule-names.js";
import type { Rules } from "./rule-set.js";
import { PAY_KINDS } from "./verdict.js";

/** In duties. A share such as 0.4 is inexact in binary. */
const SHARE_TOLERANCE = 1e-9;

export function complianceReport(
  timetable: Timetable,
  rules: Rules,
  duties: AuditedDuty[],
  till: Till | null,
): ComplianceReport {
  const coverage = new Map<string, string[]>(timetable.tasks.map((task) => [task.code, []]));
  for (const duty of duties) for (const task of duty.taskCodes) coverage.get(task)?.push(duty.code);
  const tasks = [...coverage].map(([task, codes]) => ({ task, duties: codes }));
  const uncovered = tasks.filter((each) => each.duties.length === 0).map(({ task }) => task);
  const doublyCovered = tasks.filter((each) => each.duties.length > 1);
  const dutyTypes = (rules.dutyTypes ?? []).map((type) => dutyTypeTally(type, duties));
  return {
    legal:
      duties.every((duty) => duty.legal) &&
      doublyCovered.length === 0 &&
      dutyTypes.every((type) => type.limits.every((limit) => limit.passed)),
    complete: uncovered.length === 0,
    rules: ruleTallies(duties),
    uncovered,
    doublyCovered,
    dutyTypes,
    pay: payTotals(duties, till),
    overtime: distributionOf(duties.map((duty) => duty.overtimeMinutes)),
    night: distributionOf(duties.map((duty) => duty.nightMinutes)),
    splits: distributionOf(duties.map((duty) => duty.splits)),
    notChecked: rules.notChecked ?? [],
  };
}

function ruleTallies(duties: AuditedDuty[]): RuleTally[] {
  const checks = duties.flatMap((duty) => duty.checks);
  return RULE_NAMES.map((rule) => {
    const sources = new Set(
      checks.filter((check) => check.rule === rule && check.source).map((check) => check.source),
    );
    return {
      rule,
      source: [...sources].join("; ") || null,
      checkedCount: duties.filter((duty) => duty.checks.some((check) => check.rule === rule)).length,
      brokenBy: duties.filter((duty) => duty.brokenRules.includes(rule)).map((duty) => duty.code),
    };
  }).filter((tally) => tally.checkedCount > 0);
}

function dutyTypeTally(type: NonNullable<Rules["dutyTypes"]>[number], duties: AuditedDuty[]): DutyTypeTally {
  const count = duties.filter((duty) => duty.type === type.name).length;
  const share = count / Math.max(1, duties.length);
  const bounds = [
    ["MIN_COUNT", type.minCount],
    ["MAX_COUNT", type.maxCount],
    ["MIN_SHARE", type.minShare],
    ["MAX_SHARE", type.maxShare],
  ] as const;
  const limits = bounds.flatMap(([kind, limit]): DutyTypeLimit[] => {
    if (limit === undefined) return [];
    const isShare = kind.endsWith("SHARE");
    const above = count - (isShare ? limit * duties.length : limit);
    const passed = (kind.startsWith("MAX") ? above : -above) <= SHARE_TOLERANCE;
    return [{ kind, limit, actual: isShare ? share : count, passed }];
  });
  return { name: type.name, source: type.source ?? null, count, share, limits };
}

function payTotals(duties: AuditedDuty[], till: Till | null): PayTotal[] {
  const all = duties.flatMap((duty) => duty.payLines);
  return PAY_KINDS.flatMap((kind) => {
    const lines = all.filter((line) => line.kind === kind);
    if (lines.length === 0) return [];
    return {
      kind,
      paidMinutes: sum(lines.map((line) => line.paidMinutes)),
      money: till?.total(lines) ?? null,
    };
  });
}

function distributionOf(values: number[]): Distribution {
  const sorted = values.toSorted((a, b) => a - b);
  const percentile = (percent: number): number =>
    sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)] ?? 0;
  const total = sum(values);
  return {
    dutyCount: values.filter((value) => value > 0).length,
    total,
    mean: total / Math.max(1, values.length),
    min: percentile(0),
    median: percentile(50),
    p90: percentile(90),
    max: percentile(100),
  };
}
