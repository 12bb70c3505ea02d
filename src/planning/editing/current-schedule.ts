import type { Scenario, Schedule } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { changeScenario, describeChange, scheduleChangeOf } from "../scenarios/change-scenario.js";
import { required, type Store } from "../store.js";

export function findSchedule(store: Store, id: string, field = "scheduleId"): Promise<Schedule> {
  return required(store.schedule.findUnique({ where: { id } }), "schedule", id, [field]);
}

/**
 * Locks the scenario until the transaction ends, and throws CONFLICT unless `seenId` is its current schedule.
 * The update takes the lock before the comparison, so of two planners who saw the same schedule one is refused.
 */
export async function lockIfCurrent(
  transaction: Store,
  scenarioId: string,
  seenId: string | null,
  field: string[],
): Promise<Scenario> {
  const scenario = await changeScenario(transaction, scenarioId, {});
  if (scenario.scheduleId === seenId) return scenario;
  const change = scheduleChangeOf(scenario);
  const instead = scenario.scheduleId
    ? `It is now ${scenario.scheduleId}${change ? `, ${describeChange(change)}` : ""}. Read it, then retry.`
    : "There is none.";
  const message = `The current schedule of scenario "${scenario.name}" is not the one you expected. ${instead}`;
  throw new InputError({ code: "CONFLICT", message, field });
}
