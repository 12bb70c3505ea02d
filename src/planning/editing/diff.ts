import { type DraftDuty, sameTasks } from "./edits.js";

export type DutyDiffKind = "UNCHANGED" | "CHANGED" | "ADDED" | "REMOVED";

export interface DutyDiff<Duty extends DraftDuty> {
  kind: DutyDiffKind;
  before: Duty | null;
  after: Duty | null;
  addedTaskCodes: string[];
  removedTaskCodes: string[];
}

interface Pair<Duty> {
  before: Duty;
  after: Duty;
  shared: number;
}

function pairsSharingTasks<Duty extends DraftDuty>(before: Duty[], after: Duty[]): Pair<Duty>[] {
  const holders = new Map<string, Duty[]>();
  for (const duty of after) {
    for (const task of duty.taskCodes) holders.set(task, [...(holders.get(task) ?? []), duty]);
  }
  return before.flatMap((duty) => {
    const shared = new Map<Duty, number>();
    for (const task of duty.taskCodes) {
      for (const holder of holders.get(task) ?? []) shared.set(holder, (shared.get(holder) ?? 0) + 1);
    }
    return [...shared].map(([other, count]) => ({ before: duty, after: other, shared: count }));
  });
}

/** Solvers number their duties afresh, so a code alone says nothing: a pair must share a task. */
function matchDuties<Duty extends DraftDuty>(before: Duty[], after: Duty[]): Map<Duty, Duty> {
  const likeness = (pair: Pair<Duty>): number =>
    2 * Number(sameTasks(pair.before.taskCodes, pair.after.taskCodes)) +
    Number(pair.before.code === pair.after.code);
  const pairs = pairsSharingTasks(before, after)
    .map((pair) => ({ ...pair, likeness: likeness(pair) }))
    .sort((a, b) => b.likeness - a.likeness || b.shared - a.shared);
  const matches = new Map<Duty, Duty>();
  const taken = new Set<Duty>();
  for (const pair of pairs) {
    if (matches.has(pair.before) || taken.has(pair.after)) continue;
    matches.set(pair.before, pair.after);
    taken.add(pair.after);
  }
  return matches;
}

function diffDuty<Duty extends DraftDuty>(before: Duty | null, after: Duty | null): DutyDiff<Duty> {
  const [had, has] = [new Set(before?.taskCodes), new Set(after?.taskCodes)];
  const addedTaskCodes = [...has].filter((task) => !had.has(task));
  const removedTaskCodes = [...had].filter((task) => !has.has(task));
  let kind: DutyDiffKind = addedTaskCodes.length + removedTaskCodes.length > 0 ? "CHANGED" : "UNCHANGED";
  if (before === null) kind = "ADDED";
  if (after === null) kind = "REMOVED";
  return { kind, before, after, addedTaskCodes, removedTaskCodes };
}

/**
 * Each duty of either side once, in `before`'s order and then the added ones. Duties are paired by the same
 * tasks, else by the same code and a shared task, else by the most shared tasks.
 */
export function diffDuties<Duty extends DraftDuty>(before: Duty[], after: Duty[]): DutyDiff<Duty>[] {
  const matches = matchDuties(before, after);
  const matched = new Set(matches.values());
  return [
    ...before.map((duty) => diffDuty(duty, matches.get(duty) ?? null)),
    ...after.filter((duty) => !matched.has(duty)).map((duty) => diffDuty(null, duty)),
  ];
}
