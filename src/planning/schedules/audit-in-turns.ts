import type { Scenario } from "../../db/generated/client.js";
import { auditSteps } from "../../rules/audit.js";
import type { DutyToAudit, ScheduleAudit } from "../../rules/audit-report.js";
import { Day } from "../../rules/fast/day.js";
import type { Rules } from "../../rules/rule-set.js";
import type { PayRate } from "../../rules/verdict.js";
import type { Timetable } from "../../timetable/timetable.js";
import { type CostedTotals, costedTotals, rulesWithCosts } from "../costs.js";
import { inTurns, nextTurn } from "../turns.js";

/** Of a scenario or a schedule. */
export type Rates = Pick<Scenario, "hourlyRate" | "currency" | "dutyCost" | "employerChargesPercent">;

export type CostedAudit = ScheduleAudit & { totals: CostedTotals };

export function rateOf({ hourlyRate, currency }: Pick<Rates, "hourlyRate" | "currency">): PayRate | null {
  return hourlyRate === null ? null : { hourlyRate: hourlyRate.toFixed(), currency };
}

const lastDays = new WeakMap<Timetable, { key: string; day: Day }>();

/** Preparing a day cannot pause, so each stored timetable keeps its last. */
export function dayOf(timetable: Timetable, rules: Rules): Day {
  const key = JSON.stringify(rules);
  const last = lastDays.get(timetable);
  const day = last?.key === key ? last.day : new Day(timetable, rules);
  lastDays.set(timetable, { key, day });
  return day;
}

/** `auditSchedule` for a server, which answers other requests between the turns. It adds the employer's costs. */
export async function auditInTurns(
  timetable: Timetable,
  rules: Rules,
  duties: readonly DutyToAudit[],
  rates?: Rates,
): Promise<CostedAudit> {
  const terms = rates ?? {};
  await nextTurn();
  const audit = await inTurns(
    auditSteps(timetable, dayOf(timetable, rulesWithCosts(rules, terms)), duties, rates && rateOf(rates)),
  );
  return { ...audit, totals: costedTotals(audit.totals, terms) };
}
