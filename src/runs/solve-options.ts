import type { Run } from "../db/generated/client.js";
import type { AssignmentOptions } from "../solver/assignment/options.js";
import type { SolveOptions } from "../solver/problem.js";

export function assignmentOptionsOf(run: Run): AssignmentOptions | undefined {
  return (run.parameters as { assignment?: AssignmentOptions }).assignment;
}

/** A resumed run gets what is left of its time, but always enough to take up its stored best. */
export function solveOptionsOf(run: Run): SolveOptions {
  return {
    method: run.method,
    seed: run.seed,
    threads: run.threads ?? 1,
    timeLimitSeconds:
      run.timeLimitSeconds === null ? undefined : Math.max(0.5, run.timeLimitSeconds - run.elapsedSeconds),
    effort: run.effort ?? undefined,
    assignment: assignmentOptionsOf(run),
  };
}
