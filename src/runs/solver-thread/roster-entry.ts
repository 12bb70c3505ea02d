import type { RosterProblem } from "../../roster/problem.js";
import { solveRoster } from "../../roster/solve-roster.js";
import type { ReportedRoster } from "./protocol.js";
import { serveSolver } from "./serve-solver.js";

await serveSolver<RosterProblem, ReportedRoster>(async (problem, options, listener) => {
  const { solution, fewestLines, ...result } = await solveRoster(problem, options, listener);
  return { ...result, solution: { ...solution, fewestLines } };
});
