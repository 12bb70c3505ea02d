import { namesOfRules } from "../rules/rule-names.js";
import { costOf, type Model, type PricedDuty } from "./model.js";
import type { Solution, SolveListener, SolveOptions, StopReason, UncoveredTask } from "./problem.js";
import { Random } from "./random.js";
import { excessOf } from "./schedule-limits.js";

/** How good a schedule is. Each field outranks the ones after it. */
export interface Score {
  uncovered: number;
  excess: number;
  cost: number;
}

export const COST_TOLERANCE = 1e-6;

/** Negative when `a` is better, zero for a tie. */
export function compareScores(a: Score, b: Score): number {
  const differences = [a.uncovered - b.uncovered, a.excess - b.excess, a.cost - b.cost];
  return differences.find((difference) => Math.abs(difference) > COST_TOLERANCE) ?? 0;
}

/** One solve's shared state: its limits, its best schedule and its bound. Both methods report through it. */
export class Search {
  readonly model: Model;
  readonly options: SolveOptions;
  readonly listener: SolveListener;
  readonly random: Random;
  /** The best schedule's duties, without the pinned ones. */
  best: PricedDuty[] = [];
  bestScore: Score = { uncovered: Infinity, excess: Infinity, cost: Infinity };
  lowerBound: number | null = null;
  /** Methods add to this as they work; a unit takes a few tenths of a second. */
  effortSpent = 0;
  private readonly startedAt: number;

  constructor(model: Model, options: SolveOptions, listener: SolveListener, startedAt: number) {
    this.model = model;
    this.options = options;
    this.listener = listener;
    this.random = new Random(options.seed);
    this.startedAt = startedAt;
  }

  elapsedSeconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Why the solve must end now, or null to go on. */
  interruption(): StopReason | null {
    if (this.listener.shouldStop?.()) return "CANCELLED";
    if (this.elapsedSeconds() >= (this.options.timeLimitSeconds ?? Infinity)) return "TIME_LIMIT";
    return this.effortSpent >= (this.options.effort ?? Infinity) ? "EFFORT_LIMIT" : null;
  }

  /** Scores free duties together with the pinned ones. */
  score(duties: readonly PricedDuty[]): Score {
    const all = [...this.model.pinned, ...duties];
    return {
      uncovered: all.reduce((left, duty) => left - duty.tasks.length, this.model.day.tasks.length),
      excess: excessOf(this.model.limits.room(all.map((duty) => duty.category))),
      cost: costOf(all),
    };
  }

  /** Keeps disjoint legal duties over the free tasks if they are no worse than the best; announces a gain. */
  offer(duties: PricedDuty[]): boolean {
    const score = this.score(duties);
    const order = compareScores(score, this.bestScore);
    if (order > 0) return false;
    this.best = duties;
    if (order < 0) {
      this.bestScore = score;
      this.listener.onImprovement?.(this.solution());
    }
    return true;
  }

  /** The best schedule covers every task and meets every limit. */
  isFeasible(): boolean {
    return this.bestScore.uncovered === 0 && this.bestScore.excess === 0;
  }

  /** Takes a proven bound on `cost`, pinned duties included. */
  raiseLowerBound(bound: number): void {
    if (!this.isFeasible()) return;
    const capped = Math.min(bound, this.bestScore.cost);
    if (capped <= (this.lowerBound ?? 0) + COST_TOLERANCE) return;
    this.lowerBound = capped;
    this.listener.onLowerBound?.(capped);
  }

  solution(): Solution {
    const { day, evaluator, limits, pinned } = this.model;
    const all = [...pinned, ...this.best].sort((a, b) => a.tasks[0] - b.tasks[0]);
    const covered = new Uint8Array(day.tasks.length);
    const totals = { cost: 0, departureCost: 0, paidMinutes: 0, overtimeMinutes: 0 };
    for (const { tasks } of all) {
      for (const task of tasks) covered[task] = 1;
      totals.cost += evaluator.evaluate(tasks);
      totals.departureCost += this.model.departureCost(tasks);
      totals.paidMinutes += evaluator.paid / 60;
      totals.overtimeMinutes += evaluator.overtime / 60;
    }
    return {
      duties: all.map(({ tasks }) => tasks.map((task) => day.tasks[task].code)),
      uncovered: [...covered.keys()].filter((task) => !covered[task]).map((task) => this.whyUncovered(task)),
      unmetLimits: limits.unmet(all.map((duty) => duty.category)),
      ...totals,
    };
  }

  private whyUncovered(task: number): UncoveredTask {
    const { day, evaluator } = this.model;
    evaluator.evaluate([task]);
    const rules = namesOfRules(evaluator.broken);
    const { code, start, end } = day.tasks[task];
    const reason =
      `Task "${code}" (${Math.round((end - start) / 60)} minutes) breaks ${rules.join(", ")} on its own, ` +
      "and no legal duty was found to hold it.";
    return { task: code, rules, reason };
  }
}
