import type { Schedule } from "../../db/generated/client.js";
import type { Rules } from "../../rules/rule-set.js";
import { findRuleSet, withOverrides } from "../rule-sets.js";
import { readHeavily, required, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { auditInTurns, type CostedAudit, type Rates } from "./audit-in-turns.js";
import { loadDuties, rulesOf } from "./store-schedule.js";

export interface AuditRequest {
  scheduleId: string;
  /** Absent: the schedule's own. */
  ruleSetId?: string | null;
  /** Laid over the rule set, for this audit alone. */
  rules?: unknown;
}

/** Judges and pays a stored schedule under other rules, at its own rate. Nothing is stored or changed. */
export async function auditUnder(store: Store, request: AuditRequest): Promise<CostedAudit> {
  const id = request.scheduleId;
  const schedule = await required(store.schedule.findUnique({ where: { id } }), "schedule", id);
  const ruleSet = await findRuleSet(store, request.ruleSetId ?? schedule.ruleSetId, ["ruleSetId"]);
  const rules = withOverrides(rulesOf(ruleSet), request.rules);
  return auditAgain(store, schedule, rules, schedule);
}

/** A stored schedule's duties, on its own timetable, under any rules and rates. */
export function auditAgain(
  store: Store,
  schedule: Schedule,
  rules: Rules,
  rates: Rates,
): Promise<CostedAudit> {
  return readHeavily(store, async () =>
    auditInTurns(
      await loadTimetable(store, schedule.timetableId),
      rules,
      await loadDuties(store, schedule.id),
      rates,
    ),
  );
}
