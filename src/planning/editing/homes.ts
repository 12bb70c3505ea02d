import { type DraftDuty, inTimeOrder, type TasksByCode } from "./edits.js";

export interface Price {
  legal: boolean;
  cost: number;
  paidMinutes: number;
}

export interface Home<Duty extends DraftDuty> {
  /** Null: a new duty of this task alone. */
  duty: Duty | null;
  /** For the whole move: what the home gains less what the duty left behind loses. */
  costChange: number;
  paidMinutesChange: number;
  leavesSourceLegal: boolean;
}

export interface HomeSearch<Duty extends DraftDuty> {
  taskCode: string;
  /** The duty that the task leaves, or null for an uncovered task. */
  source: Duty | null;
  candidates: Duty[];
  tasks: TasksByCode;
  price(taskCodes: string[]): Price;
}

const NO_DUTY: Price = { legal: true, cost: 0, paidMinutes: 0 };

/** Every duty that would be legal with the task in it, cheapest first. */
export function legalHomes<Duty extends DraftDuty>(search: HomeSearch<Duty>): Home<Duty>[] {
  const { taskCode, source, candidates, tasks } = search;
  const price = (taskCodes: string[] = []): Price =>
    taskCodes.length > 0 ? search.price(taskCodes) : NO_DUTY;
  const sourceBefore = price(source?.taskCodes);
  const sourceAfter = price(source?.taskCodes.filter((code) => code !== taskCode));

  const options: (Duty | null)[] = candidates.filter((duty) => !duty.taskCodes.includes(taskCode));
  if (source?.taskCodes.length !== 1) options.push(null);

  const homes: Home<Duty>[] = [];
  for (const duty of options) {
    const after = price(inTimeOrder([...(duty?.taskCodes ?? []), taskCode], tasks));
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
