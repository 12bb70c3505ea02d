// The record only grows: there is no use case that changes it, and the database refuses to.
import type { Comment, Decision, Schedule, SignOff } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import type { Principal } from "../access/principal.js";
import { findSchedule } from "../editing/current-schedule.js";
import { checkedNote } from "../notes.js";
import { totalsOf } from "../schedules/store-schedule.js";
import { required, type Store } from "../store.js";

export interface CommentRequest {
  dutyId: string;
  text: string;
}

export interface SignOffRequest {
  scheduleId: string;
  note?: string | null;
}

function signatureOf(author: Principal): Pick<Comment, "authorSubject" | "authorName"> {
  return { authorSubject: author.id, authorName: author.name };
}

/** A run drops its best schedule when it finds a better one, and the record must never lose what it is about. */
async function findSettledSchedule(store: Store, id: string, field: string): Promise<Schedule> {
  const schedule = await findSchedule(store, id, field);
  const working = await store.run.count({ where: { scheduleId: id, status: { in: ["QUEUED", "RUNNING"] } } });
  if (working === 0) return schedule;
  const message = "A run is still improving this schedule. Wait for it to end, or cancel it.";
  throw new InputError({ code: "RUN_IN_PROGRESS", message, field: [field] });
}

export async function commentOnDuty(
  store: Store,
  request: CommentRequest,
  author: Principal,
): Promise<Comment> {
  const { dutyId } = request;
  const text = checkedNote(request.text, "text");
  if (text === null) {
    throw new InputError({ code: "INVALID_TEXT", message: "A comment cannot be blank.", field: ["text"] });
  }
  const lookup = store.duty.findUnique({ where: { id: dutyId }, select: { scheduleId: true } });
  const { scheduleId } = await required(lookup, "duty", dutyId, ["dutyId"]);
  await findSettledSchedule(store, scheduleId, "dutyId");
  return store.comment.create({ data: { scheduleId, dutyId, text, ...signatureOf(author) } });
}

function whyNoteIsNeeded(decision: Decision, schedule: Schedule): string | null {
  if (decision === "REJECTED") return "Say in a note why the schedule is rejected.";
  const { violationCount, uncoveredTaskCount } = totalsOf(schedule);
  if (violationCount + uncoveredTaskCount === 0) return null;
  return `The schedule is not legal and complete (violations: ${violationCount}, uncovered tasks: ${uncoveredTaskCount}). Say in a note why it is approved anyway.`;
}

/** A later decision supersedes an earlier one, which stays in the record. */
export async function signOff(
  store: Store,
  decision: Decision,
  request: SignOffRequest,
  author: Principal,
): Promise<SignOff> {
  const note = checkedNote(request.note, "note");
  const schedule = await findSettledSchedule(store, request.scheduleId, "scheduleId");
  const message = note === null ? whyNoteIsNeeded(decision, schedule) : null;
  if (message !== null) throw new InputError({ code: "NOTE_REQUIRED", message, field: ["note"] });
  return store.signOff.create({ data: { scheduleId: schedule.id, decision, note, ...signatureOf(author) } });
}
