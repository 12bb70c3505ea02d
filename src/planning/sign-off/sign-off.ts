// The record only grows: there is no use case that changes it, and the database refuses to.

import type { Comment, Decision, Schedule, SignOff } from "../../db/generated/client.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { InputError } from "../../timetable/input-error.js";
import type { Principal } from "../access/principal.js";
import { findSchedule } from "../editing/current-schedule.js";
import { checkedNote } from "../notes.js";
import { lockScenario } from "../scenarios/change-scenario.js";
import { totalsOf } from "../schedules/store-schedule.js";
import { loadUnmetCaps, type UnmetCap, unmetCapText } from "../schedules/unmet-limits.js";
import { asJson, atomically, required, type Store } from "../store.js";
import { type ApprovalPolicy, admitApproval, type Lineage } from "./approval-policy.js";

export interface CommentRequest {
  dutyId: string;
  text: string;
}

export interface SignOffRequest {
  scheduleId: string;
  note?: string | null;
}

export function signatureOf(author: Principal): Pick<Comment, "authorSubject" | "authorName"> {
  return { authorSubject: author.id, authorName: author.name };
}

/** A run drops its best schedule when it finds a better one, and the record must never lose what it is about. */
async function findSettledSchedule(store: Store, id: string, field: string): Promise<Schedule> {
  const schedule = await findSchedule(store, id, field);
  const working = await store.run.count({ where: { scheduleId: id, status: { in: ACTIVE_STATUSES } } });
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

function whyNoteIsNeeded(decision: Decision, schedule: Schedule, unmetCaps: UnmetCap[]): string | null {
  if (decision === "REJECTED") return "Say in a note why the schedule is rejected.";
  const { violationCount, uncoveredTaskCount } = totalsOf(schedule);
  const flaws = unmetCaps.map((cap) => unmetCapText(cap).en);
  if (violationCount + uncoveredTaskCount > 0) {
    flaws.unshift(
      `The schedule is not legal and complete (violations: ${violationCount}, uncovered tasks: ${uncoveredTaskCount}).`,
    );
  }
  return flaws.length === 0 ? null : `${flaws.join(" ")} Say in a note why it is approved anyway.`;
}

/** Whoever solved, imported, edited or copied the schedule, or any that it was edited or copied from. */
function lineageOf(store: Store, scheduleId: string): Promise<Lineage> {
  return store.$queryRaw`
    WITH RECURSIVE lineage AS (
      SELECT id, "parentId", "sourceId" FROM schedules WHERE id = ${scheduleId}
      UNION SELECT s.id, s."parentId", s."sourceId"
      FROM lineage l JOIN schedules s ON s.id = COALESCE(l."parentId", l."sourceId"))
    SELECT s."createdBy",
      json_build_array(s.id, s."runId", c."sweepId", CASE WHEN s.origin = 'COPIED' THEN c.id END) AS "madeIds"
    FROM lineage JOIN schedules s USING (id) JOIN scenarios c ON c.id = s."scenarioId"`;
}

/** Of a schedule or a roster. */
export async function isApproved(store: Store, id: string): Promise<boolean> {
  const where = { OR: [{ scheduleId: id }, { rosterId: id }] };
  const latest = await store.signOff.findFirst({ where, orderBy: { id: "desc" } });
  return latest?.decision === "APPROVED";
}

export function unmetCapsOf(signOff: SignOff): UnmetCap[] {
  return signOff.unmetCaps as unknown as UnmetCap[];
}

/** A later decision supersedes an earlier one, which stays in the record. Each keeps the names and caps of its day. */
export function signOff(
  store: Store,
  decision: Decision,
  request: SignOffRequest,
  author: Principal,
  policy: ApprovalPolicy,
): Promise<SignOff> {
  const { scheduleId } = request;
  const note = checkedNote(request.note, "note");
  return atomically(store, async (transaction) => {
    const schedule = await findSettledSchedule(transaction, scheduleId, "scheduleId");
    const scenario = await lockScenario(transaction, schedule.scenarioId);
    const facts =
      decision === "APPROVED"
        ? await admitApproval(
            transaction,
            policy,
            author,
            { scheduleId },
            await lineageOf(transaction, scheduleId),
          )
        : null;
    const [unmetCaps] = await loadUnmetCaps(transaction, [{ scenario, schedule }]);
    const message = note === null ? whyNoteIsNeeded(decision, schedule, unmetCaps) : null;
    if (message !== null) throw new InputError({ code: "NOTE_REQUIRED", message, field: ["note"] });
    const ruleSet = await transaction.ruleSet.findUniqueOrThrow({ where: { id: schedule.ruleSetId } });
    return transaction.signOff.create({
      data: {
        scheduleId: schedule.id,
        decision,
        note,
        scheduleName: schedule.name ?? scenario.name,
        ruleSetName: ruleSet.name,
        unmetCaps: asJson(unmetCaps),
        ...facts,
        ...signatureOf(author),
      },
    });
  });
}
