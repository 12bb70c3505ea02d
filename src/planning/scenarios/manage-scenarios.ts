import type { Prisma, Scenario } from "../../db/generated/client.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { InputError } from "../../timetable/input-error.js";
import { deleteUnlessUsed, type Uses } from "../deletion.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { atomically, type Store } from "../store.js";
import { changeScenario, findScenario } from "./change-scenario.js";
import { depotLimitsOf } from "./load-problem.js";
import { changedLimits, checkedLimits, type ScenarioLimits } from "./scenario-settings.js";

export interface ScenarioFilter extends NameFilter {
  timetableId?: string | null;
  ruleSetId?: string | null;
  hasSchedule?: boolean | null;
  inSweep?: boolean | null;
}

function whereSet(isSet?: boolean | null): { not: null } | null | undefined {
  return isSet === true ? { not: null } : isSet === false ? null : undefined;
}

export function listScenarios(store: Store, request: ScenarioFilter & PageRequest): Promise<Page<Scenario>> {
  const where: Prisma.ScenarioWhereInput = {
    ...whereNamed(request),
    timetableId: request.timetableId ?? undefined,
    ruleSetId: request.ruleSetId ?? undefined,
    scheduleId: whereSet(request.hasSchedule),
    sweepId: whereSet(request.inSweep),
  };
  return pageOfTable(store.scenario, where, request);
}

/** Holds off every other change to the scenario, and every new run or schedule of it, until the transaction ends. */
async function lockedScenario(transaction: Store, id: string, field: string[]): Promise<Scenario> {
  await transaction.$executeRaw`SELECT FROM scenarios WHERE id = ${id} FOR UPDATE`;
  return findScenario(transaction, id, field);
}

export interface LimitsChange extends ScenarioLimits {
  scenarioId: string;
  expectedVersion?: number | null;
}

export function setScenarioLimits(store: Store, input: LimitsChange): Promise<Scenario> {
  return atomically(store, async (transaction) => {
    const scenario = await lockedScenario(transaction, input.scenarioId, ["scenarioId"]);
    const limits = changedLimits({ ...scenario, depotLimits: depotLimitsOf(scenario) }, input);
    const columns = await checkedLimits(transaction, scenario.timetableId, limits);
    return changeScenario(transaction, scenario.id, columns, input.expectedVersion);
  });
}

async function usesOf(store: Store, id: string): Promise<Uses> {
  const own = { scenarioId: id };
  const isSide = { OR: [{ baselineId: id }, { candidateId: id }] };
  return {
    "unfinished runs": await store.run.count({ where: { ...own, status: { in: ACTIVE_STATUSES } } }),
    "sign-offs": await store.signOff.count({ where: { schedule: own } }),
    comments: await store.comment.count({ where: { schedule: own } }),
    weeks: await store.week.count({ where: { days: { some: own } } }),
    "savings plans": await store.savingsPlan.count({ where: { dayTypes: { some: isSide } } }),
    sweeps: await store.sweep.count({
      where: { OR: [{ baseScenarioId: id }, { scenarios: { some: { id } } }] },
    }),
    "scenarios that refer to its schedules": await store.scenario.count({
      where: { id: { not: id }, referenceSchedule: own },
    }),
    "runs that started from its schedules": await store.run.count({
      where: { scenarioId: { not: id }, startSchedule: own },
    }),
  };
}

/** Deletes a scenario and its runs. One that has schedules goes only `withSchedules`. */
export function deleteScenario(store: Store, id: string, withSchedules: boolean): Promise<string> {
  return atomically(store, async (transaction) => {
    const { name } = await lockedScenario(transaction, id, ["id"]);
    const own = { scenarioId: id };
    await deleteUnlessUsed(`The scenario "${name}"`, await usesOf(transaction, id), async () => {
      const schedules = await transaction.schedule.count({ where: own });
      if (schedules > 0 && !withSchedules) {
        const message = `The scenario "${name}" has schedules (${schedules}). Archive it, or pass withSchedules: true to delete them with it.`;
        throw new InputError({ code: "IN_USE", message, field: ["withSchedules"] });
      }
      // A scenario, its runs and its schedules point at each other, so the links go first.
      await transaction.scenario.update({
        where: { id },
        data: { scheduleId: null, referenceScheduleId: null },
      });
      await transaction.run.updateMany({ where: own, data: { scheduleId: null, startScheduleId: null } });
      await transaction.schedule.updateMany({ where: own, data: { parentId: null } });
      await transaction.schedule.deleteMany({ where: own });
      await transaction.scenario.delete({ where: { id } });
    });
    return id;
  });
}
