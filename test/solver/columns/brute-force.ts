import { dutyExplainer } from "../../../src/rules/explain/explainer.js";
import { Model, type PricedDuty } from "../../../src/solver/model.js";
import type { Problem } from "../../../src/solver/problem.js";
import { excessOf } from "../../../src/solver/schedule-limits.js";

/** The least cost of a legal, complete schedule within the limits, by trying every partition; else Infinity. */
export function optimumOf(problem: Problem, only?: string[]) {
  const model = new Model(problem);
  const tasks = only ? model.day.dutyOf(only) : model.freeTasks;
  const duties = Array.from({ length: 1 << tasks.length }, (_, set) =>
    set === 0 ? null : model.priced(tasks.filter((_task, bit) => set & (1 << bit))),
  );
  let optimum = Infinity;
  const extend = (left: number, cost: number, chosen: PricedDuty[]) => {
    if (cost >= optimum) return;
    if (left === 0 && excessOf(model.limits.room(chosen)) === 0) optimum = cost;
    const lowest = left & -left;
    for (let set = left; set > 0; set = (set - 1) & left) {
      const duty = set & lowest ? duties[set] : null;
      if (duty) extend(left ^ set, cost + duty.cost, [...chosen, duty]);
    }
  };
  extend(
    duties.length - 1,
    model.pinned.reduce((sum, duty) => sum + duty.cost, 0),
    model.pinned,
  );
  return optimum;
}

/** The fewest tasks that legal duties leave uncovered, limits aside. */
export function fewestUncovered(problem: Problem) {
  const model = new Model(problem);
  const tasks = model.freeTasks;
  const held = (set: number) => tasks.filter((_task, bit) => set & (1 << bit));
  const isDuty = Array.from(
    { length: 1 << tasks.length },
    (_, set) => set > 0 && model.costOf(held(set)) < Infinity,
  );
  const isCovered = [true];
  for (let set = 1; set < isDuty.length; set++) {
    for (let duty = set; duty > 0 && !isCovered[set]; duty = (duty - 1) & set)
      isCovered[set] = isDuty[duty] && isCovered[set ^ duty];
  }
  return Math.min(...isCovered.flatMap((is, set) => (is ? tasks.length - held(set).length : [])));
}

/** The duties that the reviewer's explanation, not the solver, finds illegal. */
export function illegalDuties(problem: Problem, duties: string[][]) {
  const explain = dutyExplainer(problem.timetable, problem.rules);
  return duties.filter((duty) => !explain(duty).legal);
}
