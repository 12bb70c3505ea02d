import { dutyExplainer } from "../../rules/explain/explainer.js";
import { InputError } from "../../timetable/input-error.js";
import { rulesWithCosts } from "../costs.js";
import { pageSize } from "../paging.js";
import type { DutyRow } from "../schedules/duty-row.js";
import { readHeavily, type Store } from "../store.js";
import { type Home, legalHomes } from "./homes.js";
import { pinOf } from "./pins.js";
import { loadWorkspace } from "./workspace.js";

export interface HomeRequest {
  scheduleId: string;
  taskCode: string;
  fromDutyCode?: string | null;
  first?: number | null;
}

function sourceOf(duties: DutyRow[], { taskCode, fromDutyCode }: HomeRequest): DutyRow | null {
  const holders = duties.filter((duty) => duty.taskCodes.includes(taskCode));
  const field = ["fromDutyCode"];
  if (fromDutyCode != null) {
    const named = holders.find((duty) => duty.code === fromDutyCode);
    if (named) return named;
    throw new InputError({
      code: "NOT_FOUND",
      message: `Task "${taskCode}" is not in duty "${fromDutyCode}".`,
      field,
    });
  }
  if (holders.length <= 1) return holders[0] ?? null;
  const message = `Task "${taskCode}" is in ${holders.length} duties. Say with fromDutyCode which one it leaves.`;
  throw new InputError({ code: "AMBIGUOUS_TASK", message, field });
}

/** The cheapest duties that could legally take the task. Pinned ones are left alone. */
export function suggestHomes(store: Store, request: HomeRequest): Promise<Home<DutyRow>[]> {
  return readHeavily(store, () => findHomes(store, request));
}

async function findHomes(store: Store, request: HomeRequest): Promise<Home<DutyRow>[]> {
  const { taskCode } = request;
  const count = pageSize(request);
  const { schedule, duties, pins, rules, timetable, tasks } = await loadWorkspace(store, request.scheduleId);
  const task = tasks.get(taskCode);
  if (!task) {
    const message = `The timetable has no task "${taskCode}".`;
    throw new InputError({ code: "NOT_FOUND", message, field: ["taskCode"] });
  }
  const source = sourceOf(duties, request);
  if (source && pinOf(source, pins)) {
    const message = `Task "${taskCode}" is in duty "${source.code}", which is pinned. Unpin it to change it.`;
    throw new InputError({ code: "PINNED", message, field: ["taskCode"] });
  }
  const overlaps = (code: string): boolean => {
    const other = tasks.get(code);
    return other !== undefined && other.start < task.end && task.start < other.end;
  };
  const candidates = duties.filter((duty) => !duty.taskCodes.some(overlaps) && !pinOf(duty, pins));
  const price = dutyExplainer(timetable, rulesWithCosts(rules, schedule));
  return legalHomes({ taskCode, source, candidates, tasks, price }).slice(0, count);
}
