import { FaultList, quoted } from "../timetable/fault-list.js";
import { InputError } from "../timetable/input-error.js";
import type { Timetable } from "../timetable/timetable.js";
import type {
  AuditedDuty,
  AuditTotals,
  ComplianceReport,
  DutyToAudit,
  ScheduleAudit,
} from "./audit-report.js";
import { complianceSteps, unmetLimitsOf } from "./compliance.js";
import { type DutyExplainer, explainerOf } from "./explain/explainer.js";
import { sum } from "./explain/reading.js";
import { Day } from "./fast/day.js";
import { Till } from "./money.js";
import type { Rules } from "./rule-set.js";
import type { Measures, PayRate } from "./verdict.js";

/**
 * Judges and pays any duties, however illegal. It refuses only what is not a schedule at all: an unknown
 * task, an empty duty, or two duties with one code.
 */
export function auditSchedule(
  timetable: Timetable,
  rules: Rules,
  duties: readonly DutyToAudit[],
  rate?: PayRate | null,
): ScheduleAudit {
  const steps = auditSteps(timetable, new Day(timetable, rules), duties, rate);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** `auditSchedule`, pausing before each duty and each sum. */
export function* auditSteps(
  timetable: Timetable,
  day: Day,
  duties: readonly DutyToAudit[],
  rate?: PayRate | null,
): Generator<void, ScheduleAudit> {
  const audited = yield* explainAll(explainerOf(day, rate), duties);
  yield;
  const till = rate ? new Till(rate) : null;
  const report = yield* complianceSteps(timetable, day.rules, audited, till);
  yield;
  return { duties: audited, totals: totalsOf(audited, report, till), report };
}

function* explainAll(explain: DutyExplainer, duties: readonly DutyToAudit[]): Generator<void, AuditedDuty[]> {
  const faults = new FaultList();
  const codes = new Set<string>();
  const audited: AuditedDuty[] = [];
  for (const [index, { code, taskCodes }] of duties.entries()) {
    yield;
    if (codes.has(code)) {
      faults.add("REPEATED_DUTY", `Two duties have the code ${quoted(code)}.`, ["duties", index, "code"]);
    }
    codes.add(code);
    try {
      audited.push({ code, ...explain(taskCodes) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const fault of error.faults) {
        const field = ["duties", index, "taskCodes", ...(fault.field ?? [])];
        faults.add(fault.code, `Duty ${quoted(code)}: ${fault.message}`, field);
      }
    }
  }
  faults.throwIfAny();
  return audited;
}

function totalsOf(duties: AuditedDuty[], report: ComplianceReport, till: Till | null): AuditTotals {
  const total = (measure: keyof Measures): number => sum(duties.map((duty) => duty[measure]));
  const unmetLimits = unmetLimitsOf(report);
  return {
    dutyCount: duties.length,
    illegalDutyCount: duties.filter((duty) => !duty.legal).length,
    violationCount:
      sum(duties.map((duty) => duty.brokenRules.length)) + report.doublyCovered.length + unmetLimits.length,
    uncoveredTaskCount: report.uncovered.length,
    cost: total("cost"),
    spreadMinutes: total("spreadMinutes"),
    workMinutes: total("workMinutes"),
    drivingMinutes: total("drivingMinutes"),
    paidMinutes: total("paidMinutes"),
    overtimeMinutes: total("overtimeMinutes"),
    nightMinutes: total("nightMinutes"),
    travelMinutes: total("travelMinutes"),
    idleMinutes: total("idleMinutes"),
    vehicleChanges: total("vehicleChanges"),
    splits: total("splits"),
    money: till?.total(duties) ?? null,
  };
}
