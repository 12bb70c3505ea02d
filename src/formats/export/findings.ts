import { unmetLimitsOf } from "../../rules/compliance.js";
import { checkMessage, dutyTypeLimitMessage, type Language, ruleTitle } from "../../rules/messages/index.js";
import type { Check } from "../../rules/verdict.js";
import { BlockWork } from "../../timetable/block-work.js";
import type { ExportedSchedule } from "./exported.js";
import { words } from "./words.js";

/** One thing that a reviewer should look at, in their language. */
export interface Finding {
  duties: string[];
  rule: string;
  explanation: string;
  tasks: string[];
  /** Those tasks, as people name them. */
  work: string[];
  source: string | null;
  figures?: Pick<Check, "limit" | "actual" | "margin">;
}

/** Everything wrong with a schedule: failed checks, unmet limits, and tasks covered twice or not at all. */
export function findingsOf(
  { audit: { duties, report }, timetable }: ExportedSchedule,
  language: Language,
): Finding[] {
  const say = words(language);
  const work = BlockWork.of(timetable);
  const findingOf = (duty: string, check: Check): Omit<Finding, "work"> => ({
    duties: [duty],
    rule: ruleTitle(check.rule, language),
    explanation: checkMessage(check, language, work.inSentences(language)),
    tasks: check.tasks,
    source: check.source,
    figures: check,
  });
  return [
    ...duties.flatMap((duty) =>
      duty.checks.filter((check) => !check.passed).map((check) => findingOf(duty.code, check)),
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
  ].map((finding) => ({ ...finding, work: work.names(finding.tasks, language) }));
}
