import type { Run, Scenario } from "../../db/generated/client.js";
import { checkLimit } from "../../limits.js";
import { Priority, queueRun } from "../../runs/queue.js";
import { InputError } from "../../timetable/input-error.js";
import { checkChosenDuties } from "../editing/chosen-duties.js";
import { findScenario } from "../scenarios/change-scenario.js";
import { atomically, type Store } from "../store.js";
import { mayReplaceApproved } from "./not-adopted.js";
import { checkedSettings, type RunSettings } from "./run-settings.js";

export interface RunRequest extends RunSettings {
  scenarioId: string;
  replaceApproved?: boolean | null;
  onlyDutyIds?: string[] | null;
  createdBy: string;
}

const QUEUE_LOCK = 72_707_370;

export async function startRun(store: Store, request: RunRequest): Promise<Run> {
  const settings = checkedSettings(request);
  const { scenarioId, createdBy } = request;
  return atomically(store, async (transaction) => {
    const scenario = await holdScenario(transaction, scenarioId);
    const { scheduleId, version: scenarioVersion } = scenario;
    const onlyDutyCodes =
      request.onlyDutyIds && (await checkChosenDuties(transaction, scenario, request.onlyDutyIds));
    const startScheduleId = onlyDutyCodes ? scheduleId : startScheduleOf(scenario, request);
    const parameters = { ...(settings.parameters as object), ...(onlyDutyCodes && { onlyDutyCodes }) };
    const replaceApproved = await mayReplaceApproved(transaction, request, scheduleId);
    await checkQueueHasRoom(transaction, 1);
    const run = {
      ...settings,
      parameters,
      scenarioId,
      scenarioVersion,
      startScheduleId,
      replaceApproved,
      createdBy,
    };
    return queueRun(transaction, run, Priority.SINGLE);
  });
}

/** Finds a scenario, and keeps it from being deleted until the transaction ends. */
export async function holdScenario(transaction: Store, id: string): Promise<Scenario> {
  await transaction.$executeRaw`select from scenarios where id = ${id} for key share`;
  return findScenario(transaction, id);
}

export function startScheduleOf(scenario: Scenario, { fromCurrentSchedule }: RunSettings): string | null {
  if (!fromCurrentSchedule) return null;
  if (scenario.scheduleId) return scenario.scheduleId;
  throw new InputError({
    code: "NO_SCHEDULE",
    message: `The scenario "${scenario.name}" has no schedule to start from.`,
    field: ["fromCurrentSchedule"],
  });
}

/** The lock lasts until the commit, so that requests made together cannot each take the last place. */
export async function checkQueueHasRoom(transaction: Store, newRuns: number): Promise<void> {
  await transaction.$executeRaw`select pg_advisory_xact_lock(${QUEUE_LOCK}::bigint)`;
  const queued = await transaction.run.count({ where: { status: "QUEUED" } });
  checkLimit("queuedRuns", queued + newRuns, "runs waiting in the queue");
}
