// A run that solves only some duties again. To the solver, the rest are pinned.

import type { Run, Scenario } from "../../db/generated/client.js";
import type { DutyToAudit } from "../../rules/audit-report.js";
import { holdersOf } from "../../rules/pieces.js";
import type { TaskCodes } from "../../solver/problem.js";
import { groupBy } from "../../timetable/collections.js";
import type { ErrorCode } from "../../timetable/error-codes.js";
import { InputError } from "../../timetable/input-error.js";
import { firstFew, quoted } from "../../timetable/phrase.js";
import { type DutyRow, findDutyRows } from "../schedules/duty-row.js";
import { loadDuties } from "../schedules/store-schedule.js";
import type { Store } from "../store.js";
import { nextDutyCode, sameTasks } from "./edits.js";
import { findDuties, loadPins, pinOf } from "./pins.js";

const FIELD = "onlyDutyIds";

function chosenCodesOf(run: Pick<Run, "parameters">): string[] | undefined {
  return (run.parameters as { onlyDutyCodes?: string[] }).onlyDutyCodes;
}

function refuse(code: ErrorCode, duties: DutyRow[], before: string, after: string): void {
  if (duties.length === 0) return;
  const message = `${before} ${firstFew(duties.map((duty) => quoted(duty.code))).en}. ${after}`;
  throw new InputError({ code, message, field: [FIELD] });
}

/** The codes of the duties to solve again, once it is sure that the solver can keep all the others. */
export async function checkChosenDuties(store: Store, scenario: Scenario, ids: string[]): Promise<string[]> {
  const chosen = await findDuties(store, ids, FIELD);
  const { scheduleId } = chosen[0];
  if (scheduleId !== scenario.scheduleId) {
    const message = `These duties are not of the current schedule of scenario "${scenario.name}". Read it, then retry.`;
    throw new InputError({ code: "CONFLICT", message, field: [FIELD] });
  }
  const pins = await loadPins(store, scenario.id);
  const pinned = chosen.filter((duty) => pinOf(duty, pins));
  refuse("PINNED", pinned, "These duties are pinned:", "Unpin them to solve them again.");

  const codes = new Set(chosen.map((duty) => duty.code));
  const kept = (await findDutyRows(store, "scheduleId", [scheduleId])).filter(({ code }) => !codes.has(code));
  const illegal = kept.filter((duty) => !duty.legal);
  refuse(
    "ILLEGAL_DUTY",
    illegal,
    "A run keeps only legal duties, and these break rules:",
    "Choose them too.",
  );

  const [holders, pinHolders] = [holdersOf(kept), holdersOf(pins)];
  const clashing = kept.filter(
    (duty) =>
      !pinOf(duty, pins) && duty.taskCodes.some((task) => pinHolders.has(task) || holders.get(task) !== duty),
  );
  refuse(
    "AMBIGUOUS_TASK",
    clashing,
    "These duties share a task with another or with a pin:",
    "Choose them too.",
  );
  return [...codes];
}

/** The duties of the schedule that the run started from, or null if it solves the whole day. */
export async function loadChoice(
  store: Store,
  run: Run,
): Promise<{ all: DutyToAudit[]; kept: DutyToAudit[] } | null> {
  const codes = chosenCodesOf(run);
  if (!codes || !run.startScheduleId) return null;
  const all = await loadDuties(store, run.startScheduleId);
  return { all, kept: all.filter(({ code }) => !codes.includes(code)) };
}

/** The scenario's pins, and the kept duties that no pin covers already. */
export function withKept(pinned: TaskCodes[], kept: DutyToAudit[]): TaskCodes[] {
  const taken = new Set(pinned.flat());
  return [
    ...pinned,
    ...kept.map((duty) => duty.taskCodes).filter((codes) => !codes.some((code) => taken.has(code))),
  ];
}

/** Each duty takes the code and the place of the earlier one that it shares most tasks with, so kept ones keep theirs. */
export function inheritCodes(duties: TaskCodes[], before: DutyToAudit[]): DutyToAudit[] {
  const held = groupBy(
    before.flatMap((earlier) => earlier.taskCodes.map((task) => ({ task, earlier }))),
    ({ task }) => task,
  );
  const claims = duties.flatMap((taskCodes) => {
    const shares = groupBy(
      taskCodes.flatMap((task) => held.get(task) ?? []),
      ({ earlier }) => earlier,
    );
    return [...shares].map(([earlier, shared]) => ({
      taskCodes,
      earlier,
      strength: sameTasks(taskCodes, earlier.taskCodes) ? Number.MAX_SAFE_INTEGER : shared.length,
    }));
  });
  const heirs = new Map<DutyToAudit, TaskCodes>();
  const unnamed = new Set(duties);
  for (const { taskCodes, earlier } of claims.sort((a, b) => b.strength - a.strength)) {
    if (!heirs.has(earlier) && unnamed.delete(taskCodes)) heirs.set(earlier, taskCodes);
  }
  const named = before.flatMap((earlier) => {
    const taskCodes = heirs.get(earlier);
    return taskCodes ? { code: earlier.code, taskCodes } : [];
  });
  const taken = before.map(({ code }) => code);
  for (const taskCodes of unnamed) {
    const code = nextDutyCode(taken, taken[taken.length - 1]);
    taken.push(code);
    named.push({ code, taskCodes });
  }
  return named;
}
