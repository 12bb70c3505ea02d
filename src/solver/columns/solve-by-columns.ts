import type { Problem, StopReason } from "../problem.js";
import type { Search } from "../search.js";

export function solveByColumns(search: Search, _problem: Problem): StopReason {
  return search.interruption() ?? "CONVERGED";
}
