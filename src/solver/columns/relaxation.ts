import type { Model } from "../model.js";
import type { Random } from "../random.js";
import { COEFFICIENTS_PER_STEP, type Pace } from "./jobs/pace.js";
import { Master } from "./master/master.js";
import { Momentum } from "./master/momentum.js";
import { Pricing } from "./pricing/pricing.js";
import type { Reserve } from "./pricing/reserve.js";
import { Rows } from "./rows.js";
import { tuning } from "./tuning.js";

/** Convergence is judged over this many rounds of the beam, and half as many of a walk. */
const WINDOW = 10;
const MOST_ROUNDS = 400;
const PASSES_PER_ROUND = 32;
/** A round that adds more columns a row than this is a flood. */
const FLOOD = 0.2;
/** The penalty may grow to this many times the usual one. */
const BOLDEST = 16;
/** Hints are copied between threads after each survey, and on a huge day would take most of the memory. */
const MOST_HINTS = 60_000;

/** A duty of an earlier relaxation, with its value there. */
export interface Hint {
  tasks: number[];
  value: number;
}

/** What a relaxation can teach the jobs after it. */
export interface Lessons {
  /** By task of the day; NaN for tasks outside the part. */
  duals: Float64Array;
  prices: Float64Array;
  hints: Hint[];
}

/** Some of the day's tasks, to be covered afresh. Plain data. */
export interface Part {
  /** How the best schedule covers them now. */
  duties: number[][];
  uncovered: number[];
  /** By task of the day: what it is thought to be worth. */
  duals: Float64Array;
  /** By limit on the schedule: what room in it is thought to be worth. */
  prices: Float64Array;
  /** Pairs of tasks that are to stay one after the other. */
  links: [number, number][];
  hints: Hint[];
  reserve: Reserve | null;
  /** By limit on the schedule. Two more rows may follow, which cap the number of duties and its negative. */
  room: Float64Array;
  /** The cost of a typical duty. */
  scale: number;
}

/** Column generation over a part: the master and the pricer, taking turns. */
export class Relaxation {
  readonly rows: Rows;
  readonly master: Master;
  /** Of the relaxation's value over the rows still to cover. */
  estimate = Infinity;
  readonly pricing: Pricing;
  private readonly model: Model;
  private readonly pace: Pace;
  private readonly steadyPenalty: number;
  private readonly boldestPenalty: number;
  private readonly momentum: Momentum;
  private isFlooded = false;

  constructor(model: Model, part: Part, random: Random, pace: Pace) {
    this.model = model;
    this.pace = pace;
    this.rows = new Rows(model, [...part.duties.flat(), ...part.uncovered]);
    const duals = Float64Array.from(this.rows.task, (task) => part.duals[task]);
    this.master = new Master(model, this.rows, part.room, part.prices, duals, part.scale, random);
    this.momentum = new Momentum(this.master);
    this.boldestPenalty = BOLDEST * tuning.penalty * part.scale;
    this.steadyPenalty =
      (tuning.steadyPenalty * part.scale * Math.max(1, part.duties.length)) /
      Math.max(1, part.duties.flat().length);
    for (const link of part.links) {
      const [before, after] = this.rows.of(link) as number[];
      if (this.rows.demand[before] === 1 && this.rows.demand[after] === 1)
        this.master.links.join(before, after);
    }
    for (const { tasks, value } of part.hints) {
      const rows = this.rows.of(tasks);
      if (rows) this.master.include(rows, value);
    }
    const isWarm = part.hints.some((hint) => hint.value > 0);
    for (const duty of part.duties) this.master.include(this.rows.of(duty) as number[], isWarm ? 0 : 1);
    this.master.includeSingles();
    this.pricing = new Pricing(model, this.rows, this.master, part.reserve, random, pace);
  }

  settle(step: number, passes: number = PASSES_PER_ROUND): void {
    this.master.steps = 0;
    this.estimate = this.master.solve(passes, step);
    this.pace.spend(this.master.steps / COEFFICIENTS_PER_STEP);
  }

  /** Prices once and solves the master again. Gives the number of new columns. */
  round(step: number): number {
    const added = this.pricing.improve();
    this.isFlooded = added > FLOOD * this.rows.count;
    this.settle(step);
    return added;
  }

  /** A round in which duals move slowly, but gather speed while they keep their direction. */
  steadyRound(): void {
    this.momentum.mark();
    this.round(tuning.steadyStep);
    this.momentum.carry();
  }

  /** Runs rounds until the estimate moves by less than `tolerance` of itself over a window, or `isOver`. */
  converge(tolerance: number, isOver: () => boolean): void {
    const isSteady = this.pricing.wantsSteadyDuals;
    const window = isSteady ? WINDOW / 2 : WINDOW;
    const estimates: number[] = [];
    if (isSteady) this.steady();
    do {
      if (isSteady) this.steadyRound();
      else this.round(this.isFlooded ? tuning.steadyStep : tuning.step);
      estimates.push(this.estimate);
      const recent = estimates.slice(-window);
      const drift = Math.max(...recent) - Math.min(...recent);
      if (
        recent.length === window &&
        drift <= tolerance * Math.max(Math.abs(this.estimate), this.master.scale)
      )
        return;
    } while (estimates.length < MOST_ROUNDS && !isOver() && !this.pace.mustStop());
  }

  /** From now on duals move slowly. That keeps new columns useful, and them nearly feasible for duties not yet found. */
  steady(): void {
    this.master.penalty = this.steadyPenalty;
  }

  /** From now on duals move so many times faster, until they are at their boldest. */
  embolden(factor: number): void {
    this.master.penalty = Math.min(this.boldestPenalty, factor * this.master.penalty);
  }

  /** Until it is, an estimate that stands still may only be held back, short of the relaxation's value. */
  get isBoldest(): boolean {
    return this.master.penalty === this.boldestPenalty;
  }

  /** From now on the master cares more for covering each row exactly. */
  stiffen(): void {
    const { master } = this;
    if (master.penalty === tuning.penalty * master.scale) return;
    master.penalty = tuning.penalty * master.scale;
    this.settle(tuning.step);
  }

  lessons(): Lessons {
    return {
      duals: this.byTask(this.master.multipliers),
      prices: this.master.limitPrices.multipliers.slice(0, this.model.limits.rows.length),
      hints: this.hints(),
    };
  }

  /** Values by row as values by task of the day, with NaN for tasks outside the part. */
  byTask(values: Float64Array): Float64Array {
    const duals = new Float64Array(this.model.day.tasks.length).fill(Number.NaN);
    this.rows.members.forEach((twins, row) => {
      for (const task of twins) duals[task] = values[row];
    });
    return duals;
  }

  /** The columns in use, and the best of those that nearly are. */
  private hints(): Hint[] {
    const { master, rows } = this;
    const { pool } = master;
    const badness = pool.value
      .subarray(0, pool.count)
      .map((value, column) => (value > 0 ? -Infinity : master.reducedCost(column)));
    const worst = Math.min(tuning.nearlyUseful * master.scale, badness.toSorted()[MOST_HINTS] ?? Infinity);
    const hints: Hint[] = [];
    for (let column = 0; column < pool.count; column++) {
      if (!pool.isDuty[column] || badness[column] > worst) continue;
      hints.push({ tasks: pool.rowsOf(column).map((row) => rows.task[row]), value: pool.value[column] });
    }
    return hints;
  }
}
