import type { Problem, ProcedureStep, Solution, SolveOptions, SolveResult } from "../../solver/problem.js";

/** A million shakes of a small day report steps faster than anything could store them. */
export const MAX_STEPS = 10_000;

export interface SolverInput {
  problem: Problem;
  options: SolveOptions;
  /** Shared memory, since a thread that is solving reads no messages. Not zero means stop. */
  stopFlag: Int32Array;
  lowPriority: boolean;
}

export type Progress =
  | { type: "improvement"; solution: Solution }
  | { type: "lowerBound"; lowerBound: number }
  | { type: "procedure"; step: ProcedureStep };

export type SolverOutcome =
  | { type: "solved"; result: SolveResult }
  /** The problem itself is at fault, so another try would end the same way. */
  | { type: "refused"; reason: string }
  | { type: "crashed"; reason: string; error: unknown }
  /** It did not heed the stop flag in time. */
  | { type: "terminated" };
