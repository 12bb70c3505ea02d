import type { Scenario } from "../../db/generated/client.js";
import type { Problem, TaskCodes } from "../../solver/problem.js";
import { rulesWithCosts } from "../costs.js";
import { loadDuties, rulesOf } from "../schedules/store-schedule.js";
import { required, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";

export type DepotLimit = NonNullable<Problem["depotLimits"]>[number];

export function depotLimitsOf(scenario: Pick<Scenario, "depotLimits">): DepotLimit[] {
  return scenario.depotLimits as DepotLimit[];
}

/** Everything that the scenario asks of a solver, starting from the given schedule if there is one. */
export async function loadProblem(
  store: Store,
  scenarioId: string,
  startScheduleId?: string | null,
): Promise<Problem> {
  const scenario = await required(
    store.scenario.findUnique({
      where: { id: scenarioId },
      include: { ruleSet: true, pins: { orderBy: { id: "asc" } } },
    }),
    "scenario",
    scenarioId,
    ["scenarioId"],
  );
  const timetable = await loadTimetable(store, scenario.timetableId);
  const known = new Set(timetable.tasks.map((task) => task.code));

  // A reference schedule may be of an earlier timetable, with tasks that this one no longer has.
  const dutiesOf = async (scheduleId: string): Promise<TaskCodes[]> =>
    (await loadDuties(store, scheduleId))
      .map((duty) => duty.taskCodes.filter((code) => known.has(code)))
      .filter((codes) => codes.length > 0);

  const { referenceScheduleId, referenceChangeMinutes } = scenario;
  const depotLimits = depotLimitsOf(scenario);
  return {
    timetable,
    rules: rulesWithCosts(rulesOf(scenario.ruleSet), scenario),
    pinned: scenario.pins.map((duty) => duty.taskCodes),
    warmStart: startScheduleId ? await dutiesOf(startScheduleId) : undefined,
    maxDuties: scenario.maxDuties ?? undefined,
    depotLimits: depotLimits.length > 0 ? depotLimits : undefined,
    reference: referenceScheduleId
      ? { duties: await dutiesOf(referenceScheduleId), changeMinutes: referenceChangeMinutes ?? 0 }
      : undefined,
  };
}
