import { errorCode } from "../../db/errors.js";
import type { Problem, SolveOptions } from "../../solver/problem.js";
import { startThread } from "../../solver/threads/start-thread.js";
import type { Progress, SolverInput, SolverOutcome } from "./protocol.js";

export interface SolverSettings {
  /** A cap on the thread's JavaScript heap. Absent: Node's own. */
  solverMemoryMb?: number;
  /** Lets the other threads of the machine, such as an API's, go first. */
  lowPriority?: boolean;
  /** The address of a module that calls `serveSolver`, to run in place of the product's solver. */
  solverModule?: string;
}

export interface RunningSolver {
  /** Never rejects. It settles once the thread is gone, and all its progress has been heard. */
  outcome: Promise<SolverOutcome>;
  /** Asks the solver to return its best, and ends the thread if it has not within `graceMs`. */
  stop(graceMs: number): void;
}

export function startSolver(
  problem: Problem,
  options: SolveOptions,
  onProgress: (progress: Progress) => void,
  { solverMemoryMb, solverModule, lowPriority = false }: SolverSettings,
): RunningSolver {
  const input: SolverInput = {
    problem,
    options,
    lowPriority,
    stopFlag: new Int32Array(new SharedArrayBuffer(4)),
  };
  const thread = startThread(new URL(solverModule ?? "./entry.js", import.meta.url), input, {
    resourceLimits: solverMemoryMb ? { maxOldGenerationSizeMb: solverMemoryMb } : undefined,
  });
  let outcome: SolverOutcome | undefined;
  let exited = false;
  const deadlines: NodeJS.Timeout[] = [];
  const conclude = (conclusion: SolverOutcome): void => {
    outcome ??= conclusion;
    void thread.terminate();
  };

  thread.on("message", (message: Progress | SolverOutcome) => {
    if (isProgress(message)) onProgress(message);
    else conclude(message);
  });
  thread.on("error", (error) => conclude({ type: "crashed", reason: crashReason(error), error }));
  return {
    outcome: new Promise((resolve) => {
      thread.once("exit", (code) => {
        exited = true;
        for (const deadline of deadlines) clearTimeout(deadline);
        resolve(
          outcome ?? { type: "crashed", reason: `The solver exited with status ${code}.`, error: null },
        );
      });
    }),
    stop: (graceMs) => {
      Atomics.store(input.stopFlag, 0, 1);
      if (!exited) deadlines.push(setTimeout(() => conclude({ type: "terminated" }), graceMs));
    },
  };
}

function isProgress(message: Progress | SolverOutcome): message is Progress {
  return message.type === "improvement" || message.type === "lowerBound" || message.type === "procedure";
}

/** Clients read this, so the error's own text stays in the log. */
function crashReason(error: Error): string {
  return errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed/i.test(error?.message)
    ? "The solver ran out of memory."
    : "The solver met an internal error, which the worker's log gives under this run's id.";
}
