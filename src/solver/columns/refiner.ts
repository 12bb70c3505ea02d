import { COST_TOLERANCE, costOf, type PricedDuty } from "../model.js";
import type { Search } from "../search.js";
import { allowanceOf, partOf, uncoveredBy } from "./briefing.js";
import type { Guide } from "./guide.js";
import type { Assignment, Job } from "./jobs/jobs.js";
import { Lineage } from "./lineage.js";
import { type Approach, Portfolio } from "./portfolio.js";
import { exchangesBetween, isWorthMaking, offerCover, pricedDuties, withExchanges } from "./recombine.js";
import type { Part } from "./relaxation.js";
import { tuning } from "./tuning.js";

const JOB_SHARE = 0.1;
const TOLERANCE = 0.001;

/**
 * Improves a schedule by solving parts of it again. When that stops helping, its own schedule wanders off from the
 * best one and settles elsewhere; the best takes whatever it finds there that is better.
 */
export class Refiner {
  private readonly search: Search;
  private readonly guide: Guide;
  private readonly portfolio = new Portfolio();
  private lineage: Lineage;
  private current: PricedDuty[] = [];
  /** By task: the running jobs that are working on it. */
  private readonly busy: Int32Array;
  private isAway = false;
  private vainJobs = 0;
  private pushesLeft = 0;

  constructor(search: Search, guide: Guide) {
    this.search = search;
    this.guide = guide;
    this.lineage = new Lineage(search, null);
    this.busy = new Int32Array(search.model.day.tasks.length);
  }

  /** Keeps parts off these duties' tasks where it can, until the function that it gives is called. */
  keepOff(duties: readonly PricedDuty[]): () => void {
    const tasks = duties.flatMap((duty) => duty.tasks);
    for (const task of tasks) this.busy[task]++;
    return () => {
      for (const task of tasks) this.busy[task]--;
    };
  }

  /** More parts are unlikely to better the schedule in hand. */
  get isSpent(): boolean {
    return this.lineage.isSpent;
  }

  /** Goes on from another complete schedule within the limits, or with null from the best one. */
  startFrom(start: PricedDuty[] | null): void {
    this.lineage = new Lineage(this.search, start);
    this.isAway = false;
    this.vainJobs = this.pushesLeft = 0;
  }

  next(): Assignment {
    const { search, portfolio } = this;
    const push = this.nextPush();
    if (!this.isAway || !search.isFeasible()) this.current = this.lineage.best;
    const offered = portfolio.start();
    // Only a dive can take in uncovered work, or trade cost for a limit.
    const approach = search.isFeasible() && push < Infinity ? offered : "DIVE";
    const schedule = this.current;
    const duties = this.choose(approach);
    const release = this.keepOff(2 * duties.length > schedule.length ? [] : duties);
    let gain = 0;
    return {
      job: this.jobFor(approach, duties, push),
      onFinding: ({ duties: found, isTooHard }) => {
        if (isTooHard !== undefined && push === 0)
          portfolio.resize(approach, isTooHard, schedule.length, search.model.freeTasks.length);
        if (found) gain += this.take(schedule, duties, pricedDuties(search.model, found), push > 0);
      },
      onEnd: (effort) => {
        release();
        portfolio.finish(offered, gain, effort);
        this.lineage.countJob();
        this.vainJobs = gain > 0 || push > 0 ? 0 : this.vainJobs + 1;
      },
    };
  }

  /** How much dearer the next job may take the present duties to be. */
  private nextPush(): number {
    const { search } = this;
    if (this.vainJobs >= tuning.stagnation && search.isFeasible()) {
      if (!this.isAway || search.random.next() < tuning.homing) this.current = this.lineage.best;
      this.isAway = true;
      this.vainJobs = 0;
      if (search.random.next() < tuning.leap) return Infinity;
      this.pushesLeft = tuning.excursion;
    }
    return this.pushesLeft > 0 ? (tuning.push * this.guide.scale * this.pushesLeft--) / tuning.excursion : 0;
  }

  private choose(approach: Approach): PricedDuty[] {
    const { current } = this;
    const { random } = this.search;
    const wanted = this.portfolio.largestPart(approach) / tuning.partRange ** random.next();
    const count = Math.round(Math.min(wanted, Math.max(4, current.length * (0.4 + 0.8 * random.next()))));
    const idle = current.filter((duty) => this.busy[duty.tasks[0]] === 0);
    const uncovered = uncoveredBy(this.search.model, current);
    return this.guide.choose(idle.length >= 1.5 * count ? idle : current, count, uncovered, random);
  }

  private jobFor(approach: Approach, duties: readonly PricedDuty[], push: number): Job {
    const { search, guide } = this;
    const { random } = search;
    const part = partOf(search, guide, this.current, duties);
    part.hints = guide.hintsWithin([...part.duties.flat(), ...part.uncovered]);
    if (search.isFeasible() && random.next() < tuning.countedShare) this.fixCount(part);
    const job = {
      part,
      seed: random.below(2 ** 31),
      allowance: allowanceOf(search, JOB_SHARE),
      tolerance: TOLERANCE,
    };
    if (approach === "DIVE") {
      // A little over, because the estimate is rough and an equally good cover keeps the search moving.
      const cutoff = search.isFeasible() ? costOf(duties) + 0.001 * guide.scale + 2 * push : Infinity;
      return {
        ...job,
        kind: "DIVE",
        isOpening: false,
        anneals: false,
        rootShare: 0.45,
        fixShare: tuning.fixShare,
        cutoff,
      };
    }
    if (approach === "LINKED_TREE") {
      const [least, most] = tuning.linkStrength;
      part.links = guide.agreedLinks(duties, least + (most - least) * random.next(), random);
    }
    return { ...job, kind: "TREE", patience: tuning.treePatience, push };
  }

  /** Asks for as many duties as now, or one fewer. */
  private fixCount(part: Part): void {
    const { random } = this.search;
    const target = part.duties.length - random.below(2);
    part.room = Float64Array.of(...part.room, target, -target);
  }

  /** Folds in new duties for a part of `schedule`, which another job may since have changed. Gives the gain. */
  private take(schedule: PricedDuty[], old: PricedDuty[], fresh: PricedDuty[], isPushed: boolean): number {
    const { search } = this;
    const costBefore = search.bestScore.cost;
    const inside = new Set(old);
    offerCover(search, [...schedule.filter((duty) => !inside.has(duty)), ...fresh]);
    if (!this.isAway) this.current = this.lineage.best;

    const worthwhile = exchangesBetween(old, fresh).filter((exchange) => isPushed || isWorthMaking(exchange));
    const changed = withExchanges(this.current, worthwhile);
    const { uncovered, excess, cost } = search.score(changed);
    let gain = 0;
    if (uncovered === 0 && excess === 0) {
      gain = search.score(this.current).cost - cost;
      this.current = changed;
      offerCover(search, changed);
      this.lineage.take(changed);
    }
    gain = Math.max(gain, costBefore - search.bestScore.cost);
    return gain > COST_TOLERANCE ? gain : 0;
  }
}
