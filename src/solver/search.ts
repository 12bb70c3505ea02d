import { COST_TOLERANCE, costOf, type Model, type PricedDuty } from "./model.js";
import { plainBound, roundedUp } from "./plain-bound.js";
import type { Solution, SolveListener, SolveOptions, StopReason, UncoveredTask } from "./problem.js";
import { Proofs } from "./proofs.js";
import { Random } from "./random.js";
import { breachOf, Repairer } from "./repair.js";
import { excessOf } from "./schedule-limits.js";
import { whyUncovered } from "./uncovered.js";

/** How good a schedule is. Each field outranks the ones after it. */
export interface Score {
  uncovered: number;
  breach: number;
  excess: number;
  cost: number;
}

/** Negative when `a` is better, zero for a tie. */
export function compareScores(a: Score, b: Score): number {
  const differences = [a.uncovered - b.uncovered, a.breach - b.breach, a.excess - b.excess, a.cost - b.cost];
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
  bestScore: Score = { uncovered: Infinity, breach: Infinity, excess: Infinity, cost: Infinity };
  lowerBound: number | null = null;
  readonly proofs = new Proofs();
  /** Methods add to this as they work; a unit takes a few tenths of a second. */
  effortSpent = 0;
  private readonly startedAt: number;
  /** By task: the duties that were found to cover it with the least harm. */
  private readonly nearest = new Map<number, PricedDuty[]>();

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

  /** Of the time or effort allowed, whichever is further gone. */
  shareUsed(): number {
    const { timeLimitSeconds = Infinity, effort = Infinity } = this.options;
    return Math.max(this.elapsedSeconds() / timeLimitSeconds, this.effortSpent / effort);
  }

  /** Why the solve must end now, or null to go on. */
  interruption(): StopReason | null {
    if (this.listener.shouldStop?.()) return "CANCELLED";
    const { targetGapPercent } = this.options;
    const gapIsMet = (bound: number): boolean =>
      bound >= this.bestScore.cost * (1 - (targetGapPercent as number) / 100);
    if (targetGapPercent !== undefined && this.lowerBound !== null && gapIsMet(this.lowerBound))
      return "TARGET_GAP";
    if (this.elapsedSeconds() >= (this.options.timeLimitSeconds ?? Infinity)) return "TIME_LIMIT";
    return this.effortSpent >= (this.options.effort ?? Infinity) ? "EFFORT_LIMIT" : null;
  }

  /** Scores free duties together with the pinned ones. */
  score(duties: readonly PricedDuty[]): Score {
    const all = [...this.model.pinned, ...duties];
    return {
      uncovered: all.reduce((left, duty) => left - duty.tasks.length, this.model.day.tasks.length),
      breach: breachOf(all),
      excess: excessOf(this.model.limits.room(all)),
      cost: costOf(all),
    };
  }

  /** Keeps disjoint duties over the free tasks if they are no worse than the best; announces a gain. */
  offer(offered: PricedDuty[]): boolean {
    const mustCover = this.options.coverAll && this.score(offered).uncovered > 0;
    const duties = mustCover ? new Repairer(this.model, offered).coverAll(true) : offered;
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

  /** A schedule, by default the best, covers every task, breaks no rule and meets every limit. */
  isFeasible({ uncovered, breach, excess }: Score = this.bestScore): boolean {
    return uncovered === 0 && breach === 0 && excess === 0;
  }

  /** Takes a proven bound on `cost`, pinned duties included. */
  raiseLowerBound(bound: number): void {
    if (!this.isFeasible()) return;
    const capped = Math.min(bound, this.bestScore.cost);
    if (capped <= (this.lowerBound ?? 0) + COST_TOLERANCE) return;
    this.lowerBound = capped;
    this.listener.onLowerBound?.(capped);
  }

  /** Covers what a small repair can, and works out afresh why the rest is uncovered. */
  finish(): Solution {
    if (this.bestScore.uncovered > 0) this.offer(new Repairer(this.model, this.best).coverAll(false));
    this.nearest.clear();
    return this.solution();
  }

  solution(): Solution {
    const { model } = this;
    const { day, evaluator, limits, pinned } = model;
    const all = [...pinned, ...this.best].sort((a, b) => a.tasks[0] - b.tasks[0]);
    const totals = { cost: 0, departureCost: 0, paidMinutes: 0, overtimeMinutes: 0 };
    for (const { tasks } of all) {
      totals.cost += evaluator.evaluate(tasks);
      if (evaluator.broken & day.tolls.wishedRules) totals.cost += model.wishCost(tasks);
      totals.departureCost += model.departureCost(tasks);
      totals.paidMinutes += evaluator.paid / 60;
      totals.overtimeMinutes += evaluator.overtime / 60;
    }
    const unmet = limits.unmet(all, ({ tasks }) => {
      evaluator.evaluate(tasks);
      return evaluator;
    });
    const hasCoveredBound = !this.isFeasible() && this.bestScore.breach === 0;
    return {
      duties: all.map(({ tasks }) => tasks.map((task) => day.tasks[task].code)),
      uncovered: this.bestScore.uncovered > 0 ? this.uncoveredTasks() : [],
      unmetLimits: unmet.map((limit) => ({ ...limit, isProven: this.proofs.limitsAreRefuted(this.best) })),
      illegalDutyCount: all.filter(({ breach }) => breach > 0).length,
      breachCost: breachOf(all),
      ...totals,
      ...(hasCoveredBound && { coveredLowerBound: Math.min(totals.cost, this.coveredBound()) }),
    };
  }

  /** On the cost of the best schedule's tasks, for schedules that pass no limit by more than it does. */
  private coveredBound(): number {
    const { model, best, proofs } = this;
    const tasks = best.flatMap((duty) => duty.tasks);
    const left = model.limits.room([...model.pinned, ...best]);
    const room = model.limits.room(model.pinned).map((free, row) => free - Math.min(0, left[row]));
    const proven = model.departurePrice === 0 ? proofs.boundFor(tasks, room) : 0;
    const pinned = model.pinned.reduce(
      (sum, { cost, tasks: own }) => sum + cost - model.departureCost(own),
      0,
    );
    return pinned + roundedUp(model, Math.max(proven, plainBound(model, tasks)));
  }

  private uncoveredTasks(): UncoveredTask[] {
    const repairer = new Repairer(this.model, this.best);
    return repairer.uncovered().map((task) => {
      const nearest = this.nearest.get(task) ?? repairer.bestFor(task)?.fresh ?? [];
      this.nearest.set(task, nearest);
      return whyUncovered(this.model, task, nearest, this.proofs.leastUncovered >= this.bestScore.uncovered);
    });
  }
}
