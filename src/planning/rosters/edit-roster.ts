// The ways in which a planner, and not a run, gives a roster scenario its current roster.
import { Prisma, type Roster, type RosterScenario } from "../../db/generated/client.js";
import type { ImportWarning } from "../../formats/imported.js";
import type { RosterAudit } from "../../roster/audit-report.js";
import { compareRosters, type RosterSaving } from "../../roster/compare-rosters.js";
import { changedLines, type LineChange } from "../../roster/edits.js";
import { lineCheckMessage } from "../../rules/roster/messages.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { type FileSource, fileField, loadFile } from "../imports/file-source.js";
import { atInputFields } from "../imports/import-files.js";
import { readInThread } from "../imports/read-in-thread.js";
import { checkedName } from "../names.js";
import { checkedNote } from "../notes.js";
import { atomically, readHeavily, type Store, writeHeavily } from "../store.js";
import {
  checkPinsKept,
  findRoster,
  findRosterScenario,
  lockIfCurrent,
  lockRosterScenario,
  setCurrentRoster,
} from "./current-roster.js";
import { applyEdits, type GivenEdit } from "./given-edits.js";
import { loadWorkOf } from "./load-week.js";
import { auditLines, loadAudit, loadLines, storeRoster } from "./store-roster.js";

export interface RosterEditRequest {
  rosterId: string;
  edits: GivenEdit[];
}

export interface RosterPreview {
  scenario: RosterScenario;
  audit: RosterAudit;
  saving: RosterSaving;
  changes: LineChange[];
  /** Whether any line, or the order of the lines, differs. */
  differs: boolean;
  newViolations: string[];
  addsViolations: boolean;
}

async function judgeEdits(store: Store, { rosterId, edits }: RosterEditRequest): Promise<RosterPreview> {
  const roster = await findRoster(store, rosterId);
  const scenario = await findRosterScenario(store, roster.scenarioId);
  const before = await loadAudit(store, roster, scenario);
  const plain = before.lines.map(({ code, days, driver }) => ({ code, days, driver }));
  const { lines } = applyEdits(
    await loadWorkOf(store, scenario),
    { rotating: scenario.rotating, lines: plain },
    edits,
  );
  if (scenario.rosterId === rosterId) checkPinsKept(scenario, lines, ["edits"]);
  const audit = await auditLines(store, scenario, lines);
  const changes = changedLines(before, audit);
  const newViolations = violationsAdded(before, audit, changes);
  const written = (each: typeof lines): string => JSON.stringify(each.map(({ code, days }) => [code, days]));
  return {
    scenario,
    audit,
    saving: compareRosters(before.totals, audit.totals),
    changes,
    newViolations,
    addsViolations: newViolations.length > 0,
    differs: written(plain) !== written(lines),
  };
}

export function previewRosterEdits(store: Store, request: RosterEditRequest): Promise<RosterPreview> {
  return readHeavily(store, () => judgeEdits(store, request));
}

/** A line that was illegal may be edited, so long as it breaks no other rule and none by more. */
function violationsAdded({ totals }: RosterAudit, audit: RosterAudit, changes: LineChange[]): string[] {
  const ofLines = changes.flatMap(({ code, before, after }) =>
    (after?.checks ?? [])
      .filter(
        (check) =>
          !check.passed &&
          !before?.checks.some((old) => !old.passed && old.kind === check.kind && old.margin <= check.margin),
      )
      .map((check) => `Line ${quoted(code)}: ${lineCheckMessage(check, "en")}`),
  );
  if (ofLines.length > 0 || audit.totals.violationCount <= totals.violationCount) return ofLines;
  return [
    `The roster would have ${audit.totals.violationCount} violations; it has ${totals.violationCount}.`,
  ];
}

/** Stores the edited lines as a child of the current roster, and makes the child current. */
export function editRoster(
  store: Store,
  request: RosterEditRequest & { note?: string | null; allowViolations?: boolean | null },
  createdBy: string,
): Promise<Roster> {
  const note = checkedNote(request.note, "note");
  return writeHeavily(store, async (transaction) => {
    const { id: parentId, scenarioId } = await findRoster(transaction, request.rosterId);
    const scenario = await lockIfCurrent(transaction, scenarioId, parentId, ["rosterId"]);
    const preview = await judgeEdits(transaction, request);
    const field = ["edits"];
    if (!preview.differs)
      throw new InputError({ code: "NO_CHANGE", message: "The edits change nothing.", field });
    const violations = request.allowViolations ? [] : preview.newViolations;
    if (violations.length > 0) {
      throw new InputError(
        violations.map((violation) => ({
          code: "RULE_BROKEN",
          message: `${violation} To save it anyway, set allowViolations.`,
          field,
        })),
      );
    }
    const { audit } = preview;
    const made = { lines: audit.lines, audit, origin: "EDITED", parentId, note, createdBy } as const;
    const roster = await storeRoster(transaction, scenario, made);
    await setCurrentRoster(transaction, scenarioId, roster.id);
    return roster;
  });
}

/** Stores a grid of lines, legal or not, as the scenario's current roster. */
export async function importRoster(
  store: Store,
  input: FileSource & { rosterScenarioId: string; name?: string | null; createdBy: string },
): Promise<{ roster: Roster; warnings: ImportWarning[] }> {
  const name = input.name == null ? null : checkedName(input.name);
  const week = await loadWorkOf(store, await findRosterScenario(store, input.rosterScenarioId));
  const reading = readInThread(
    async () => ({ kind: "roster", file: await loadFile(store, input), week }) as const,
  );
  const { lines, warnings } = await atInputFields(input, reading);
  const roster = await writeHeavily(store, async (transaction) => {
    const scenario = await lockRosterScenario(transaction, input.rosterScenarioId);
    checkPinsKept(scenario, lines, fileField(input));
    const made = { lines, name, origin: "IMPORTED", createdBy: input.createdBy } as const;
    const stored = await storeRoster(transaction, scenario, made);
    await setCurrentRoster(transaction, scenario.id, stored.id);
    return stored;
  });
  return { roster, warnings };
}

/** Makes any roster in a scenario's history its current one. That undoes an edit, or adopts a run's result. */
export function restoreRoster(
  store: Store,
  request: { rosterId: string; expectedRosterId?: string | null },
): Promise<Roster> {
  return atomically(store, async (transaction) => {
    const roster = await findRoster(transaction, request.rosterId);
    const seenId = request.expectedRosterId ?? null;
    const scenario = await lockIfCurrent(transaction, roster.scenarioId, seenId, ["expectedRosterId"]);
    checkPinsKept(scenario, await loadLines(transaction, roster.id), ["rosterId"]);
    await setCurrentRoster(transaction, scenario.id, roster.id);
    await transaction.run.updateMany({
      where: { rosterId: roster.id, status: { notIn: ACTIVE_STATUSES } },
      data: { adopted: true, notAdopted: Prisma.DbNull },
    });
    return roster;
  });
}
