import type { Prisma, Scenario } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { required, type Store } from "../store.js";

export function findScenario(store: Store, id: string, field: string[] = ["scenarioId"]): Promise<Scenario> {
  return required(store.scenario.findUnique({ where: { id } }), "scenario", id, field);
}

/**
 * Changes what a scenario plans with, and raises its version. Given `expectedVersion`, it throws CONFLICT if
 * anyone has changed the scenario since; the check and the change are one statement.
 */
export async function changeScenario(
  store: Store,
  id: string,
  data: Prisma.ScenarioUncheckedUpdateManyInput,
  expectedVersion?: number | null,
): Promise<Scenario> {
  const [changed] = await store.scenario.updateManyAndReturn({
    where: { id, version: expectedVersion ?? undefined },
    data: { ...data, version: { increment: 1 } },
  });
  if (changed) return changed;
  const { name, version } = await findScenario(store, id);
  const message = `The scenario "${name}" is at version ${version}, not ${expectedVersion}: it was changed after you read it. Read it again, then retry.`;
  throw new InputError({ code: "CONFLICT", message, field: ["expectedVersion"] });
}

export function makeCurrent(
  store: Store,
  scenarioId: string,
  scheduleId: string,
  expectedVersion?: number | null,
): Promise<Scenario> {
  return changeScenario(store, scenarioId, { scheduleId }, expectedVersion);
}
