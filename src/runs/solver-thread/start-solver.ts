import { errorCode } from "../../db/errors.js";
import { startThread } from "../../solver/threads/start-thread.js";
import type { Progress, SolverInput, SolverJob, SolverOutcome } from "./protocol.js";

export interface SolverSettings {
  /** A cap on the thread's JavaScript heap. Absent: Node's own. */
  solverMemoryMb?: number;
  /** Lets the other threads of the machine, such as an API's, go first. */
  lowPriority?: boolean;
  /** The address of a module that calls `serveSolver`, to run in place of the product's solver. */
  solverModule?: string;
}

export interface RunningSolver<Solution = unknown> {
  /** Never rejects. It settles once the thread is gone, and all its progress has been heard. */
  outcome: Promise<SolverOutcome<Solution>>;
  /** Asks the solver to return its best, and ends the thread if it has not within `graceMs`. */
  stop(graceMs: number): void;
}

const ENTRIES: Record<SolverJob["solver"], string> = { schedule: "./entry.js", roster: "./roster-entry.js" };

export function startSolver<Solution>(
  job: SolverJob,
  onProgress: (progress: Progress<Solution>) => void,
  { solverMemoryMb, solverModule, lowPriority = false }: SolverSettings,
): RunningSolver<Solution> {
  const input: SolverInput = {
    ...job,
    lowPriority,
    stopFlag: new Int32Array(new SharedArrayBuffer(4)),
  };
  const thread = startThread(new URL(solverModule ?? ENTRIES[job.solver], import.meta.url), input, {
    resourceLimits: solverMemoryMb ? { maxOldGenerationSizeMb: solverMemoryMb } : undefined,
  });
  let outcome: SolverOutcome<Solution> | undefined;
  let exited = false;
  const deadlines: NodeJS.Timeout[] = [];
  const conclude = (conclusion: SolverOutcome<Solution>): void => {
    outcome ??= conclusion;
    void thread.terminate();
  };

  thread.on("message", (message: Progress<Solution> | SolverOutcome<Solution>) => {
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

function isProgress<Solution>(
  message: Progress<Solution> | SolverOutcome<Solution>,
): message is Progress<Solution> {
  return message.type === "improvement" || message.type === "lowerBound" || message.type === "procedure";
}

/** Clients read this, so the error's own text stays in the log. */
function crashReason(error: Error): string {
  return errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed/i.test(error?.message)
    ? "The solver ran out of memory."
    : "The solver met an internal error, which the worker's log gives under this run's id.";
}
