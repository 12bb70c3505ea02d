import type { Week } from "../../db/generated/client.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { deleteUnlessUsed } from "../deletion.js";
import { type FileSource, loadFile } from "../imports/file-source.js";
import { atInputFields } from "../imports/import-files.js";
import { readInThread } from "../imports/read-in-thread.js";
import { checkedName } from "../names.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { asJson, required, type Store } from "../store.js";

export interface NewWeek {
  name: string;
  days: { weekdays: Weekday[]; scenarioId: string }[];
  createdBy: string;
}

export function findWeek(store: Store, id: string, field = ["weekId"]): Promise<Week> {
  return required(store.week.findUnique({ where: { id } }), "week", id, field);
}

export function listWeeks(store: Store, request: NameFilter & PageRequest): Promise<Page<Week>> {
  return pageOfTable(store.week, whereNamed(request), request);
}

/** Each day takes its scenario's current schedule, or waits for the scenario's run if one is unfinished. */
export async function createWeek(store: Store, { name, days, createdBy }: NewWeek): Promise<Week> {
  const scenarios = await store.scenario.findMany({
    where: { id: { in: days.map((day) => day.scenarioId) } },
    include: { runs: { where: { status: { in: ACTIVE_STATUSES } }, select: { id: true } } },
  });
  const faults = new FaultList();
  const taken = new Set<Weekday>();
  const rows = days.flatMap(({ weekdays, scenarioId }, index) => {
    const scenario = scenarios.find(({ id }) => id === scenarioId);
    const field = ["days", index, "scenarioId"];
    if (!scenario) faults.add("NOT_FOUND", `There is no scenario with the id ${quoted(scenarioId)}.`, field);
    else if (scenario.scheduleId === null && scenario.runs.length === 0) {
      const message = `The scenario ${quoted(scenario.name)} has no schedule yet. Start a run or import one.`;
      faults.add("NO_SCHEDULE", message, field);
    }
    const scheduleId = scenario?.runs.length === 0 ? scenario.scheduleId : null;
    return weekdays.map((weekday) => {
      if (taken.has(weekday)) {
        faults.add("DUPLICATE_WEEKDAY", `${weekday} is given twice.`, ["days", index, "weekdays"]);
      }
      taken.add(weekday);
      return { weekday: WEEKDAYS.indexOf(weekday), scenarioId, scheduleId };
    });
  });
  if (rows.length === 0) faults.add("MISSING_VALUE", "Give a scenario for at least one weekday.", ["days"]);
  faults.throwIfAny();
  const sample = scenarios.every((scenario) => scenario.sample);
  return store.week.create({
    data: { name: checkedName(name), createdBy, sample, days: { createMany: { data: rows } } },
  });
}

export async function importWeek(
  store: Store,
  input: FileSource & { name: string; createdBy: string },
): Promise<Week> {
  const name = checkedName(input.name);
  let fileName = "";
  const reading = readInThread(async () => {
    const file = await loadFile(store, input);
    fileName = file.name;
    return { kind: "week", file } as const;
  });
  const { week, warnings } = await atInputFields(input, reading);
  const table = { create: { duties: asJson(week) } };
  return store.week.create({
    data: { name, fileName, warnings: asJson(warnings), createdBy: input.createdBy, table },
  });
}

export async function deleteWeek(store: Store, id: string): Promise<string> {
  const { name } = await findWeek(store, id, ["id"]);
  const uses = { "roster scenarios": await store.rosterScenario.count({ where: { weekId: id } }) };
  await deleteUnlessUsed(`The week ${quoted(name)}`, uses, () => store.week.deleteMany({ where: { id } }));
  return id;
}
