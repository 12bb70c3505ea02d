import type { Schedule } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedNote } from "../notes.js";
import { type ScheduleMove, setCurrent } from "../scenarios/change-scenario.js";
import { loadDuties, storeSchedule } from "../schedules/store-schedule.js";
import { atomically, type Store, writeHeavily } from "../store.js";
import { findSchedule, lockIfCurrent } from "./current-schedule.js";
import { checkPinsKept, loadPins } from "./pins.js";
import { type EditRequest, judgeEdits, newViolations } from "./preview-edits.js";

export interface SaveRequest extends EditRequest {
  note?: string | null;
  allowViolations?: boolean | null;
}

export interface RestoreRequest {
  scheduleId: string;
  expectedScheduleId?: string | null;
}

/** Stores the edited duties as a child of the current schedule, and makes the child current. */
export function editSchedule(store: Store, request: SaveRequest, createdBy: string): Promise<Schedule> {
  const note = checkedNote(request.note, "note");
  return writeHeavily(store, async (transaction) => {
    const { id: parentId, scenarioId } = await findSchedule(transaction, request.scheduleId);
    const scenario = await lockIfCurrent(transaction, scenarioId, parentId, ["scheduleId"]);
    const preview = await judgeEdits(transaction, { scheduleId: parentId, edits: request.edits });
    if (preview.duties.length === 0) {
      throw new InputError({ code: "NO_CHANGE", message: "The edits cancel out.", field: ["edits"] });
    }
    const violations = request.allowViolations ? [] : newViolations(preview);
    if (violations.length > 0) {
      throw new InputError(
        violations.map((violation) => ({
          code: "RULE_BROKEN",
          message: `${violation} To save it anyway, set allowViolations.`,
          field: ["edits"],
        })),
      );
    }
    const edited = await storeSchedule(transaction, {
      scenarioId,
      duties: preview.audit.duties,
      audit: preview.audit,
      origin: "EDITED",
      parentId,
      note,
      createdBy,
    });
    await setCurrent(transaction, scenario, edited.id, { how: "EDITED", by: createdBy });
    return edited;
  });
}

/** `fields` name the arguments that gave the schedule seen and the target. */
export function switchTo(
  store: Store,
  target: Schedule,
  seenId: string | null,
  move: ScheduleMove,
  fields: { seen: string; target: string },
): Promise<Schedule> {
  return atomically(store, async (transaction) => {
    const scenario = await lockIfCurrent(transaction, target.scenarioId, seenId, [fields.seen]);
    const pins = await loadPins(transaction, target.scenarioId);
    const before = seenId === null ? [] : await loadDuties(transaction, seenId);
    checkPinsKept(pins, before, await loadDuties(transaction, target.id), [fields.target]);
    await setCurrent(transaction, scenario, target.id, move);
    return transaction.schedule.update({ where: { id: target.id }, data: { archivedAt: null } });
  });
}

/** Makes any schedule in a scenario's history its current one. */
export async function restoreSchedule(store: Store, request: RestoreRequest, by: string): Promise<Schedule> {
  const target = await findSchedule(store, request.scheduleId);
  const fields = { seen: "expectedScheduleId", target: "scheduleId" };
  return switchTo(store, target, request.expectedScheduleId ?? null, { how: "RESTORED", by }, fields);
}

/** Goes back to the current schedule's parent. The undone schedule is kept, so it can be restored. */
export async function undoEdit(store: Store, scheduleId: string, by: string): Promise<Schedule> {
  const { parentId, scenarioId } = await findSchedule(store, scheduleId);
  const parent = parentId === null ? null : await findSchedule(store, parentId);
  if (parent?.scenarioId !== scenarioId) {
    const message = `Schedule ${scheduleId} was not made from an earlier one of its scenario, so there is nothing to undo.`;
    throw new InputError({ code: "NOTHING_TO_UNDO", message, field: ["scheduleId"] });
  }
  return switchTo(
    store,
    parent,
    scheduleId,
    { how: "UNDONE", by },
    { seen: "scheduleId", target: "scheduleId" },
  );
}
