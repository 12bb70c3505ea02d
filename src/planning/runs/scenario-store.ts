import type { Pin } from "../../db/generated/client.js";
import type { DutyToAudit } from "../../rules/audit-report.js";
import type { ScenarioStore } from "../../runs/scenario-store.js";
import { solveOptionsOf } from "../../runs/solve-options.js";
import type { Solution, TaskCodes } from "../../solver/problem.js";
import { inheritCodes, loadChoice, withKept } from "../editing/chosen-duties.js";
import { loadPins, pinOf } from "../editing/pins.js";
import { loadProblem } from "../scenarios/load-problem.js";
import { storeSchedule } from "../schedules/store-schedule.js";
import { adoptResult } from "./adoption.js";
import { beatsStored, findingsOf, keepProofs } from "./beats-stored.js";
import { discardUnlessUsed } from "./discard.js";

export const scenarioStore: ScenarioStore<Solution> = {
  isReady: async () => true,
  loadJob: async (store, run) => {
    const problem = await loadProblem(store, run.scenarioId as string, run.scheduleId ?? run.startScheduleId);
    const choice = await loadChoice(store, run);
    if (choice) problem.pinned = withKept(problem.pinned ?? [], choice.kept);
    if (problem.pinned?.length || problem.maxDuties || problem.depotLimits) {
      await store.run.updateMany({ where: { id: run.id }, data: { restricted: true } });
    }
    return { solver: "schedule", problem, options: solveOptionsOf(run) };
  },
  storeIfBetter: async (store, run, solution) => {
    const { id: runId, createdBy } = run;
    if (!(await beatsStored(store, runId, solution))) {
      await keepProofs(store, runId, solution);
      return null;
    }
    const scenarioId = run.scenarioId as string;
    const choice = await loadChoice(store, run);
    const duties = choice
      ? inheritCodes(solution.duties, choice.all)
      : numberDuties(solution.duties, await loadPins(store, scenarioId));
    // Solving a few duties again is an edit of sorts, and can be undone like one.
    const parentId = choice && run.startScheduleId;
    const schedule = await storeSchedule(store, {
      scenarioId,
      duties,
      origin: "SOLVED",
      parentId,
      runId,
      createdBy,
    });
    return { scheduleId: schedule.id, ...findingsOf(solution) };
  },
  discardSuperseded: async (store, run) => {
    const where = { runId: run.id, id: { not: run.scheduleId ?? "" }, name: null };
    await discardUnlessUsed(
      store,
      store.schedule,
      await store.schedule.findMany({ where, select: { id: true } }),
    );
  },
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
