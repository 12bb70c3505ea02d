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
import { FlatRules } from "./fast/flat-rules.js";
import { secondsOf } from "./fast/measures.js";
import type { DutyClass } from "./fast/quota.js";
import type { Till } from "./money.js";
import { RULE_NAMES, type RuleName } from "./rule-names.js";
import type { Rules } from "./rule-set.js";
import { type Check, isMissedWish, PAY_KINDS } from "./verdict.js";

/** The duty types and the groups, each with its limits. */
export function talliesOf(report: Pick<ComplianceReport, "dutyTypes" | "dutyGroups">): DutyTypeTally[] {
  return [...report.dutyTypes, ...(report.dutyGroups ?? [])];
}

/** Every limit across the schedule that is not met, with the type or group that it is about. */
export function unmetLimitsOf(
  report: Pick<ComplianceReport, "dutyTypes" | "dutyGroups">,
): (DutyTypeLimit & Pick<DutyTypeTally, "name" | "source">)[] {
  return talliesOf(report).flatMap(({ name, source, limits }) =>
    limits.filter(({ passed }) => !passed).map((limit) => ({ ...limit, name, source })),
  );
}

/** It pauses between its parts, each of which reads every duty. */
export function* complianceSteps(
  timetable: Timetable,
  rules: Rules,
  duties: AuditedDuty[],
  till: Till | null,
): Generator<void, ComplianceReport> {
  const coverage = new Map<string, string[]>(timetable.tasks.map((task) => [task.code, []]));
  for (const duty of duties) for (const task of duty.taskCodes) coverage.get(task)?.push(duty.code);
  const tasks = [...coverage].map(([task, codes]) => ({ task, duties: codes }));
  const uncovered = tasks.filter((each) => each.duties.length === 0).map(({ task }) => task);
  const doublyCovered = tasks.filter((each) => each.duties.length > 1);
  yield;
  const tallies = classTallies(rules, duties);
  const ruleTallies: RuleTally[] = [];
  for (const rule of RULE_NAMES) {
    yield;
    ruleTallies.push(ruleTally(rule, duties));
  }
  yield;
  return {
    legal:
      duties.every((duty) => duty.legal) && doublyCovered.length === 0 && unmetLimitsOf(tallies).length === 0,
    complete: uncovered.length === 0,
    rules: ruleTallies.filter((tally) => tally.checkedCount > 0),
    uncovered,
    doublyCovered,
    ...tallies,
    pay: payTotals(duties, till),
    overtime: distributionOf(duties.map((duty) => duty.overtimeMinutes)),
    night: distributionOf(duties.map((duty) => duty.nightMinutes)),
    splits: distributionOf(duties.map((duty) => duty.splits)),
    notChecked: rules.notChecked ?? [],
  };
}

function ruleTally(rule: RuleName, duties: AuditedDuty[]): RuleTally {
  const checked = duties.filter((duty) => duty.checks.some((check) => check.rule === rule));
  const checksOf = (duty: AuditedDuty): Check[] => duty.checks.filter((check) => check.rule === rule);
  const sources = new Set(checked.flatMap(checksOf).flatMap((check) => check.source || []));
  const missers = checked.filter((duty) => checksOf(duty).some(isMissedWish));
  return {
    rule,
    ...(missers.length > 0 && { missedBy: missers.map((duty) => duty.code) }),
    source: [...sources].join("; ") || null,
    checkedCount: checked.length,
    brokenBy: checked.filter((duty) => duty.brokenRules.includes(rule)).map((duty) => duty.code),
  };
}

function classTallies(
  rules: Rules,
  duties: AuditedDuty[],
): Pick<ComplianceReport, "dutyTypes" | "dutyGroups"> {
  const typeNames = (rules.dutyTypes ?? []).map(({ name }) => name);
  const facts = duties.map(({ signOn, signOff, splits, workMinutes, drivingMinutes, type }) => ({
    signOn,
    signOff,
    splits,
    work: secondsOf(workMinutes),
    driving: secondsOf(drivingMinutes),
    type: type === null ? -1 : typeNames.indexOf(type),
  }));
  const tally = ({ name, source, isType, members, quotas }: DutyClass): DutyTypeTally => {
    const counted = facts.filter((duty) => members.holds(duty));
    const limits = quotas.map((quota) => ({
      kind: quota.kind,
      limit: quota.limit,
      ...quota.judge(counted, duties.length),
      ...(!isType && { ofGroup: true }),
    }));
    return {
      name,
      source,
      count: counted.length,
      share: counted.length / Math.max(1, duties.length),
      limits,
    };
  };
  const { classes } = new FlatRules(rules);
  const dutyGroups = classes.filter(({ isType }) => !isType).map(tally);
  return {
    dutyTypes: classes.filter(({ isType }) => isType).map(tally),
    ...(dutyGroups.length > 0 && { dutyGroups }),
  };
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

export function distributionOf(values: number[]): Distribution {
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
