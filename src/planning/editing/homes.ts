import type { Check } from "../../rules/verdict.js";
import { type DraftDuty, inTimeOrder, type TasksByCode } from "./edits.js";
import { worsened } from "./worsened.js";

export interface Price {
  legal: boolean;
  cost: number;
  paidMinutes: number;
  checks: Check[];
}

export interface Home<Duty extends DraftDuty> {
  /** Null: a new duty of this work alone. */
  duty: Duty | null;
  /** For the whole move: what the home gains less what the duty left behind loses. */
  costChange: number;
  paidMinutesChange: number;
  leavesSourceLegal: boolean;
}

export interface HomeSearch<Duty extends DraftDuty> {
  taskCodes: string[];
  /** The duty that the tasks leave, or null for uncovered ones. */
  source: Duty | null;
  candidates: Duty[];
  tasks: TasksByCode;
  price(taskCodes: string[]): Price;
}

const NO_DUTY: Price = { legal: true, cost: 0, paidMinutes: 0, checks: [] };

/** Every duty that would be legal with the tasks in it, cheapest first. None, if their own duty breaks without them. */
export function legalHomes<Duty extends DraftDuty>(search: HomeSearch<Duty>): Home<Duty>[] {
  const { taskCodes: moved, source, candidates, tasks } = search;
  const price = (taskCodes: string[] = []): Price =>
    taskCodes.length > 0 ? search.price(taskCodes) : NO_DUTY;
  const sourceBefore = price(source?.taskCodes);
  const sourceAfter = price(source?.taskCodes.filter((code) => !moved.includes(code)));
  if (worsened(sourceBefore.checks, sourceAfter.checks).length > 0) return [];

  const options: (Duty | null)[] = candidates.filter(
    (duty) => !duty.taskCodes.some((code) => moved.includes(code)),
  );
  if (source?.taskCodes.length !== moved.length) options.push(null);

  const homes: Home<Duty>[] = [];
  for (const duty of options) {
    const after = price(inTimeOrder([...(duty?.taskCodes ?? []), ...moved], tasks));
    if (!after.legal) continue;
    const before = price(duty?.taskCodes);
    const change = (figure: "cost" | "paidMinutes"): number =>
      after[figure] - before[figure] + sourceAfter[figure] - sourceBefore[figure];
    homes.push({
      duty,
      costChange: change("cost"),
      paidMinutesChange: change("paidMinutes"),
      leavesSourceLegal: sourceAfter.legal,
    });
  }
  return homes.sort((a, b) => a.costChange - b.costChange);
}
