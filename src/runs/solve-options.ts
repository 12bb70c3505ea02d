import type { Run } from "../db/generated/client.js";
import type { SolveOptions } from "../solver/problem.js";

/** The options that have no column of their own. */
export function parametersOf(run: Run): Pick<SolveOptions, "assignment" | "coverAll" | "targetGapPercent"> {
  const { assignment, coverAll, targetGapPercent } = run.parameters as Partial<SolveOptions>;
  return { assignment, coverAll, targetGapPercent };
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
    ...parametersOf(run),
  };
}
