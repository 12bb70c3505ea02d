import type { RosterRuleName } from "../rules/roster/verdict.js";
import type { Rules } from "../rules/rule-set.js";
import type { SolveOptions, StopReason } from "../solver/problem.js";
import type { Worded } from "../timetable/phrase.js";
import type { DutyOnDay, RosterLine, Week } from "./week.js";

/** Plain data, so it can cross to a worker thread. */
export interface RosterProblem {
  week: Week;
  /** Only its `roster` part is read. */
  rules: Rules;
  rotating: boolean;
  /** Exactly so many lines, pinned ones included. Absent: the fewest. */
  lineCount?: number;
  /** Lines that every result holds unchanged, with their codes and drivers. An illegal one is an InputError. */
  pinned?: RosterLine[];
  /** A roster to start from. If it is legal and complete, no result is worse. */
  warmStart?: RosterLine[];
}

export type RosterOptions = Pick<SolveOptions, "seed" | "threads" | "timeLimitSeconds" | "effort">;

export interface UncoveredDuty extends DutyOnDay {
  /** The rules that keep it out of the lines. */
  rules: RosterRuleName[];
}

/** Something that keeps a roster from being complete, or from meeting a limit. */
export interface Obstacle extends Worded {
  rule: RosterRuleName | null;
  /** The weekday that binds, from 0 for Monday. */
  day: number | null;
  /** No roster gets round it. Otherwise the search only failed to. */
  proven: boolean;
}

/** Legal lines, pinned ones included. Each duty of the week is in one of them or in `uncovered`. */
export interface RosterSolution {
  lines: RosterLine[];
  uncovered: UncoveredDuty[];
  /** Empty when the roster is complete, has the lines asked for, and is within the caps on line types. */
  obstacles: Obstacle[];
  /** The lines past the caps on line types, and those missing from `lineCount`. */
  excess: number;
  /** Pay and preferences, in minutes. */
  cost: number;
  paidMinutes: number;
  weeklyOvertimeMinutes: number;
}

/** A solve holds its thread, so callers that must stay responsive give it one. */
export interface RosterListener {
  /** Each is better than the last: fewer duties uncovered, else limits nearer met, else fewer lines, else cheaper. */
  onImprovement?(solution: RosterSolution): void;
  /** Proven and rising: no legal, complete roster costs less, unless it has more lines than the best so far. */
  onLowerBound?(lowerBound: number): void;
  shouldStop?(): boolean;
}

export interface RosterResult {
  solution: RosterSolution;
  lowerBound: number | null;
  /** Proven: no legal, complete roster has fewer lines. */
  fewestLines: number;
  stopReason: StopReason;
}

/** Negative when `a` is the better, in the order of `onImprovement`. */
export function compareSolutions(a: RosterSolution, b: RosterSolution): number {
  return (
    a.uncovered.length - b.uncovered.length ||
    a.excess - b.excess ||
    a.lines.length - b.lines.length ||
    a.cost - b.cost
  );
}
