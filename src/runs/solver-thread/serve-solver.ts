import { parentPort, workerData } from "node:worker_threads";
import type { Problem, SolveListener, SolveOptions, SolveResult } from "../../solver/problem.js";
import { InputError } from "../../timetable/input-error.js";
import { MAX_STEPS, type Progress, type SolverInput, type SolverOutcome } from "./protocol.js";

type Solve = (problem: Problem, options: SolveOptions, listener: SolveListener) => SolveResult;

/** The thread's side: solves what it was started with, and reports as it goes. */
export function serveSolver(solve: Solve): void {
  const { problem, options, stopFlag } = workerData as SolverInput;
  const post = (message: Progress | SolverOutcome): void => parentPort?.postMessage(message);
  try {
    const result = solve(problem, options, {
      onImprovement: (solution) => post({ type: "improvement", solution }),
      onLowerBound: (lowerBound) => post({ type: "lowerBound", lowerBound }),
      onProcedure: (step) => {
        if (step.index < MAX_STEPS) post({ type: "procedure", step });
      },
      shouldStop: () => Atomics.load(stopFlag, 0) !== 0,
    });
    post({ type: "solved", result });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    post({ type: "refused", reason: error.message });
  }
}
