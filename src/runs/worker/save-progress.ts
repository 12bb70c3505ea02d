import type { Transaction } from "../../db/database.js";
import type { ProcedureStep } from "../../solver/problem.js";
import { recordEvent } from "../run-events.js";
import type { ScenarioStore } from "../scenario-store.js";
import type { Lease } from "./lease.js";

/** What the solver has reported since the last save. */
export interface Unsaved {
  solution?: unknown;
  lowerBound?: number;
  steps: ProcedureStep[];
}

/**
 * Stores what is news to the database, as one event. Comparing with what is stored keeps repeats out of
 * the stream, both after a resume and when a commit went through but its answer was lost.
 */
export async function saveProgress(
  tx: Transaction,
  lease: Lease,
  store: ScenarioStore,
  { solution, lowerBound, steps }: Unsaved,
): Promise<void> {
  const runId = lease.run.id;
  // The slow part comes before the run is locked, so that it holds up neither a heartbeat nor a cancel.
  const improvement = solution === undefined ? null : await store.storeIfBetter(tx, lease.run, solution);
  if (steps.length > 0) await insertSteps(tx, runId, steps);
  const run = await lease.hold(tx);

  const rises =
    Number.isFinite(lowerBound) && (run.lowerBound === null || Number(lowerBound) > run.lowerBound);
  const bound = rises ? { lowerBound } : {};
  if (improvement) {
    const improved = await recordEvent(tx, runId, "IMPROVEMENT", { ...bound, ...improvement });
    await store.discardSuperseded(tx, improved);
  } else if (rises) {
    await recordEvent(tx, runId, "LOWER_BOUND", bound);
  }
}

/** As one JSON value, since `createMany` takes most of a second over thousands of rows. */
async function insertSteps(tx: Transaction, runId: string, steps: ProcedureStep[]): Promise<void> {
  const rows = JSON.stringify(steps.map((step) => ({ ...step, runId })));
  await tx.$executeRaw`
    insert into procedure_steps select * from jsonb_populate_recordset(null::procedure_steps, ${rows}::text::jsonb)
    on conflict do nothing`;
}
