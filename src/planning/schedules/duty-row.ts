import { randomUUID } from "node:crypto";
import type { Duty } from "../../db/generated/client.js";
import type { AuditedDuty } from "../../rules/audit-report.js";
import type { RuleName } from "../../rules/rule-names.js";
import type { Check } from "../../rules/verdict.js";

/** For Prisma's `omit`: the explanation is some ten times the size of the rest of a duty. */
export const WITHOUT_EXPLANATION = { timeline: true, payLines: true, checks: true } as const;

export type DutyRow = Omit<Duty, keyof typeof WITHOUT_EXPLANATION>;

export type Margins = Partial<Record<RuleName, number>>;

function marginsOf(checks: Check[]): Margins {
  const margins: Margins = {};
  for (const { rule, unit, margin } of checks) {
    if (unit === "MINUTES") margins[rule] = Math.min(margins[rule] ?? margin, margin);
  }
  return margins;
}

/** A verdict's fields have the names of the table's columns. */
export function rowOfDuty(scheduleId: string, duty: AuditedDuty, position: number): object {
  return { ...duty, id: randomUUID(), scheduleId, position, margins: marginsOf(duty.checks) };
}
