import { greedyDuties } from "../first-schedule.js";
import type { Model, PricedDuty } from "../model.js";
import type { Draft } from "./dealer.js";

/** Outweighs any cost, so that a task is left over only when no legal part can hold it. */
const LEFT_OVER = 1e9;

/** Legal duties from drafts: one that breaks a rule is cut into legal parts, and what is left over is regrouped. */
export function mend(model: Model, drafts: Draft[]): PricedDuty[] {
  const duties = drafts.flatMap((draft) => model.priced(draft) ?? cheapestLegalParts(model, draft));
  const covered = new Set(duties.flatMap((duty) => duty.tasks));
  const leftOver = model.freeTasks.filter((task) => !covered.has(task));
  return [...duties, ...greedyDuties(model, leftOver)];
}

function cheapestLegalParts(model: Model, draft: Draft): PricedDuty[] {
  // Entry n is the best way to deal with the draft's first n tasks.
  const best: { cost: number; parts: PricedDuty[] }[] = [{ cost: 0, parts: [] }];
  for (let to = 1; to <= draft.length; to++) {
    best[to] = { cost: best[to - 1].cost + LEFT_OVER, parts: best[to - 1].parts };
    for (let from = 0; from < to; from++) {
      const part = model.priced(draft.slice(from, to));
      if (part && best[from].cost + part.cost < best[to].cost) {
        best[to] = { cost: best[from].cost + part.cost, parts: [...best[from].parts, part] };
      }
    }
  }
  return best[draft.length].parts;
}
