import type { Prisma, Scenario, ScheduleOrigin } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { asJson, required, type Store } from "../store.js";

/** How a schedule came to be its scenario's current one, and at whose word. */
export interface ScheduleMove {
  how: ScheduleOrigin | "RESTORED" | "UNDONE" | "ADOPTED";
  by: string;
}

export interface ScheduleChange extends ScheduleMove {
  at: string;
  /** The scenario's, once changed. */
  version: number;
}

const HOW: Record<ScheduleMove["how"], string> = {
  SOLVED: "solved in a run started by",
  IMPORTED: "imported by",
  EDITED: "edited by",
  COPIED: "copied by",
  RESTORED: "restored by",
  UNDONE: "brought back in an undo by",
  ADOPTED: "adopted by",
};

export function scheduleChangeOf(scenario: Pick<Scenario, "scheduleChange">): ScheduleChange | null {
  return scenario.scheduleChange as ScheduleChange | null;
}

export function describeChange({ how, by, at }: ScheduleChange): string {
  return `${HOW[how]} ${by} at ${at}`;
}

export function findScenario(store: Store, id: string, field: string[] = ["scenarioId"]): Promise<Scenario> {
  return required(store.scenario.findUnique({ where: { id } }), "scenario", id, field);
}

/** Holds off every change to the scenario, and every decision on its schedules, until the transaction ends. */
export async function lockScenario(transaction: Store, id: string): Promise<Scenario> {
  await transaction.$executeRaw`select from scenarios where id = ${id} for no key update`;
  return findScenario(transaction, id);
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
  const scenario = await findScenario(store, id);
  const { name, version } = scenario;
  const change = scheduleChangeOf(scenario);
  const who =
    change && change.version > Number(expectedVersion) ? ` Its schedule was ${describeChange(change)}.` : "";
  const message = `The scenario "${name}" is at version ${version}, not ${expectedVersion}: it was changed after you read it.${who} Read it again, then retry.`;
  throw new InputError({ code: "CONFLICT", message, field: ["expectedVersion"] });
}

/** For a scenario that the caller has just made or changed, and so holds at its new version. */
export function setCurrent(
  transaction: Store,
  { id, version }: Scenario,
  scheduleId: string,
  move: ScheduleMove,
): Promise<Scenario> {
  const change: ScheduleChange = { ...move, at: new Date().toISOString(), version };
  return transaction.scenario.update({ where: { id }, data: { scheduleId, scheduleChange: asJson(change) } });
}

export async function makeCurrent(
  transaction: Store,
  scenarioId: string,
  scheduleId: string,
  move: ScheduleMove,
  expectedVersion?: number | null,
): Promise<Scenario> {
  return setCurrent(
    transaction,
    await changeScenario(transaction, scenarioId, {}, expectedVersion),
    scheduleId,
    move,
  );
}
