import type { Pin, Schedule } from "../../db/generated/client.js";
import type { Rules } from "../../rules/rule-set.js";
import { BlockWork } from "../../timetable/block-work.js";
import type { Task, Timetable } from "../../timetable/timetable.js";
import { type DutyRow, findDutyRows } from "../schedules/duty-row.js";
import { rulesOf } from "../schedules/store-schedule.js";
import { required, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { loadPins } from "./pins.js";

/** A schedule with everything that a change to it is judged by. */
export interface Workspace {
  schedule: Schedule;
  duties: DutyRow[];
  pins: Pin[];
  rules: Rules;
  timetable: Timetable;
  tasks: Map<string, Task>;
  work: BlockWork;
}

export async function loadWorkspace(store: Store, scheduleId: string): Promise<Workspace> {
  const { ruleSet, ...schedule } = await required(
    store.schedule.findUnique({
      where: { id: scheduleId },
      include: { ruleSet: true },
    }),
    "schedule",
    scheduleId,
    ["scheduleId"],
  );
  const timetable = await loadTimetable(store, schedule.timetableId);
  return {
    schedule,
    duties: await findDutyRows(store, "scheduleId", [scheduleId]),
    pins: await loadPins(store, schedule.scenarioId),
    rules: rulesOf(ruleSet),
    timetable,
    tasks: new Map(timetable.tasks.map((task) => [task.code, task])),
    work: BlockWork.of(timetable),
  };
}
