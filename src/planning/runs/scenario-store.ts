import type { Pin, Run } from "../../db/generated/client.js";
import type { DutyToAudit } from "../../rules/audit-report.js";
import type { ScenarioStore } from "../../runs/scenario-store.js";
import type { TaskCodes } from "../../solver/problem.js";
import { loadPins, pinOf } from "../editing/pins.js";
import { loadProblem } from "../scenarios/load-problem.js";
import { storeSchedule } from "../schedules/store-schedule.js";
import { isForeignKeyViolation, type Store } from "../store.js";
import { adoptResult } from "./adoption.js";

export const scenarioStore: ScenarioStore = {
  loadProblem: async (store, run) => {
    const problem = await loadProblem(store, run.scenarioId, run.scheduleId ?? run.startScheduleId);
    if (problem.pinned?.length || problem.maxDuties || problem.depotLimits) {
      await store.run.updateMany({ where: { id: run.id }, data: { restricted: true } });
    }
    return problem;
  },
  storeSchedule: async (store, { id: runId, scenarioId, createdBy }, solution) => {
    const duties = numberDuties(solution.duties, await loadPins(store, scenarioId));
    return (await storeSchedule(store, { scenarioId, duties, origin: "SOLVED", runId, createdBy })).id;
  },
  discardSuperseded,
  adopt: adoptResult,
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
