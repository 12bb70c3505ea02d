import { explainerOf } from "../../rules/explain/explainer.js";
import type { ErrorCode } from "../../timetable/error-codes.js";
import { InputError } from "../../timetable/input-error.js";
import { rulesWithCosts } from "../costs.js";
import { pageSize } from "../paging.js";
import { dayOf } from "../schedules/audit-in-turns.js";
import type { DutyRow } from "../schedules/duty-row.js";
import { readHeavily, type Store } from "../store.js";
import { type Home, legalHomes } from "./homes.js";
import { pinOf } from "./pins.js";
import { loadWorkspace, type Workspace } from "./workspace.js";

export interface HomeRequest {
  scheduleId: string;
  taskCode?: string | null;
  taskCodes?: string[] | null;
  fromDutyCode?: string | null;
  first?: number | null;
}

function refuse(code: ErrorCode, message: string, field: string): never {
  throw new InputError({ code, message, field: [field] });
}

function sourceOf({ duties, work }: Workspace, moved: string[], from: string | null): DutyRow | null {
  const name = `“${work.names(moved, "en").join("; ")}”`;
  const holders = duties.filter((duty) => moved.some((code) => duty.taskCodes.includes(code)));
  const whole = holders.filter((duty) => moved.every((code) => duty.taskCodes.includes(code)));
  if (from !== null) {
    const named = whole.find((duty) => duty.code === from);
    return named ?? refuse("NOT_FOUND", `Duty "${from}" does not hold ${name}.`, "fromDutyCode");
  }
  if (holders.length > 0 && whole.length === 0) {
    refuse("INVALID_VALUE", "The tasks must all be in one duty, or all be uncovered.", "taskCodes");
  }
  if (holders.length <= 1) return holders[0] ?? null;
  const message = `${holders.length} duties hold ${name}. Say with fromDutyCode which one it leaves.`;
  return refuse("AMBIGUOUS_TASK", message, "fromDutyCode");
}

/** The cheapest duties that could legally take the tasks. Pinned ones are left alone. */
export function suggestHomes(store: Store, request: HomeRequest): Promise<Home<DutyRow>[]> {
  return readHeavily(store, () => findHomes(store, request));
}

async function findHomes(store: Store, request: HomeRequest): Promise<Home<DutyRow>[]> {
  const field = request.taskCodes == null ? "taskCode" : "taskCodes";
  const taskCodes = [...new Set(request.taskCodes ?? (request.taskCode == null ? [] : [request.taskCode]))];
  if (taskCodes.length === 0 || (request.taskCodes != null && request.taskCode != null)) {
    refuse("INVALID_VALUE", "Give either taskCode or at least one of taskCodes.", field);
  }
  const count = pageSize(request);
  const workspace = await loadWorkspace(store, request.scheduleId);
  const { schedule, duties, pins, rules, timetable, tasks } = workspace;
  const moved = taskCodes.map(
    (code) => tasks.get(code) ?? refuse("NOT_FOUND", `The timetable has no task "${code}".`, field),
  );
  const source = sourceOf(workspace, taskCodes, request.fromDutyCode ?? null);
  if (source && pinOf(source, pins)) {
    refuse("PINNED", `That work is in duty "${source.code}", which is pinned. Unpin it to change it.`, field);
  }
  const overlaps = (code: string): boolean => {
    const other = tasks.get(code);
    return other !== undefined && moved.some((task) => other.start < task.end && task.start < other.end);
  };
  const candidates = duties.filter((duty) => !duty.taskCodes.some(overlaps) && !pinOf(duty, pins));
  const price = explainerOf(dayOf(timetable, rulesWithCosts(rules, schedule)));
  return legalHomes({ taskCodes, source, candidates, tasks, price }).slice(0, count);
}
