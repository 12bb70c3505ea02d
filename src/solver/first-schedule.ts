import type { Model, PricedDuty } from "./model.js";
import type { TaskCodes } from "./problem.js";

/** Seconds of waiting that a vehicle change is taken to be worth while building. */
const CHANGE_RELUCTANCE = 300;

/**
 * Legal duties for these tasks, at once: each goes to the duty that has waited least among those that can
 * legally take it. A task that fits nowhere, not even alone, is left out.
 */
export function greedyDuties(
  anyModel: Model,
  tasks: readonly number[],
  longestGap: number = anyModel.day.tolls.mostFree.spread,
): PricedDuty[] {
  const model = anyModel.bending(false);
  const { day } = model;
  const duties: number[][] = [];
  // Duties by the end of their last task, so that the search for a home can stop early.
  const byEnd: number[][] = [];
  const endOf = (duty: number[]): number => day.end[duty[duty.length - 1]];
  const countEndedBy = (time: number): number => {
    let [low, high] = [0, byEnd.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (endOf(byEnd[middle]) <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const taken = new Set<number>();
  for (const task of tasks) {
    if (taken.has(task)) continue;
    const piece = shortestLegalPiece(model, task, tasks, taken);
    let home = -1;
    let leastWait = Infinity;
    for (let position = countEndedBy(day.start[task]) - 1; position >= 0; position--) {
      const duty = byEnd[position];
      const last = duty[duty.length - 1];
      const gap = day.start[task] - day.end[last];
      if (gap >= leastWait || gap > longestGap) break;
      const wait = gap + (day.block[last] === day.block[task] ? 0 : CHANGE_RELUCTANCE);
      if (wait >= leastWait || last > task) continue;
      duty.push(...piece);
      if (model.costOf(duty) < Infinity) [home, leastWait] = [position, wait];
      duty.length -= piece.length;
    }
    if (home < 0 && model.costOf(piece) === Infinity) continue;
    const duty = home < 0 ? [] : byEnd.splice(home, 1)[0];
    if (home < 0) duties.push(duty);
    duty.push(...piece);
    for (const member of piece) taken.add(member);
    byEnd.splice(countEndedBy(endOf(duty)), 0, duty);
  }
  return duties.map((duty) => model.priced(duty) as PricedDuty);
}

/** Some rules (a shortest piece, ending where one began) are met only by several of a block's tasks together. */
function shortestLegalPiece(
  model: Model,
  task: number,
  tasks: readonly number[],
  taken: Set<number>,
): number[] {
  const { nextInBlock, start, tolls } = model.day;
  const piece = [task];
  while (model.costOf(piece) === Infinity) {
    const next = nextInBlock[piece[piece.length - 1]];
    if (
      next < 0 ||
      start[next] - start[task] > tolls.most.spread ||
      taken.has(next) ||
      !tasks.includes(next)
    ) {
      return [task];
    }
    piece.push(next);
  }
  return piece;
}

/** The legal duties of a warm start that clash with no pin, and greedy ones for the tasks left over. */
export function mendedWarmStart(model: Model, warmStart: TaskCodes[]): PricedDuty[] {
  const left = new Set(model.freeTasks);
  const kept: PricedDuty[] = [];
  for (const codes of warmStart) {
    const tasks = model.knownTasks(codes).filter((task) => left.has(task));
    const duty = tasks.length > 0 ? model.priced(tasks) : null;
    if (!duty) continue;
    kept.push(duty);
    for (const task of tasks) left.delete(task);
  }
  return [...kept, ...greedyDuties(model, [...left])];
}
