import type { ScheduleAudit } from "../../rules/audit-report.js";
import { findRuleSet, withOverrides } from "../rule-sets.js";
import { required, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { auditInTurns } from "./audit-in-turns.js";
import { loadDuties, rateOf, rulesOf } from "./store-schedule.js";

export interface AuditRequest {
  scheduleId: string;
  /** Absent: the schedule's own. */
  ruleSetId?: string | null;
  /** Laid over the rule set, for this audit alone. */
  rules?: unknown;
}

/** Judges and pays a stored schedule under other rules, at its own rate. Nothing is stored or changed. */
export async function auditUnder(store: Store, request: AuditRequest): Promise<ScheduleAudit> {
  const id = request.scheduleId;
  const schedule = await required(store.schedule.findUnique({ where: { id } }), "schedule", id);
  const ruleSet = await findRuleSet(store, request.ruleSetId ?? schedule.ruleSetId, ["ruleSetId"]);
  const rules = withOverrides(rulesOf(ruleSet), request.rules);
  const timetable = await loadTimetable(store, schedule.timetableId);
  return auditInTurns(timetable, rules, await loadDuties(store, id), rateOf(schedule));
}
