import type { RosterSolution } from "../../roster/problem.js";
import type { ProcedureStep, SolveOptions, StopReason } from "../../solver/problem.js";

/** A million shakes of a small day report steps faster than anything could store them. */
export const MAX_STEPS = 10_000;

/** What a thread is to solve. Plain data. */
export interface SolverJob<Problem = unknown> {
  solver: "schedule" | "roster";
  problem: Problem;
  options: SolveOptions;
}

export interface SolverResult<Solution = unknown> {
  solution: Solution;
  lowerBound: number | null;
  stopReason: StopReason;
}

/** The last one that a roster's solver reports has what it proved of the number of lines. */
export type ReportedRoster = RosterSolution & { fewestLines?: number };

export interface SolverInput<Problem = unknown> extends SolverJob<Problem> {
  /** Shared memory, since a thread that is solving reads no messages. Not zero means stop. */
  stopFlag: Int32Array;
  lowPriority: boolean;
}

export type Progress<Solution = unknown> =
  | { type: "improvement"; solution: Solution }
  | { type: "lowerBound"; lowerBound: number }
  | { type: "procedure"; step: ProcedureStep };

export type SolverOutcome<Solution = unknown> =
  | { type: "solved"; result: SolverResult<Solution> }
  /** The problem itself is at fault, so another try would end the same way. */
  | { type: "refused"; reason: string }
  | { type: "crashed"; reason: string; error: unknown }
  /** It did not heed the stop flag in time. */
  | { type: "terminated" };
