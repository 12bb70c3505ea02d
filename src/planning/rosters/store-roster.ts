import type { Line, Roster, RosterScenario, ScheduleOrigin } from "../../db/generated/client.js";
import { checkLimit } from "../../limits.js";
import type {
  AuditedLine,
  RosterAudit,
  RosterReport,
  RosterTerms,
  RosterTotals,
} from "../../roster/audit-report.js";
import { auditRoster } from "../../roster/audit-roster.js";
import type { LineDays, RosterLine } from "../../roster/week.js";
import type { LineVerdict } from "../../rules/roster/verdict.js";
import type { Rules } from "../../rules/rule-set.js";
import { findRuleSet } from "../rule-sets.js";
import { rateOf } from "../schedules/audit-in-turns.js";
import { rulesOf } from "../schedules/store-schedule.js";
import { asJson, atomically, insertRows, type Store } from "../store.js";
import { nextTurn } from "../turns.js";
import { loadWorkOf } from "./load-week.js";

const LINES_IN_A_STATEMENT = 200;

export interface NewRoster {
  lines: RosterLine[];
  origin: ScheduleOrigin;
  createdBy: string;
  name?: string | null;
  note?: string | null;
  parentId?: string | null;
  runId?: string | null;
  /** Of these lines under the scenario's terms, if the caller has made it already. */
  audit?: RosterAudit;
}

export function rosterTotalsOf(roster: Pick<Roster, "totals">): RosterTotals {
  return roster.totals as unknown as RosterTotals;
}

function rosterReportOf(roster: Pick<Roster, "report">): RosterReport {
  return roster.report as unknown as RosterReport;
}

export function auditedLineOf({ code, days, driver, verdict }: Line): AuditedLine {
  return { ...(verdict as unknown as LineVerdict), code, days: days as LineDays, driver };
}

export async function loadRulesOf(store: Store, { ruleSetId }: RosterScenario): Promise<Rules> {
  return rulesOf(await findRuleSet(store, ruleSetId));
}

function termsOf(scenario: RosterScenario): RosterTerms {
  return {
    rate: rateOf(scenario),
    driverCost: scenario.driverCost?.toFixed(),
    employerChargesPercent: scenario.employerChargesPercent?.toFixed(),
    spareShare: scenario.sparePercent / 100,
  };
}

export async function auditLines(
  store: Store,
  scenario: RosterScenario,
  lines: RosterLine[],
): Promise<RosterAudit> {
  checkLimit("linesPerRoster", lines.length, "lines in a roster");
  const week = await loadWorkOf(store, scenario);
  const rules = await loadRulesOf(store, scenario);
  await nextTurn();
  return auditRoster(week, rules, { rotating: scenario.rotating, lines }, termsOf(scenario));
}

/** Judges and pays the lines, and stores them, legal or not. It does not make them the current roster. */
export async function storeRoster(
  store: Store,
  scenario: RosterScenario,
  { lines, audit: given, ...input }: NewRoster,
): Promise<Roster> {
  const audit = given ?? (await auditLines(store, scenario, lines));
  return atomically(store, async (transaction) => {
    const roster = await transaction.roster.create({
      data: { ...input, scenarioId: scenario.id, totals: asJson(audit.totals), report: asJson(audit.report) },
    });
    const rowOf = ({ code, days, driver, ...verdict }: AuditedLine, position: number): object => ({
      ...{ rosterId: roster.id, position, code, days, driver },
      legal: verdict.legal,
      verdict,
    });
    await insertRows(transaction, "lines", audit.lines, rowOf, LINES_IN_A_STATEMENT);
    return roster;
  });
}

/** A stored roster's lines, in their order, without their verdicts. */
export function loadLines(store: Store, rosterId: string): Promise<RosterLine[]> {
  return store.line.findMany({
    where: { rosterId },
    select: { code: true, days: true, driver: true },
    orderBy: { position: "asc" },
  }) as Promise<RosterLine[]>;
}

/** With the verdicts and pay that it was stored with. */
export async function loadAudit(
  store: Store,
  roster: Roster,
  { rotating }: RosterScenario,
): Promise<RosterAudit> {
  const rows = await store.line.findMany({ where: { rosterId: roster.id }, orderBy: { position: "asc" } });
  return {
    rotating,
    lines: rows.map(auditedLineOf),
    totals: rosterTotalsOf(roster),
    report: rosterReportOf(roster),
  };
}
