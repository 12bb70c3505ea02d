// Comparisons and savings with all that they rest on, which the API works out only when asked.
import type { ExportedComparison, ExportedSavings } from "../../formats/export/saving-files.js";
import { type Comparison, compareScenarios } from "../compare-scenarios.js";
import { loadConditions } from "../comparisons/conditions.js";
import { splitSaving } from "../comparisons/split.js";
import { outlayOf } from "../saving.js";
import { reportSavings, type SavingsRequest, splitSavings } from "../savings/report-savings.js";
import type { Store } from "../store.js";

async function withDetails(store: Store, comparison: Comparison): Promise<ExportedComparison> {
  return {
    ...comparison,
    baselineOutlay: outlayOf(comparison.baselineTotals),
    candidateOutlay: outlayOf(comparison.candidateTotals),
    baselineConditions: await loadConditions(store, comparison.baseline.schedule.id),
    candidateConditions: await loadConditions(store, comparison.candidate.schedule.id),
    split: await splitSaving(store, comparison),
  };
}

/** One after another, so that others' heavy work gets its turn between them. */
export async function loadExportedComparisons(
  store: Store,
  baselineId: string,
  candidateIds: string[],
): Promise<ExportedComparison[]> {
  const detailed: ExportedComparison[] = [];
  for (const comparison of await compareScenarios(store, baselineId, candidateIds))
    detailed.push(await withDetails(store, comparison));
  return detailed;
}

export async function loadExportedSavings(store: Store, request: SavingsRequest): Promise<ExportedSavings> {
  const report = await reportSavings(store, request);
  const dayTypes: ExportedSavings["dayTypes"] = [];
  for (const span of report.dayTypes)
    dayTypes.push({ ...span, comparison: await withDetails(store, span.dayType.comparison) });
  return { ...report, dayTypes, split: await splitSavings(store, report) };
}
