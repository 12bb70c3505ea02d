import { constants, getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import type { SolveListener, SolveOptions } from "../../solver/problem.js";
import { InputError } from "../../timetable/input-error.js";
import {
  MAX_STEPS,
  type Progress,
  type SolverInput,
  type SolverOutcome,
  type SolverResult,
} from "./protocol.js";

type Listener<Solution> = Omit<SolveListener, "onImprovement"> & { onImprovement?(solution: Solution): void };

type Solve<Problem, Solution> = (
  problem: Problem,
  options: SolveOptions,
  listener: Listener<Solution>,
) => SolverResult<Solution> | Promise<SolverResult<Solution>>;

/** On Linux a priority belongs to one thread, and passes to those it starts. Elsewhere it is the whole process's. */
function lowerThreadPriority(): void {
  const { PRIORITY_BELOW_NORMAL } = constants.priority;
  try {
    if (process.platform === "linux" && getPriority() < PRIORITY_BELOW_NORMAL)
      setPriority(PRIORITY_BELOW_NORMAL);
  } catch {
    // A sandbox may forbid it, which is no reason not to solve.
  }
}

/** The thread's side: solves what it was started with, and reports as it goes. */
export async function serveSolver<Problem, Solution>(solve: Solve<Problem, Solution>): Promise<void> {
  const { problem, options, stopFlag, lowPriority } = workerData as SolverInput<Problem>;
  if (lowPriority) lowerThreadPriority();
  const post = (message: Progress | SolverOutcome): void => parentPort?.postMessage(message);
  try {
    const result = await solve(problem, options, {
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
