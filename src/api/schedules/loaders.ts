import { type DutyRow, findDutyRows } from "../../planning/schedules/duty-row.js";
import { loadTimetable } from "../../planning/timetables/load-timetable.js";
import { holdersOf } from "../../rules/pieces.js";
import { groupBy } from "../../timetable/collections.js";
import type { Timetable } from "../../timetable/timetable.js";
import { defineLoader, type Loader, mustLoad, scheduleById } from "../loaders.js";

const wholeTimetable = defineLoader(({ db }, ids) => Promise.all(ids.map((id) => loadTimetable(db, id))));

export const timetableOfSchedule: Loader<Timetable> = async (context, scheduleId) =>
  wholeTimetable(context, (await mustLoad(scheduleById, context, scheduleId)).timetableId);

/** By task code, the duty that holds it. */
export const holdersInSchedule: Loader<Map<string, DutyRow>> = defineLoader(async ({ db }, ids) => {
  const duties = groupBy(await findDutyRows(db, "scheduleId", ids), (duty) => duty.scheduleId);
  return ids.map((id) => holdersOf(duties.get(id) ?? []));
});
