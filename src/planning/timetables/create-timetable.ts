import type { Timetable as TimetableRow } from "../../db/generated/client.js";
import { buildDrivenTimetable, type TimetableDraft } from "../../timetable/build-timetable.js";
import { groupBy } from "../../timetable/collections.js";
import { checkedName } from "../names.js";
import type { Store } from "../store.js";
import { storeTimetable } from "./store-timetable.js";

export interface TypedTimetable extends TimetableDraft {
  name: string;
  createdBy: string;
  sample?: boolean;
}

/** Checks typed input, cuts its blocks into tasks and stores it. */
export async function createTimetable(
  store: Store,
  { name, createdBy, sample, ...draft }: TypedTimetable,
): Promise<TimetableRow> {
  checkedName(name);
  const { timetable, cuts } = buildDrivenTimetable(draft);
  const duties = [...groupBy(cuts, ({ duty }) => duty)].flatMap(([code, own]) =>
    code === null ? [] : { code, taskCodes: own.map(({ task }) => task.code) },
  );
  return storeTimetable(store, { name, createdBy, sample, timetable, duties });
}
