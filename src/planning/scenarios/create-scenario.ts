import type { Scenario } from "../../db/generated/client.js";
import { findSchedule } from "../editing/current-schedule.js";
import { checkedName, nameWithSuffix } from "../names.js";
import { loadDuties, storeSchedule } from "../schedules/store-schedule.js";
import { required, type Store, writeHeavily } from "../store.js";
import { findScenario, setCurrent } from "./change-scenario.js";
import { depotLimitsOf } from "./load-problem.js";
import {
  changedLimits,
  changedRate,
  checkedLimits,
  checkedRate,
  type Rate,
  type ScenarioLimits,
} from "./scenario-settings.js";

export interface NewScenario extends Rate, ScenarioLimits {
  name: string;
  timetableId: string;
  ruleSetId: string;
  createdBy: string;
}

export async function createScenario(store: Store, input: NewScenario): Promise<Scenario> {
  const { timetableId, ruleSetId, createdBy } = input;
  const name = checkedName(input.name);
  const rate = checkedRate(input);
  const { sample } = await required(
    store.timetable.findUnique({ where: { id: timetableId }, select: { sample: true } }),
    "timetable",
    timetableId,
    ["timetableId"],
  );
  await required(
    store.ruleSet.findUnique({ where: { id: ruleSetId }, select: { id: true } }),
    "rule set",
    ruleSetId,
    ["ruleSetId"],
  );
  const limits = await checkedLimits(store, timetableId, input);
  return store.scenario.create({
    data: { name, timetableId, ruleSetId, createdBy, sample, ...rate, ...limits },
  });
}

/** An absent field is taken from the original. */
export interface ScenarioCopy extends Rate, ScenarioLimits {
  id: string;
  createdBy: string;
  name?: string | null;
  timetableId?: string | null;
  ruleSetId?: string | null;
  /** Absent: true. */
  withSchedule?: boolean | null;
}

/** Pins and the current schedule name one timetable's tasks, so a copy for another takes neither. */
export function copyScenario(store: Store, input: ScenarioCopy): Promise<Scenario> {
  return writeHeavily(store, async (transaction) => {
    const original = await findScenario(transaction, input.id, ["id"]);
    const copy = await createScenario(transaction, {
      ...changedLimits({ ...original, depotLimits: depotLimitsOf(original) }, input),
      name: input.name ?? nameWithSuffix(original.name, " (copy)"),
      timetableId: input.timetableId ?? original.timetableId,
      ruleSetId: input.ruleSetId ?? original.ruleSetId,
      ...changedRate(original, input),
      createdBy: input.createdBy,
    });
    if (copy.timetableId !== original.timetableId) return copy;

    const pins = await transaction.pin.findMany({
      where: { scenarioId: original.id },
      select: { code: true, taskCodes: true, createdBy: true },
      orderBy: { id: "asc" },
    });
    await transaction.pin.createMany({ data: pins.map((pin) => ({ ...pin, scenarioId: copy.id })) });
    if (original.scheduleId === null || input.withSchedule === false) return copy;

    const source = await findSchedule(transaction, original.scheduleId);
    const schedule = await storeSchedule(transaction, {
      scenarioId: copy.id,
      duties: await loadDuties(transaction, original.scheduleId),
      origin: "COPIED",
      sourceId: source.id,
      sourceOrigin: source.sourceOrigin ?? source.origin,
      createdBy: input.createdBy,
    });
    return setCurrent(transaction, copy, schedule.id, { how: "COPIED", by: input.createdBy });
  });
}
