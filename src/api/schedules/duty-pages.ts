import { decodeCursor, NUMBER_CURSOR, type Page, pageAt, pageSize } from "../../planning/paging.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import {
  type DutySelection,
  type SelectedDuties,
  selectDuties,
} from "../../planning/schedules/select-duties.js";
import { groupBy } from "../../timetable/collections.js";
import type { Context } from "../context.js";
import { defineLoader, deletedMeanwhile, dutyById, mustLoad } from "../loaders.js";
import type { DutiesArgs } from "./duties.args.js";

/** A key is a schedule's id, a space and a selection. Schedules asked the same question share a statement. */
const selectedDuties = defineLoader<SelectedDuties | undefined>(async ({ db }, keys) => {
  const found = new Map<string, SelectedDuties>();
  const bySelection = groupBy(keys, (key) => key.slice(key.indexOf(" ") + 1));
  for (const [selection, group] of bySelection) {
    const scheduleIds = group.map((key) => key.slice(0, key.indexOf(" ")));
    for (const selected of await selectDuties(db, scheduleIds, JSON.parse(selection))) {
      found.set(`${selected.scheduleId} ${selection}`, selected);
    }
  }
  return keys.map((key) => found.get(key));
});

export async function pageOfDuties(
  context: Context,
  scheduleId: string,
  args: DutiesArgs,
): Promise<Page<DutyRow>> {
  const selection: DutySelection = {
    filter: args.filter ?? {},
    sortBy: args.sortBy ?? "POSITION",
    descending: args.descending ?? false,
    offset: Number(decodeCursor(args, NUMBER_CURSOR) ?? 0),
    size: pageSize(args),
  };
  const selected = await selectedDuties(context, `${scheduleId} ${JSON.stringify(selection)}`);
  if (!selected) throw deletedMeanwhile(scheduleId);
  const duties = await Promise.all(selected.ids.map((id) => mustLoad(dutyById, context, id)));
  return pageAt(selection.offset, duties, selected.totalCount);
}
