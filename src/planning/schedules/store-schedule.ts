import type { RuleSet, Schedule, ScheduleOrigin } from "../../db/generated/client.js";
import type { ComplianceReport, DutyToAudit } from "../../rules/audit-report.js";
import type { Rules } from "../../rules/rule-set.js";
import type { CostedTotals } from "../costs.js";
import { asJson, atomically, insertRows, required, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { auditInTurns, type CostedAudit } from "./audit-in-turns.js";
import { rowOfDuty } from "./duty-row.js";

/** Each duty's row holds its whole explanation, and requests wait while a statement is written. */
const DUTIES_IN_A_STATEMENT = 100;

export interface NewSchedule {
  scenarioId: string;
  duties: DutyToAudit[];
  origin: ScheduleOrigin;
  createdBy: string;
  name?: string | null;
  note?: string | null;
  parentId?: string | null;
  sourceId?: string | null;
  sourceOrigin?: ScheduleOrigin | null;
  runId?: string | null;
  /** Of these duties under the scenario's terms, if the caller has made it already. */
  audit?: CostedAudit;
}

export function totalsOf(schedule: Pick<Schedule, "totals">): CostedTotals {
  return schedule.totals as unknown as CostedTotals;
}

export function reportOf(schedule: Pick<Schedule, "report">): ComplianceReport {
  return schedule.report as unknown as ComplianceReport;
}

export function rulesOf(ruleSet: Pick<RuleSet, "rules">): Rules {
  return ruleSet.rules as Rules;
}

/**
 * Judges and pays the duties under the scenario's rules and rate, and stores them, legal or not. It does not
 * make them the scenario's current schedule: `makeCurrent` does.
 */
export async function storeSchedule(
  store: Store,
  { duties, audit: given, ...input }: NewSchedule,
): Promise<Schedule> {
  const scenario = await required(
    store.scenario.findUnique({ where: { id: input.scenarioId }, include: { ruleSet: true } }),
    "scenario",
    input.scenarioId,
    ["scenarioId"],
  );
  const timetable = await loadTimetable(store, scenario.timetableId);
  const audit = given ?? (await auditInTurns(timetable, rulesOf(scenario.ruleSet), duties, scenario));
  return atomically(store, async (transaction) => {
    const schedule = await transaction.schedule.create({
      data: {
        ...input,
        timetableId: scenario.timetableId,
        ruleSetId: scenario.ruleSetId,
        hourlyRate: scenario.hourlyRate,
        currency: scenario.currency,
        dutyCost: scenario.dutyCost,
        employerChargesPercent: scenario.employerChargesPercent,
        totals: asJson(audit.totals),
        report: asJson(audit.report),
      },
    });
    await insertRows(
      transaction,
      "duties",
      audit.duties,
      (duty, position) => rowOfDuty(schedule.id, duty, position),
      DUTIES_IN_A_STATEMENT,
    );
    return schedule;
  });
}

/** A stored schedule's duties, in their order. */
export function loadDuties(store: Store, scheduleId: string): Promise<DutyToAudit[]> {
  return store.duty.findMany({
    where: { scheduleId },
    select: { code: true, taskCodes: true },
    orderBy: { position: "asc" },
  });
}
