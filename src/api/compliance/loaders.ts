import { type AuditRequest, auditUnder } from "../../planning/schedules/audit-under.js";
import { tasksNamed } from "../../planning/timetables/timetable-index.js";
import type { ScheduleAudit } from "../../rules/audit-report.js";
import type { DutyVerdict, Margins } from "../../rules/verdict.js";
import { InputError } from "../../timetable/input-error.js";
import type { Context } from "../context.js";
import { defineGroupLoader, defineLoader, type Loader, timetableIndexOfSchedule } from "../loaders.js";

/** Each judges a whole schedule afresh, which the cost of a query does not count. */
export const MAX_AUDITS_AT_ONCE = 20;

/** One loader for each part, so that a chart of timelines does not read every check. */
function explanationLoader<Part extends "timeline" | "payLines" | "checks">(
  part: Part,
): Loader<DutyVerdict[Part]> {
  return defineLoader(async ({ db }, ids) => {
    const found = await db.duty.findMany({ where: { id: { in: ids } }, select: { id: true, [part]: true } });
    const parts = new Map(
      (found as unknown as ({ id: string } & DutyVerdict)[]).map((row) => [row.id, row[part]]),
    );
    return ids.map((id) => parts.get(id) ?? []);
  });
}

export const timelineOfDuty = explanationLoader("timeline");
export const payLinesOfDuty = explanationLoader("payLines");
export const checksOfDuty = explanationLoader("checks");

const marginRows = defineGroupLoader(
  ({ db }, ids) =>
    db.duty.findMany({ where: { scheduleId: { in: ids } }, select: { scheduleId: true, margins: true } }),
  (row) => row.scheduleId,
);

export const marginsOfSchedule: Loader<Margins[]> = async (context, id) =>
  (await marginRows(context, id)).map((row) => row.margins as Margins);

export async function tasksIn(context: Context, scheduleId: string, codes: string[]): Promise<unknown[]> {
  return codes.length === 0 ? [] : tasksNamed(await timetableIndexOfSchedule(context, scheduleId), codes);
}

const auditByRequest = defineLoader(async ({ db }, requests) => {
  if (requests.length > MAX_AUDITS_AT_ONCE) {
    const message = `This asks for ${requests.length} audits at once; the limit is ${MAX_AUDITS_AT_ONCE}.`;
    throw new InputError({ code: "LIMIT_EXCEEDED", message });
  }
  // One after another, so that other requests are served in between.
  const outcomes: PromiseSettledResult<ScheduleAudit>[] = [];
  for (const request of requests)
    outcomes.push(...(await Promise.allSettled([auditUnder(db, JSON.parse(request))])));
  return outcomes;
});

export async function loadAudit(context: Context, request: AuditRequest): Promise<ScheduleAudit> {
  const outcome = await auditByRequest(context, JSON.stringify(request));
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}
