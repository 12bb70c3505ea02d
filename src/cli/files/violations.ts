import type { AuditedDuty, ScheduleAudit } from "../../rules/audit-report.js";
import { unmetLimitsOf } from "../../rules/compliance.js";
import { checkMessage, dutyTypeLimitMessage, type Language } from "../../rules/messages/index.js";
import type { Check } from "../../rules/verdict.js";
import type { BlockWork } from "../../timetable/block-work.js";

type Violation = Pick<Check, "rule" | "source" | "unit" | "limit" | "actual" | "margin" | "tasks"> & {
  message: string;
};

export function violationsOf({ checks }: AuditedDuty, work: BlockWork, language: Language): Violation[] {
  return checks
    .filter(({ passed }) => !passed)
    .map((failed) => {
      const { rule, source, unit, limit, actual, margin, tasks } = failed;
      return {
        rule,
        message: checkMessage(failed, language, work.inSentences(language)),
        source,
        unit,
        limit,
        actual,
        margin,
        tasks,
      };
    });
}

export function unmetLimits(
  { report }: ScheduleAudit,
  language: Language,
): { kind: string; subject: string; limit: number; actual: number; message: string }[] {
  return unmetLimitsOf(report).map((unmet) => ({
    kind: unmet.kind,
    subject: unmet.name,
    limit: unmet.limit,
    actual: unmet.actual,
    message: dutyTypeLimitMessage(unmet.name, unmet, language),
  }));
}

/** One for each check that a duty fails, and each limit of the rules that the schedule does not meet. */
export function violationLines(audit: ScheduleAudit, work: BlockWork, language: Language): string[] {
  return [
    ...audit.duties.flatMap((duty) =>
      violationsOf(duty, work, language).map(
        ({ message, source }) => `Duty ${duty.code}: ${message}${source ? ` [${source}]` : ""}`,
      ),
    ),
    ...unmetLimits(audit, language).map(({ message }) => message),
  ];
}
