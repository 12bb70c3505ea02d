import type { QuotaKind } from "../rules/fast/quota.js";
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
  /** Cover every task, with the fewest and smallest violations that can be found. */
  coverAll?: boolean;
  /** Stop once the schedule is proven within this many percent of the least possible cost. */
  targetGapPercent?: number;
  assignment?: AssignmentOptions;
}

/** A rule that stands in the way of covering a task. */
export interface Obstacle {
  rule: RuleName;
  /** About how far it would have to give. Null for a rule that is not in minutes. */
  giveMinutes: number | null;
}

export interface UncoveredTask {
  task: string;
  /** The rules of `obstacles`. */
  rules: RuleName[];
  /** What the least illegal way that was found to cover it breaks. */
  obstacles: Obstacle[];
  /** No legal schedule leaves fewer tasks uncovered. */
  isProven: boolean;
  reason: string;
}

/** A limit on the whole schedule that a solution does not meet. */
export interface UnmetLimit {
  kind: "MAX_DUTIES" | "DEPOT_MAX_DUTIES" | QuotaKind;
  /** The duty type, group or depot. */
  subject: string | null;
  limit: number;
  actual: number;
  /** How far past the limit it is: in duties, or for a mean, in hours in all. */
  excess: number;
  /** No legal schedule of the covered tasks meets every limit. */
  isProven: boolean;
  message: string;
}

/** Duties, pinned ones included, all legal unless `coverAll` was asked for. Each task is in one of them or in `uncovered`. */
export interface Solution {
  duties: TaskCodes[];
  uncovered: UncoveredTask[];
  unmetLimits: UnmetLimit[];
  illegalDutyCount: number;
  /** The number and size of their violations, as one figure to rank schedules by. */
  breachCost: number;
  /** Pay and preferences, in minutes. */
  cost: number;
  /** Where tasks are uncovered or a limit is unmet: no legal duties over the same tasks cost less, unless they pass a limit by more. */
  coveredLowerBound?: number;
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

/** A piece of the `best` method's work. Threads are counted from 0. */
export interface FinishedJob {
  thread: number;
  kind: "PROOF" | "DIVE" | "TREE";
  effort: number;
}

/**
 * A solve is synchronous, so callers that must stay responsive give it a thread. They can set a flag in
 * shared memory for `shouldStop` to read.
 */
export interface SolveListener {
  /** Each is better than the last: fewer tasks uncovered, else less illegal, else limits nearer met, else cheaper. */
  onImprovement?(solution: Solution): void;
  /** Proven and rising: no legal, complete schedule within the problem's limits has a lower `cost`. */
  onLowerBound?(lowerBound: number): void;
  onProcedure?(step: ProcedureStep): void;
  onJob?(job: FinishedJob): void;
  shouldStop?(): boolean;
}

export type StopReason = "OPTIMAL" | "TARGET_GAP" | "CONVERGED" | "TIME_LIMIT" | "EFFORT_LIMIT" | "CANCELLED";

export interface SolveResult {
  solution: Solution;
  lowerBound: number | null;
  stopReason: StopReason;
}
