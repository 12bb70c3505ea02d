import type { Scenario } from "../../db/generated/client.js";
import { auditSteps } from "../../rules/audit.js";
import type { DutyToAudit, ScheduleAudit } from "../../rules/audit-report.js";
import type { Rules } from "../../rules/rule-set.js";
import type { PayRate } from "../../rules/verdict.js";
import type { Timetable } from "../../timetable/timetable.js";
import { type CostedTotals, costedTotals, rulesWithCosts } from "../costs.js";
import { inTurns } from "../turns.js";

/** Of a scenario or a schedule. */
export type Rates = Pick<Scenario, "hourlyRate" | "currency" | "dutyCost" | "employerChargesPercent">;

export type CostedAudit = ScheduleAudit & { totals: CostedTotals };

export function rateOf({ hourlyRate, currency }: Pick<Rates, "hourlyRate" | "currency">): PayRate | null {
  return hourlyRate === null ? null : { hourlyRate: hourlyRate.toFixed(), currency };
}

/** `auditSchedule` for a server, which answers other requests between the turns. It adds the employer's costs. */
export async function auditInTurns(
  timetable: Timetable,
  rules: Rules,
  duties: readonly DutyToAudit[],
  rates?: Rates,
): Promise<CostedAudit> {
  const terms = rates ?? {};
  const audit = await inTurns(
    auditSteps(timetable, rulesWithCosts(rules, terms), duties, rates && rateOf(rates)),
  );
  return { ...audit, totals: costedTotals(audit.totals, terms) };
}
