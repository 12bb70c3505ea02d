import type { AuditedDuty, AuditTotals, ComplianceReport, Saving } from "../../rules/audit-report.js";
import { checkMessage, dutyTypeLimitMessage, type Language } from "../../rules/messages/index.js";
import { savingBetween } from "../saving.js";
import { auditInTurns } from "../schedules/audit-in-turns.js";
import type { DutyRow } from "../schedules/duty-row.js";
import { rateOf, reportOf, totalsOf } from "../schedules/store-schedule.js";
import type { Store } from "../store.js";
import { applyEdits, type DraftDuty, type Edit, sameTasks } from "./edits.js";
import { checkPinsKept } from "./pins.js";
import { loadWorkspace, type Workspace } from "./workspace.js";

export interface EditRequest {
  scheduleId: string;
  edits: Edit[];
}

export interface EditedDuty {
  code: string;
  before: DutyRow | null;
  /** With the place of `before` in the stored schedule: -1 for a new duty. */
  after: (AuditedDuty & { scheduleId: string; position: number }) | null;
}

export interface EditPreview {
  /** The whole schedule after the edits. */
  draft: DraftDuty[];
  /** Only the duties that change. */
  duties: EditedDuty[];
  legal: boolean;
  totals: AuditTotals;
  saving: Saving;
  reportBefore: ComplianceReport;
  report: ComplianceReport;
}

function editedDuties({ schedule, duties: before }: Workspace, after: AuditedDuty[]): EditedDuty[] {
  const had = new Map(before.map((duty) => [duty.code, duty]));
  const placeOf = (code: string): { scheduleId: string; position: number } => ({
    scheduleId: schedule.id,
    position: had.get(code)?.position ?? -1,
  });
  const has = new Map(after.map((duty) => [duty.code, { ...duty, ...placeOf(duty.code) }]));
  return [...new Set([...had.keys(), ...has.keys()])]
    .map((code) => ({ code, before: had.get(code) ?? null, after: has.get(code) ?? null }))
    .filter((duty) => !sameTasks(duty.before?.taskCodes ?? [], duty.after?.taskCodes ?? []));
}

/** What the edits break that was not broken before, so that an illegal schedule can be mended step by step. */
export function newViolations(
  { duties, reportBefore, report }: EditPreview,
  language: Language = "en",
): string[] {
  const ofDuties = duties.flatMap(({ code, before, after }) =>
    (after?.checks ?? [])
      .filter((check) => !check.passed && !before?.brokenRules.includes(check.rule))
      .map((check) => `${code}: ${checkMessage(check, language)}`),
  );
  const ofTypes = report.dutyTypes.flatMap(({ name, limits }, type) =>
    limits
      .filter((limit, index) => !limit.passed && reportBefore.dutyTypes[type]?.limits[index]?.passed)
      .map((limit) => dutyTypeLimitMessage(name, limit, language)),
  );
  return [...ofDuties, ...ofTypes];
}

export async function judgeEdits(workspace: Workspace, edits: Edit[]): Promise<EditPreview> {
  const { schedule, duties, pins, rules, timetable, tasks } = workspace;
  const draft = applyEdits(duties, edits, tasks);
  checkPinsKept(pins, duties, draft, ["edits"]);
  const audit = await auditInTurns(timetable, rules, draft, rateOf(schedule));
  const edited = editedDuties(workspace, audit.duties);
  return {
    draft,
    duties: edited,
    legal: edited.every(({ after }) => after?.legal ?? true),
    totals: audit.totals,
    saving: savingBetween(totalsOf(schedule), audit.totals),
    reportBefore: reportOf(schedule),
    report: audit.report,
  };
}

/** Judges and pays the edited schedule, and stores nothing. */
export async function previewEdits(store: Store, { scheduleId, edits }: EditRequest): Promise<EditPreview> {
  return judgeEdits(await loadWorkspace(store, scheduleId), edits);
}
