import type { ScheduleAudit } from "../../rules/audit-report.js";
import { unmetLimitsOf } from "../../rules/compliance.js";
import { checkMessage, dutyTypeLimitMessage, type Language, ruleTitle } from "../../rules/messages/index.js";
import type { Check } from "../../rules/verdict.js";
import { words } from "./words.js";

/** One thing that a reviewer should look at, in their language. */
export interface Finding {
  duties: string[];
  rule: string;
  explanation: string;
  tasks: string[];
  source: string | null;
  figures?: Pick<Check, "limit" | "actual" | "margin">;
}

function findingOf(duty: string, check: Check, language: Language): Finding {
  const { rule, tasks, source } = check;
  const explanation = checkMessage(check, language);
  return { duties: [duty], rule: ruleTitle(rule, language), explanation, tasks, source, figures: check };
}

/** Everything wrong with a schedule: failed checks, unmet limits, and tasks covered twice or not at all. */
export function findingsOf({ duties, report }: ScheduleAudit, language: Language): Finding[] {
  const say = words(language);
  return [
    ...duties.flatMap((duty) =>
      duty.checks.filter((check) => !check.passed).map((check) => findingOf(duty.code, check, language)),
    ),
    ...unmetLimitsOf(report).map((limit) => ({
      duties: [],
      rule: say.dutyTypeLimit,
      explanation: dutyTypeLimitMessage(limit.name, limit, language),
      tasks: [],
      source: limit.source,
      figures: { ...limit, margin: -Math.abs(limit.limit - limit.actual) },
    })),
    ...report.doublyCovered.map(({ task, duties: holders }) => ({
      duties: holders,
      rule: say.doublyCovered,
      explanation: say.doublyCoveredWhy,
      tasks: [task],
      source: null,
    })),
    ...report.uncovered.map((task) => ({
      duties: [],
      rule: say.uncovered,
      explanation: say.uncoveredWhy,
      tasks: [task],
      source: null,
    })),
  ];
}
