import type { Scenario, Schedule } from "../db/generated/client.js";
import { checkLimit } from "../limits.js";
import type { AuditTotals, Saving } from "../rules/audit-report.js";
import { InputError } from "../timetable/input-error.js";
import { savingBetween, withoutMoney } from "./saving.js";
import { totalsOf } from "./schedules/store-schedule.js";
import { notFound, type Store } from "./store.js";

/** A scenario with what a comparison needs of it. */
export type Side = Scenario & { schedule: Schedule; timetable: { workDigest: string; tripCount: number } };

export interface ComparisonWarning {
  code: "DIFFERENT_WORK" | "VIOLATIONS" | "UNCOVERED_TASKS" | "MIXED_CURRENCIES" | "DIFFERENT_RATES";
  message: string;
}

export interface Comparison {
  baseline: Side;
  candidate: Side;
  baselineTotals: AuditTotals;
  candidateTotals: AuditTotals;
  perDay: Saving;
  warnings: ComparisonWarning[];
}

/** Reads scenarios at once. The function it returns throws NOT_FOUND or NO_SCHEDULE at the path it is given. */
export async function loadSides(store: Store, ids: string[]): Promise<(id: string, field: string[]) => Side> {
  const scenarios = await store.scenario.findMany({
    where: { id: { in: ids } },
    include: { schedule: true, timetable: { select: { workDigest: true, tripCount: true } } },
  });
  const byId = new Map(scenarios.map((scenario) => [scenario.id, scenario]));
  return (id, field) => {
    const scenario = byId.get(id);
    if (!scenario) throw notFound("scenario", id, field);
    const { schedule } = scenario;
    if (schedule) return { ...scenario, schedule };
    const message = `The scenario "${scenario.name}" has no schedule yet. Start a run or import one.`;
    throw new InputError({ code: "NO_SCHEDULE", message, field });
  };
}

function warningsOfSide(role: string, side: Side): ComparisonWarning[] {
  const { violationCount, uncoveredTaskCount } = totalsOf(side.schedule);
  const subject = `The ${role}, "${side.name}",`;
  const warnings: ComparisonWarning[] = [];
  if (violationCount > 0) {
    const message = `${subject} has violations (${violationCount}), so its cost is not that of a legal schedule.`;
    warnings.push({ code: "VIOLATIONS", message });
  }
  if (uncoveredTaskCount > 0) {
    const message = `${subject} leaves tasks uncovered (${uncoveredTaskCount}), and pays nobody for them.`;
    warnings.push({ code: "UNCOVERED_TASKS", message });
  }
  return warnings;
}

function rateWarning(baseline: Side, candidate: Side): ComparisonWarning | null {
  if (baseline.hourlyRate === null || candidate.hourlyRate === null) return null;
  if (baseline.currency !== candidate.currency) {
    const [one, other] = [baseline, candidate].map((side) => side.currency ?? "no stated currency");
    const message = `The baseline is paid in ${one} and the candidate in ${other}, so money is not compared.`;
    return { code: "MIXED_CURRENCIES", message };
  }
  if (baseline.hourlyRate.equals(candidate.hourlyRate)) return null;
  const message = `The baseline pays ${baseline.hourlyRate} an hour and the candidate ${candidate.hourlyRate}, so part of the money saved is not the schedule's doing.`;
  return { code: "DIFFERENT_RATES", message };
}

/** Why the difference between two sides may not be a saving. */
export function comparisonWarnings(baseline: Side, candidate: Side): ComparisonWarning[] {
  const warnings: ComparisonWarning[] = [];
  if (baseline.timetable.workDigest !== candidate.timetable.workDigest) {
    const message = `The two sides cover different work: the baseline's ${baseline.timetable.tripCount} trips and the candidate's ${candidate.timetable.tripCount} differ in times or places.`;
    warnings.push({ code: "DIFFERENT_WORK", message });
  }
  warnings.push(...warningsOfSide("baseline", baseline), ...warningsOfSide("candidate", candidate));
  const rates = rateWarning(baseline, candidate);
  return rates ? [...warnings, rates] : warnings;
}

function compareSides(baseline: Side, candidate: Side): Comparison {
  const baselineTotals = totalsOf(baseline.schedule);
  const candidateTotals = totalsOf(candidate.schedule);
  const saved = savingBetween(baselineTotals, candidateTotals);
  const perDay = baseline.currency === candidate.currency ? saved : withoutMoney(saved);
  const warnings = comparisonWarnings(baseline, candidate);
  return { baseline, candidate, baselineTotals, candidateTotals, perDay, warnings };
}

/** Each candidate's current schedule against the baseline's, from stored totals alone. */
export async function compareScenarios(
  store: Store,
  baselineId: string,
  candidateIds: string[],
): Promise<Comparison[]> {
  checkLimit("pageSize", candidateIds.length, "candidates in a comparison", ["candidateIds"]);
  const side = await loadSides(store, [baselineId, ...candidateIds]);
  const baseline = side(baselineId, ["baselineId"]);
  return candidateIds.map((id, index) => compareSides(baseline, side(id, ["candidateIds", String(index)])));
}
