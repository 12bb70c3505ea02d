import { solveAssignment } from "./assignment/solve-assignment.js";
import { solveByColumns } from "./columns/solve-by-columns.js";
import { greedyDuties, mendedWarmStart } from "./first-schedule.js";
import { Model } from "./model.js";
import type { Problem, SolveListener, SolveOptions, SolveResult } from "./problem.js";
import { Search } from "./search.js";

/** Solves to the end on the calling thread. The listener has a legal schedule before any method starts. */
export function solve(problem: Problem, options: SolveOptions, listener: SolveListener = {}): SolveResult {
  const startedAt = performance.now();
  const model = new Model(problem, options.coverAll === true && options.method === "BEST");
  const search = new Search(model, options, listener, startedAt);
  if (problem.warmStart) search.offer(mendedWarmStart(model, problem.warmStart));
  search.offer(greedyDuties(model, model.freeTasks));
  // Limits on duty types nearly always restrict splits, so a schedule with none often meets them.
  if (search.bestScore.excess > 0)
    search.offer(greedyDuties(model, model.freeTasks, model.day.flat.splitMin - 1));
  const stopReason =
    options.method === "ASSIGNMENT"
      ? solveAssignment(search, options.assignment, problem.warmStart)
      : solveByColumns(search);
  return { solution: search.finish(), lowerBound: search.lowerBound, stopReason };
}
