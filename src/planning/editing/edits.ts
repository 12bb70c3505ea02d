import { groupBy } from "../../timetable/collections.js";
import type { ErrorCode } from "../../timetable/error-codes.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import type { Task } from "../../timetable/timetable.js";

/** A duty before it is judged or stored. */
export interface DraftDuty {
  code: string;
  taskCodes: string[];
}

export interface MoveEdit {
  taskCodes: string[];
  /** Absent: a new duty. */
  toDutyCode?: string | null;
  /** Needed only for a task that two duties hold. */
  fromDutyCode?: string | null;
  newDutyCode?: string | null;
}

export interface SwapEdit {
  taskCodes: string[];
  withTaskCodes: string[];
}

export interface SplitEdit {
  dutyCode: string;
  beforeTaskCode: string;
  newDutyCode?: string | null;
}

export interface MergeEdit {
  dutyCode: string;
  intoDutyCode: string;
}

export interface UnassignEdit {
  taskCodes: string[];
  fromDutyCode?: string | null;
}

/** Exactly one part is given. */
export interface Edit {
  move?: MoveEdit | null;
  swap?: SwapEdit | null;
  split?: SplitEdit | null;
  merge?: MergeEdit | null;
  unassign?: UnassignEdit | null;
}

export type TasksByCode = ReadonlyMap<string, Pick<Task, "start" | "end">>;

export const MAX_EDITS = 500;
const MAX_DUTY_CODE_LENGTH = 100;
const EDIT_KINDS = ["move", "swap", "split", "merge", "unassign"] as const;

function refuse(code: ErrorCode, message: string, ...field: string[]): never {
  throw new InputError({ code, message, field });
}

export function inTimeOrder(taskCodes: readonly string[], tasks: TasksByCode): string[] {
  const timed = taskCodes.map((code) => ({ code, start: 0, end: 0, ...tasks.get(code) }));
  return timed.sort((a, b) => a.start - b.start || a.end - b.end).map(({ code }) => code);
}

export function sameTasks(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length || (a.length > 0 && !b.includes(a[0]))) return false;
  return new Set([...a, ...b]).size === a.length;
}

/** The next free number in the series of `like`: "D002" gives "D010" if "D009" is the highest taken. */
export function nextDutyCode(taken: Iterable<string>, like: string): string {
  const prefix = like.replace(/\d+$/, "");
  let highest = "0";
  for (const code of taken) {
    const digits = code.startsWith(prefix) ? code.slice(prefix.length) : "";
    if (/^\d+$/.test(digits) && BigInt(digits) >= BigInt(highest)) highest = digits;
  }
  return prefix + String(BigInt(highest) + 1n).padStart(highest.length, "0");
}

/** A schedule's duties while edits are applied. Emptied duties stay until the end, so their codes are not reused. */
class Draft {
  private readonly duties = new Map<string, string[]>();
  private readonly dutiesOfTask = new Map<string, Set<string>>();

  constructor(
    duties: readonly DraftDuty[],
    private readonly tasks: TasksByCode,
    private readonly nameOf: (task: string) => string,
  ) {
    for (const { code, taskCodes } of duties) this.give(code, taskCodes);
  }

  result(): DraftDuty[] {
    return [...this.duties]
      .filter(([, taskCodes]) => taskCodes.length > 0)
      .map(([code, taskCodes]) => ({ code, taskCodes }));
  }

  move({ taskCodes, toDutyCode, fromDutyCode, newDutyCode }: MoveEdit): void {
    if (toDutyCode != null && newDutyCode != null) {
      refuse("INVALID_EDIT", "Give toDutyCode or newDutyCode, not both.", "newDutyCode");
    }
    const holders = this.holders(taskCodes, "taskCodes", fromDutyCode);
    const target = toDutyCode ?? this.open(newDutyCode, holders.get(taskCodes[0]) ?? "");
    this.duty(target, "toDutyCode");
    const held = taskCodes.find((task) => this.dutiesOfTask.get(task)?.has(target));
    if (held !== undefined) {
      refuse("INVALID_EDIT", `Task ${this.nameOf(held)} is already in duty "${target}".`, "toDutyCode");
    }
    this.release(holders);
    this.give(target, taskCodes);
  }

  swap({ taskCodes, withTaskCodes }: SwapEdit): void {
    const first = this.soleHolder(taskCodes, "taskCodes");
    const second = this.soleHolder(withTaskCodes, "withTaskCodes");
    if (first === second) {
      refuse("INVALID_EDIT", `Both sides of the swap are in duty "${first}".`, "withTaskCodes");
    }
    this.take(first, taskCodes);
    this.take(second, withTaskCodes);
    this.give(first, withTaskCodes);
    this.give(second, taskCodes);
  }

  split({ dutyCode, beforeTaskCode, newDutyCode }: SplitEdit): void {
    const taskCodes = this.duty(dutyCode, "dutyCode");
    const cut = taskCodes.indexOf(beforeTaskCode);
    if (cut < 1) {
      const trouble = cut < 0 ? "is not in" : "is the first, so nothing would be left of";
      refuse(
        "INVALID_EDIT",
        `Task ${this.nameOf(beforeTaskCode)} ${trouble} duty "${dutyCode}".`,
        "beforeTaskCode",
      );
    }
    const tail = taskCodes.slice(cut);
    this.give(this.open(newDutyCode, dutyCode), tail);
    this.take(dutyCode, tail);
  }

  merge({ dutyCode, intoDutyCode }: MergeEdit): void {
    const taskCodes = this.duty(dutyCode, "dutyCode");
    this.duty(intoDutyCode, "intoDutyCode");
    if (dutyCode === intoDutyCode) {
      refuse("INVALID_EDIT", `Duty "${dutyCode}" cannot be merged into itself.`, "intoDutyCode");
    }
    this.give(intoDutyCode, taskCodes);
    this.take(dutyCode, taskCodes);
  }

  unassign({ taskCodes, fromDutyCode }: UnassignEdit): void {
    const holders = this.holders(taskCodes, "taskCodes", fromDutyCode);
    for (const [task, holder] of holders) {
      if (holder === null) refuse("INVALID_EDIT", `Task ${this.nameOf(task)} is in no duty.`, "taskCodes");
    }
    this.release(holders);
  }

  private duty(code: string, field: string): string[] {
    return this.duties.get(code) ?? refuse("NOT_FOUND", `The schedule has no duty "${code}".`, field);
  }

  private open(wanted: string | null | undefined, like: string): string {
    const code = wanted?.trim() ?? nextDutyCode(this.duties.keys(), like);
    if (wanted != null && (code === "" || code.length > MAX_DUTY_CODE_LENGTH || /\p{Cc}/u.test(code))) {
      const message = `A duty's code has 1 to ${MAX_DUTY_CODE_LENGTH} printable characters.`;
      refuse("INVALID_EDIT", message, "newDutyCode");
    }
    if (this.duties.has(code)) {
      refuse("DUPLICATE_DUTY", `The schedule already has a duty "${code}".`, "newDutyCode");
    }
    this.duties.set(code, []);
    return code;
  }

  /** The duty that each task leaves, or null for an uncovered task. */
  private holders(taskCodes: string[], field: string, from?: string | null): Map<string, string | null> {
    if (taskCodes.length === 0) refuse("INVALID_EDIT", "Name at least one task.", field);
    if (from != null) this.duty(from, "fromDutyCode");
    const holders = new Map<string, string | null>();
    for (const [index, task] of taskCodes.entries()) {
      const at = [field, String(index)];
      if (!this.tasks.has(task)) refuse("NOT_FOUND", `The timetable has no task "${task}".`, ...at);
      if (holders.has(task)) refuse("INVALID_EDIT", `Task ${this.nameOf(task)} is named twice.`, ...at);
      const holding = [...(this.dutiesOfTask.get(task) ?? [])];
      if (from != null && !holding.includes(from)) {
        refuse("INVALID_EDIT", `Task ${this.nameOf(task)} is not in duty "${from}".`, ...at);
      }
      if (from == null && holding.length > 1) {
        const message = `Task ${this.nameOf(task)} is in duties "${holding.join('" and "')}". Move or unassign it with fromDutyCode.`;
        refuse("AMBIGUOUS_TASK", message, ...at);
      }
      holders.set(task, from ?? holding[0] ?? null);
    }
    return holders;
  }

  private soleHolder(taskCodes: string[], field: string): string {
    const [holder, ...others] = new Set(this.holders(taskCodes, field).values());
    if (holder == null || others.length > 0) {
      refuse("INVALID_EDIT", "The tasks on one side of a swap must all be in one duty.", field);
    }
    return holder;
  }

  private release(holders: Map<string, string | null>): void {
    for (const [holder, taskCodes] of groupBy(holders.keys(), (task) => holders.get(task))) {
      if (holder != null) this.take(holder, taskCodes);
    }
  }

  private take(code: string, taskCodes: string[]): void {
    for (const task of taskCodes) this.dutiesOfTask.get(task)?.delete(code);
    const left = (this.duties.get(code) ?? []).filter((task) => this.dutiesOfTask.get(task)?.has(code));
    this.duties.set(code, left);
  }

  private give(code: string, taskCodes: string[]): void {
    for (const task of taskCodes)
      this.dutiesOfTask.set(task, (this.dutiesOfTask.get(task) ?? new Set<string>()).add(code));
    const joined = new Set([...(this.duties.get(code) ?? []), ...taskCodes]);
    this.duties.set(code, inTimeOrder([...joined], this.tasks));
  }
}

/** The duties after each edit in turn. A duty left with no task is dropped. */
export function applyEdits(
  duties: readonly DraftDuty[],
  edits: readonly Edit[],
  tasks: TasksByCode,
  nameOf: (task: string) => string = quoted,
): DraftDuty[] {
  if (edits.length === 0 || edits.length > MAX_EDITS) {
    refuse("INVALID_EDIT", `Give 1 to ${MAX_EDITS} edits, not ${edits.length}.`, "edits");
  }
  const draft = new Draft(duties, tasks, nameOf);
  for (const [index, edit] of edits.entries()) {
    const [kind, ...others] = EDIT_KINDS.filter((name) => edit[name] != null);
    if (kind === undefined || others.length > 0) {
      refuse("INVALID_EDIT", `An edit has exactly one of ${EDIT_KINDS.join(", ")}.`, "edits", String(index));
    }
    try {
      if (edit.move) draft.move(edit.move);
      if (edit.swap) draft.swap(edit.swap);
      if (edit.split) draft.split(edit.split);
      if (edit.merge) draft.merge(edit.merge);
      if (edit.unassign) draft.unassign(edit.unassign);
    } catch (error) {
      throw error instanceof InputError ? error.under("edits", String(index), kind) : error;
    }
  }
  return draft.result();
}
