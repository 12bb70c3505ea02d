import type { RuleName } from "../rules/rule-names.js";
import type { Rules } from "../rules/rule-set.js";
import type { Timetable } from "../timetable/timetable.js";
import type { AssignmentOptions } from "./assignment/options.js";

/** A duty, as the codes of its tasks. */
export type TaskCodes = string[];

/** Everything a scenario asks of a solver. Plain data, so it can cross to a worker thread. */
export interface Problem {
  timetable: Timetable;
  rules: Rules;
  /** Duties that every result holds unchanged. An illegal one is refused with an InputError. */
  pinned?: TaskCodes[];
  /** A schedule to start from. Its legal duties are used; if it is legal and complete, no result is worse. */
  warmStart?: TaskCodes[];
  maxDuties?: number;
  depotLimits?: { depot: string; maxDuties: number }[];
  /** Each pair of consecutive tasks that are not consecutive in `duties` costs `changeMinutes`. */
  reference?: { duties: TaskCodes[]; changeMinutes: number };
}

export type Method = "BEST" | "ASSIGNMENT";

export interface SolveOptions {
  method: Method;
  seed: number;
  threads: number;
  timeLimitSeconds?: number;
  /** A limit in units of work. With one thread and no time limit, it makes a solve exactly repeatable. */
  effort?: number;
  assignment?: AssignmentOptions;
}

export interface UncoveredTask {
  task: string;
  /** The rules that a duty of this task alone would break. */
  rules: RuleName[];
  reason: string;
}

/** A limit on the whole schedule that a solution does not meet. */
export interface UnmetLimit {
  kind: "MAX_DUTIES" | "DEPOT_MAX_DUTIES" | "MIN_COUNT" | "MAX_COUNT" | "MIN_SHARE" | "MAX_SHARE";
  /** The duty type or depot. */
  subject: string | null;
  limit: number;
  actual: number;
  message: string;
}

/** Legal duties, pinned ones included. Each task is in one of them or in `uncovered`. */
export interface Solution {
  duties: TaskCodes[];
  uncovered: UncoveredTask[];
  unmetLimits: UnmetLimit[];
  /** Pay and preferences, in minutes. */
  cost: number;
  /** The price of departing from the reference. The solver minimises it and `cost` together. */
  departureCost: number;
  paidMinutes: number;
  overtimeMinutes: number;
}

/** The state after the construction, or after one procedure, of the assignment method. */
export interface ProcedureStep {
  /** 0 is the construction. */
  index: number;
  procedure: string;
  /** Penalties for broken rules included, as in the paper. */
  cost: number;
  dutyCount: number;
  brokenRuleCount: number;
  elapsedSeconds: number;
}

/**
 * A solve is synchronous, so callers that must stay responsive give it a thread. They can set a flag in
 * shared memory for `shouldStop` to read.
 */
export interface SolveListener {
  /** Each is better than the last: fewer tasks uncovered, else limits nearer met, else cheaper. */
  onImprovement?(solution: Solution): void;
  /** Proven and rising: no legal, complete schedule within the problem's limits has a lower `cost`. */
  onLowerBound?(lowerBound: number): void;
  onProcedure?(step: ProcedureStep): void;
  shouldStop?(): boolean;
}

export type StopReason = "OPTIMAL" | "CONVERGED" | "TIME_LIMIT" | "EFFORT_LIMIT" | "CANCELLED";

export interface SolveResult {
  solution: Solution;
  lowerBound: number | null;
  stopReason: StopReason;
}
