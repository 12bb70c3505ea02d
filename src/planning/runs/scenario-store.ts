import type { Pin, Run } from "../../db/generated/client.js";
import type { DutyToAudit } from "../../rules/audit-report.js";
import type { ScenarioStore } from "../../runs/scenario-store.js";
import type { TaskCodes } from "../../solver/problem.js";
import { loadPins, pinOf } from "../editing/pins.js";
import { makeCurrent } from "../scenarios/change-scenario.js";
import { loadProblem } from "../scenarios/load-problem.js";
import { loadDuties, storeSchedule } from "../schedules/store-schedule.js";
import { isForeignKeyViolation, type Store } from "../store.js";

export const scenarioStore: ScenarioStore = {
  loadProblem: (store, run) => loadProblem(store, run.scenarioId, run.scheduleId ?? run.startScheduleId),
  storeSchedule: async (store, { id: runId, scenarioId, createdBy }, solution) => {
    const duties = numberDuties(solution.duties, await loadPins(store, scenarioId));
    return (await storeSchedule(store, { scenarioId, duties, origin: "SOLVED", runId, createdBy })).id;
  },
  discardSuperseded,
  adopt,
};

/** Numbers duties from 1 in the order given. A pinned duty keeps the code that its drivers know. */
export function numberDuties(duties: TaskCodes[], pins: Pin[]): DutyToAudit[] {
  const reserved = new Set(pins.map((pin) => pin.code));
  const given = new Set<string>();
  let number = 0;
  return duties.map((taskCodes) => {
    let code = pinOf({ code: "", taskCodes }, pins)?.code;
    // Pins made on different schedules can have the same code.
    if (code === undefined || given.has(code)) {
      do code = String(++number);
      while (reserved.has(code));
    }
    given.add(code);
    return { code, taskCodes };
  });
}

/** The foreign keys know everything that can rest on a schedule, so they are left to say what stays. */
async function discardSuperseded(transaction: Store, run: Run): Promise<void> {
  const superseded = await transaction.schedule.findMany({
    where: { runId: run.id, id: { not: run.scheduleId ?? "" }, name: null },
    select: { id: true },
  });
  for (const { id } of superseded) {
    await transaction.$executeRaw`savepoint discard`;
    try {
      await transaction.schedule.deleteMany({ where: { id } });
    } catch (error) {
      if (!isForeignKeyViolation(error)) throw error;
      await transaction.$executeRaw`rollback to discard`;
    }
  }
}

async function adopt(transaction: Store, run: Run): Promise<string | null> {
  const scheduleId = run.scheduleId as string;
  await transaction.$executeRaw`select from scenarios where id = ${run.scenarioId} for no key update`;
  const { schedule: current } = await transaction.scenario.findUniqueOrThrow({
    where: { id: run.scenarioId },
    select: { schedule: { select: { origin: true, createdAt: true } } },
  });
  const kept = "so this run's schedule was kept without becoming the scenario's current one.";
  if (current && current.origin !== "SOLVED" && current.createdAt > run.createdAt) {
    return `A planner changed the scenario's schedule meanwhile, ${kept}`;
  }
  const pins = await loadPins(transaction, run.scenarioId);
  if (pins.length > 0) {
    const held = new Set((await loadDuties(transaction, scheduleId)).map((duty) => pinOf(duty, pins)));
    const lost = pins.find((pin) => !held.has(pin));
    if (lost) return `Duty "${lost.code}" was pinned meanwhile, ${kept}`;
  }
  await makeCurrent(transaction, run.scenarioId, scheduleId);
  return null;
}
