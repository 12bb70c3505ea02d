import type { Schedule } from "../../db/generated/client.js";
import { type CostedSaving, savingBetween, withoutMoney } from "../saving.js";
import { type DutyRow, findDutyRows } from "../schedules/duty-row.js";
import { totalsOf } from "../schedules/store-schedule.js";
import { readHeavily, type Store } from "../store.js";
import { findSchedule } from "./current-schedule.js";
import { type DutyDiff, type DutyDiffKind, diffDuties } from "./diff.js";

export interface ScheduleDiff {
  before: Schedule;
  after: Schedule;
  saving: CostedSaving;
  unchangedCount: number;
  changedCount: number;
  addedCount: number;
  removedCount: number;
  duties: DutyDiff<DutyRow>[];
}

/** Tasks are told apart by their codes, so the two schedules may be of two editions of a timetable. */
export async function diffSchedules(store: Store, beforeId: string, afterId: string): Promise<ScheduleDiff> {
  const before = await findSchedule(store, beforeId, "beforeId");
  const after = await findSchedule(store, afterId, "afterId");
  const dutiesOf = (scheduleId: string): Promise<DutyRow[]> =>
    findDutyRows(store, "scheduleId", [scheduleId]);
  const duties = await readHeavily(store, async () =>
    diffDuties(await dutiesOf(beforeId), await dutiesOf(afterId)),
  );
  const count = (kind: DutyDiffKind): number => duties.filter((duty) => duty.kind === kind).length;
  const saving = savingBetween(totalsOf(before), totalsOf(after));
  return {
    before,
    after,
    saving: before.currency === after.currency ? saving : withoutMoney(saving),
    unchangedCount: count("UNCHANGED"),
    changedCount: count("CHANGED"),
    addedCount: count("ADDED"),
    removedCount: count("REMOVED"),
    duties,
  };
}
