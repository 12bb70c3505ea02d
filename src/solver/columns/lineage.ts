import { COST_TOLERANCE, costOf, type PricedDuty } from "../model.js";
import type { Search } from "../search.js";
import { recombine } from "./recombine.js";
import { tuning } from "./tuning.js";

const FEWEST_BARREN_JOBS = 40;

/**
 * The schedules that the refiner has made from one start. Much of what a dive settles no part can change, so a new
 * start is refined apart from the best schedule, until it overtakes that or is spent.
 */
export class Lineage {
  private readonly search: Search;
  /** Its best, while that is dearer than `toBeat`. */
  private own: PricedDuty[] | null;
  private readonly toBeat: number;
  private cost: number;
  private jobs = 0;
  private barrenJobs = 0;

  /** With no start, it goes on from the best schedule. */
  constructor(search: Search, start: PricedDuty[] | null) {
    this.search = search;
    this.own = start;
    this.toBeat = costOf(search.best);
    this.cost = costOf(this.best);
  }

  get best(): PricedDuty[] {
    return this.own ?? this.search.best;
  }

  get isSpent(): boolean {
    return this.barrenJobs >= Math.max(FEWEST_BARREN_JOBS, tuning.barren * this.jobs);
  }

  /** Takes what is better in a complete schedule within the limits. */
  take(schedule: PricedDuty[]): void {
    if (!this.own) return;
    const mixed = recombine(this.own, schedule);
    const better = this.search.score(mixed).excess === 0 ? mixed : schedule;
    if (costOf(better) <= costOf(this.own)) this.own = costOf(better) < this.toBeat ? null : better;
  }

  countJob(): void {
    const cost = costOf(this.best);
    this.jobs++;
    this.barrenJobs = Math.abs(cost - this.cost) > COST_TOLERANCE ? 0 : this.barrenJobs + 1;
    this.cost = cost;
  }
}
