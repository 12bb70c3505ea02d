import type { PricedDuty } from "../model.js";
import type { StopReason } from "../problem.js";
import { COST_TOLERANCE, compareScores, type Search } from "../search.js";
import { Guide } from "./guide.js";
import type { Assignment, JobSource } from "./job-runners.js";
import type { DiveJob, Finding } from "./jobs.js";
import type { Allowance } from "./pace.js";
import { plainBound } from "./plain-bound.js";
import { exchangesBetween } from "./recombine.js";
import type { Part } from "./relaxation.js";
import type { Reserve } from "./reserve.js";
import { tuning } from "./tuning.js";

/** A day with more tasks than this is opened in slices. */
const MOST_TASKS_AT_ONCE = 4000;
/** With no limit to stop it, or with no legal schedule to find, a solve ends after this many vain dives. */
const PATIENCE = 150;

/**
 * Decides what to solve next, and folds the results into the best schedule: opening dives over the whole
 * day, a proof, then dives over ever-changing parts.
 */
export class Campaign implements JobSource {
  outcome: StopReason | null = null;
  private readonly search: Search;
  private readonly guide: Guide;
  private readonly openings: (() => Assignment)[];
  /** Duties that a running job is working on. */
  private readonly busy = new Set<PricedDuty>();
  private readonly pinnedCost: number;
  private reserve: Reserve | null = null;
  private isGuided = false;
  private estimate = Infinity;
  /** Proven, on the cost that the solver minimises. */
  private bound = 0;
  private isProving = false;
  private nextProofAt = 0;
  private proofs = 0;
  private isHopeless = false;
  private vainDives = 0;
  stats = { dives: 0, gains: 0 };

  constructor(search: Search) {
    const { model, best, options } = search;
    this.search = search;
    this.guide = new Guide(model, best);
    this.pinnedCost = model.pinned.reduce((sum, duty) => sum + duty.cost, 0);
    const sliceCount = Math.ceil(model.freeTasks.length / MOST_TASKS_AT_ONCE);
    const dealt = search.random.shuffle([...best]);
    if (model.day.flat.singleDepot)
      dealt.sort((a, b) => model.day.depot[a.tasks[0]] - model.day.depot[b.tasks[0]]);
    const size = Math.ceil(dealt.length / sliceCount);
    const share = tuning.openShare / Math.ceil(sliceCount / options.threads);
    this.openings = Array.from(
      { length: sliceCount },
      (_, slice) => () =>
        this.open(
          sliceCount === 1 ? search.best : dealt.slice(slice * size, (slice + 1) * size),
          share,
          tuning.tolerance,
          tuning.fixShare,
        ),
    );
    if (sliceCount === 1 && options.threads > 1)
      this.openings.push(() => this.open(search.best, tuning.quickShare, 0.003, 0.08));
    this.takeBound(plainBound(model));
  }

  isDone(): boolean {
    return this.outcome !== null;
  }

  next(): Assignment | null {
    const opening = this.openings.shift();
    if (opening) return opening();
    const isProofDue = this.isGuided && !this.isProving && this.search.effortSpent >= this.nextProofAt;
    return isProofDue && !this.isHopeless ? this.prove() : this.diveAgain();
  }

  private allowance(share: number): Allowance {
    const { timeLimitSeconds = Infinity, effort = Infinity } = this.search.options;
    return { seconds: share * timeLimitSeconds, effort: share * effort };
  }

  private isFeasible(): boolean {
    return this.search.bestScore.uncovered === 0 && this.search.bestScore.excess === 0;
  }

  private partOf(duties: readonly PricedDuty[]): Part {
    const { model, best, bestScore, random } = this.search;
    const inside = new Set(duties);
    const others = [...model.pinned, ...best.filter((duty) => !inside.has(duty))];
    const room = model.limits.room(others.map((duty) => duty.category));
    const covered = new Set(bestScore.uncovered > 0 ? best.flatMap((duty) => duty.tasks) : model.freeTasks);
    const uncovered = random.shuffle(model.freeTasks.filter((task) => !covered.has(task)));
    return {
      duties: duties.map((duty) => duty.tasks),
      uncovered: duties.length === best.length ? uncovered : uncovered.slice(0, duties.length),
      duals: this.guide.duals,
      hints: [],
      reserve: this.reserve,
      sideRows: model.limits.rows.map(({ weights }, row) => ({ weights, room: room[row] })),
      scale: this.guide.scale,
    };
  }

  private open(
    duties: readonly PricedDuty[],
    share: number,
    tolerance: number,
    fixShare: number,
  ): Assignment {
    const settings = {
      isOpening: true,
      linksFirst: tuning.linked > 0,
      tolerance,
      fixShare,
      roundsPerStep: tuning.diveRounds,
      cutoff: Infinity,
    };
    return this.assignDive(duties, this.partOf(duties), share, settings);
  }

  private diveAgain(): Assignment {
    const { best, random } = this.search;
    const count = Math.round(tuning.partSize * (0.6 + 0.8 * random.next()));
    const idle = best.filter((duty) => !this.busy.has(duty));
    const duties = this.guide.choose(
      idle.length >= count ? idle : best,
      Math.min(count, Math.max(4, Math.round(best.length * (0.4 + 0.8 * random.next())))),
      random,
    );
    const part = this.partOf(duties);
    part.hints = this.guide.hintsWithin([...part.duties.flat(), ...part.uncovered]);
    const cost = duties.reduce((sum, duty) => sum + duty.cost, 0);
    const cutoff = this.isFeasible() ? cost + tuning.cut * this.guide.scale : Infinity;
    if (random.next() < tuning.counted) {
      const ones = new Float64Array(this.search.model.limits.categoryCount).fill(1);
      const target = duties.length - (random.next() < 0.4 ? 1 : 0);
      part.sideRows.push(
        { weights: ones, room: target },
        { weights: ones.map((one) => -one), room: -target },
      );
    }
    const settings = {
      isOpening: false,
      linksFirst: random.next() < tuning.linked,
      tolerance: tuning.partTolerance,
      fixShare: tuning.partFix,
      roundsPerStep: tuning.partDiveRounds,
      cutoff,
    };
    this.stats.dives++;
    return this.assignDive(duties, part, 0.1, settings);
  }

  private assignDive(
    duties: readonly PricedDuty[],
    part: Part,
    share: number,
    settings: Omit<DiveJob, "kind" | "part" | "seed" | "allowance">,
  ): Assignment {
    const isWhole = duties.length === this.search.best.length;
    const held = isWhole ? [] : duties;
    for (const duty of held) this.busy.add(duty);
    const tasks = new Set([...part.duties.flat(), ...part.uncovered]);
    return {
      job: {
        kind: "DIVE",
        part,
        seed: this.search.random.below(2 ** 31),
        allowance: this.allowance(share),
        ...settings,
      },
      onFinding: (finding) => this.take(finding, tasks),
      onEnd: () => {
        for (const duty of held) this.busy.delete(duty);
        const { timeLimitSeconds, effort } = this.search.options;
        const mayGiveUp = this.isHopeless || (timeLimitSeconds === undefined && effort === undefined);
        if (++this.vainDives >= PATIENCE && mayGiveUp) this.outcome ??= "CONVERGED";
      },
    };
  }

  private prove(): Assignment {
    const { search } = this;
    const part = { ...this.partOf(search.best), hints: this.guide.hints };
    const toBeat = this.isFeasible() ? search.bestScore.cost - this.pinnedCost : Infinity;
    const allowance = this.allowance(tuning.proofShare);
    const effort = Math.min(
      tuning.proofEffort * 2 ** this.proofs++,
      allowance.effort / 3,
      allowance.seconds * 3,
    );
    const tasks = new Set(search.model.freeTasks);
    this.isProving = true;
    return {
      job: {
        kind: "PROOF",
        part,
        seed: search.random.below(2 ** 31),
        allowance,
        tolerance: tuning.proofTolerance,
        toBeat,
        effort,
      },
      onFinding: (finding) => {
        this.take(finding, tasks);
        if (finding.isExhaustive && this.isFeasible())
          this.takeBound(search.bestScore.cost - this.pinnedCost);
        else if (finding.isExhaustive) this.isHopeless = true;
      },
      onEnd: () => {
        this.isProving = false;
        this.nextProofAt = tuning.proofEvery * search.effortSpent + 20;
      },
    };
  }

  private take({ duties, relaxed, bound, reserve }: Finding, tasks: ReadonlySet<number>): void {
    const isWhole = tasks.size === this.search.model.freeTasks.length;
    if (relaxed && (!isWhole || relaxed.estimate < this.estimate + 0.01 * this.guide.scale)) {
      this.guide.learn(relaxed);
      if (isWhole) this.estimate = relaxed.estimate;
      this.isGuided = true;
    }
    this.reserve = reserve ?? this.reserve;
    if (duties) this.replace(tasks, duties);
    this.takeBound(bound ?? 0);
  }

  /** Another thread may have changed the best schedule meanwhile; a duty astride the part's edge voids the result. */
  private replace(tasks: ReadonlySet<number>, duties: number[][]): void {
    const { search } = this;
    const kept = search.best.filter((duty) => !duty.tasks.every((task) => tasks.has(task)));
    if (kept.some((duty) => duty.tasks.some((task) => tasks.has(task)))) return;
    const fresh = duties.flatMap((duty) => search.model.priced(duty.toSorted((a, b) => a - b)) ?? []);
    const before = search.bestScore;
    const old = search.best.filter((duty) => tasks.has(duty.tasks[0]));
    const costOf = (side: PricedDuty[]): number => side.reduce((sum, duty) => sum + duty.cost, 0);
    const mixed = exchangesBetween(old, fresh).flatMap((exchange) =>
      costOf(exchange.fresh) <= costOf(exchange.old) + COST_TOLERANCE && exchange.fresh.length > 0
        ? exchange.fresh
        : exchange.old,
    );
    search.offer([...kept, ...fresh]);
    search.offer([...kept, ...mixed]);
    if (compareScores(search.bestScore, before) < 0) {
      this.vainDives = 0;
      this.stats.gains++;
    }
  }

  /** `bound` leaves out the pinned duties. */
  private takeBound(bound: number): void {
    const { search } = this;
    const { tariff } = search.model.day;
    const extras = [
      tariff.payRate,
      tariff.spreadRate,
      tariff.travelRate,
      tariff.changeCost,
      tariff.splitCost,
    ];
    const countsDuties =
      tariff.dutyCost > 0 && search.model.departurePrice === 0 && extras.every((rate) => rate === 0);
    const rounded = countsDuties
      ? tariff.dutyCost * Math.ceil(bound / tariff.dutyCost - COST_TOLERANCE)
      : bound;
    this.bound = Math.max(this.bound, rounded + this.pinnedCost);
    // With a price on departures, what is proven is not a bound on cost alone.
    if (search.model.departurePrice === 0) search.raiseLowerBound(this.bound);
    if (this.isFeasible() && this.bound >= search.bestScore.cost - 2 * COST_TOLERANCE)
      this.outcome = "OPTIMAL";
  }
}
