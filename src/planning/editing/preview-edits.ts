import type { AuditedDuty, ComplianceReport } from "../../rules/audit-report.js";
import { checkMessage, type Language } from "../../rules/messages/index.js";
import type { Check } from "../../rules/verdict.js";
import type { BlockWork } from "../../timetable/block-work.js";
import type { CostedTotals } from "../costs.js";
import { type CostedSaving, savingBetween } from "../saving.js";
import { auditInTurns, type CostedAudit } from "../schedules/audit-in-turns.js";
import type { DutyRow } from "../schedules/duty-row.js";
import { reportOf, totalsOf } from "../schedules/store-schedule.js";
import { unmetRuleLimits } from "../schedules/unmet-limits.js";
import { readHeavily, type Store } from "../store.js";
import { applyEdits, type Edit, sameTasks } from "./edits.js";
import { checkPinsKept } from "./pins.js";
import { loadWorkspace, type Workspace } from "./workspace.js";
import { TOLERANCE, worsened } from "./worsened.js";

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
  audit: CostedAudit;
  /** Only the duties that change. */
  duties: EditedDuty[];
  legal: boolean;
  totals: CostedTotals;
  saving: CostedSaving;
  reportBefore: ComplianceReport;
  /** Of the illegal duties that change, by code. */
  checksBefore: Map<string, Check[]>;
  work: BlockWork;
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

/** What the edits break, or break by more. What they only ease is not new, so a schedule can be mended in steps. */
export function newViolations(preview: EditPreview, language: Language = "en"): string[] {
  const ofDuties = preview.duties.flatMap(({ code, after }) =>
    worsened(preview.checksBefore.get(code) ?? [], after?.checks ?? []).map(
      (check) => `${code}: ${checkMessage(check, language, preview.work.inSentences(language))}`,
    ),
  );
  const had = new Map(unmetRuleLimits(preview.reportBefore).map(({ key, shortfall }) => [key, shortfall]));
  const ofSchedule = unmetRuleLimits(preview.audit.report)
    .filter(({ key, shortfall }) => shortfall > (had.get(key) ?? -Infinity) + TOLERANCE)
    .map(({ text }) => text[language]);
  return [...ofDuties, ...ofSchedule];
}

async function loadChecks(store: Store, edited: EditedDuty[]): Promise<Map<string, Check[]>> {
  const ids = edited.flatMap(({ before, after }) => (before?.legal === false && after ? before.id : []));
  const select = { code: true, checks: true };
  const rows = ids.length === 0 ? [] : await store.duty.findMany({ where: { id: { in: ids } }, select });
  return new Map(rows.map(({ code, checks }) => [code, checks as unknown as Check[]]));
}

export async function judgeEdits(store: Store, { scheduleId, edits }: EditRequest): Promise<EditPreview> {
  const workspace = await loadWorkspace(store, scheduleId);
  const { schedule, duties, pins, rules, timetable, tasks, work } = workspace;
  const draft = applyEdits(duties, edits, tasks, work.inSentences("en").task);
  checkPinsKept(pins, duties, draft, ["edits"]);
  const audit = await auditInTurns(timetable, rules, draft, schedule);
  const edited = editedDuties(workspace, audit.duties);
  return {
    audit,
    duties: edited,
    legal: edited.every(({ after }) => after?.legal ?? true),
    totals: audit.totals,
    saving: savingBetween(totalsOf(schedule), audit.totals),
    reportBefore: reportOf(schedule),
    checksBefore: await loadChecks(store, edited),
    work,
  };
}

/** Judges and pays the edited schedule, and stores nothing. */
export function previewEdits(store: Store, request: EditRequest): Promise<EditPreview> {
  return readHeavily(store, () => judgeEdits(store, request));
}
