import type { Schedule } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedNote } from "../notes.js";
import { loadDuties, storeSchedule } from "../schedules/store-schedule.js";
import { atomically, type Store } from "../store.js";
import { findSchedule, lockIfCurrent } from "./current-schedule.js";
import { checkPinsKept, loadPins } from "./pins.js";
import { type EditRequest, judgeEdits, newViolations } from "./preview-edits.js";
import { loadWorkspace } from "./workspace.js";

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
  return atomically(store, async (transaction) => {
    const { id: parentId, scenarioId } = await findSchedule(transaction, request.scheduleId);
    await lockIfCurrent(transaction, scenarioId, parentId, ["scheduleId"]);
    const preview = await judgeEdits(await loadWorkspace(transaction, parentId), request.edits);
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
    const duties = preview.draft;
    const edited = await storeSchedule(transaction, {
      scenarioId,
      duties,
      origin: "EDITED",
      parentId,
      note,
      createdBy,
    });
    await transaction.scenario.update({ where: { id: scenarioId }, data: { scheduleId: edited.id } });
    return edited;
  });
}

function switchTo(
  store: Store,
  target: Schedule,
  seenId: string | null,
  seenField: string,
): Promise<Schedule> {
  return atomically(store, async (transaction) => {
    await lockIfCurrent(transaction, target.scenarioId, seenId, [seenField]);
    const pins = await loadPins(transaction, target.scenarioId);
    const before = seenId === null ? [] : await loadDuties(transaction, seenId);
    checkPinsKept(pins, before, await loadDuties(transaction, target.id), ["scheduleId"]);
    await transaction.scenario.update({ where: { id: target.scenarioId }, data: { scheduleId: target.id } });
    return transaction.schedule.update({ where: { id: target.id }, data: { archivedAt: null } });
  });
}

/** Makes any schedule in a scenario's history its current one. */
export async function restoreSchedule(store: Store, request: RestoreRequest): Promise<Schedule> {
  const target = await findSchedule(store, request.scheduleId);
  return switchTo(store, target, request.expectedScheduleId ?? null, "expectedScheduleId");
}

/** Goes back to the current schedule's parent. The undone schedule is kept, so it can be restored. */
export async function undoEdit(store: Store, scheduleId: string): Promise<Schedule> {
  const { parentId, scenarioId } = await findSchedule(store, scheduleId);
  const parent = parentId === null ? null : await findSchedule(store, parentId);
  if (parent?.scenarioId !== scenarioId) {
    const message = `Schedule ${scheduleId} was not made from an earlier one of its scenario, so there is nothing to undo.`;
    throw new InputError({ code: "NOTHING_TO_UNDO", message, field: ["scheduleId"] });
  }
  return switchTo(store, parent, scheduleId, "scheduleId");
}
