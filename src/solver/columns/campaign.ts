import { costOf, type PricedDuty } from "../model.js";
import type { StopReason } from "../problem.js";
import { COST_TOLERANCE, compareScores, type Search } from "../search.js";
import { Guide } from "./guide.js";
import type { Assignment, JobSource } from "./jobs/job-runners.js";
import type { DiveJob, Finding } from "./jobs/jobs.js";
import type { Allowance } from "./jobs/pace.js";
import { plainBound, roundedUp } from "./proof/plain-bound.js";
import type { Reserve } from "./proof/reserve.js";
import { recombine } from "./recombine.js";
import type { Part } from "./relaxation.js";
import { tuning } from "./tuning.js";

/** A day with more tasks than this is opened in slices, and is too large for the exact walk. */
const MOST_TASKS_AT_ONCE = 4000;
/** With no limit to stop it, or with no legal schedule to find, a solve ends after this many vain dives. */
const PATIENCE = 150;
/** The first proof's effort for each walk. Each later one has twice as much, and waits this many times longer. */
const PROOF_EFFORT = 6;
const PROOF_SPACING = 6;

/** `share` is of the solve's limits. */
type DiveStyle = Pick<DiveJob, "isOpening" | "rootShare" | "tolerance" | "fixShare"> & { share: number };

const CAREFUL: DiveStyle = {
  isOpening: true,
  share: 0.6,
  rootShare: 0.45,
  tolerance: 0.0001,
  fixShare: tuning.fixShare,
};
const QUICK: DiveStyle = {
  isOpening: true,
  share: 0.12,
  rootShare: 0.6,
  tolerance: 0.003,
  fixShare: 3 * tuning.fixShare,
};
const AGAIN: DiveStyle = {
  isOpening: false,
  share: 0.1,
  rootShare: 0.45,
  tolerance: 0.001,
  fixShare: tuning.fixShare,
};
const PROOF = { share: 0.7, tolerance: 0.00003 };

/**
 * Decides what to solve next, and folds the results into the best schedule: opening dives over the whole
 * day, a proof, then dives over ever-changing parts.
 */
export class Campaign implements JobSource {
  outcome: StopReason | null = null;
  private readonly search: Search;
  private readonly guide: Guide;
  private readonly openings: (() => Assignment)[] = [];
  /** Duties that a running job is working on. */
  private readonly busy = new Set<PricedDuty>();
  private reserve: Reserve | null = null;
  /** Proven, on the cost that the solver minimises. */
  private bound = 0;
  /** The effort from which a proof is due. None is until a whole relaxation is solved, or while one runs. */
  private nextProofAt = Infinity;
  private proofs = 0;
  /** Proven: no schedule covers everything within the limits. */
  private isHopeless = false;
  private vainDives = 0;

  constructor(search: Search) {
    const { model, best, options } = search;
    this.search = search;
    this.guide = new Guide(model, best);
    if (model.freeTasks.length > MOST_TASKS_AT_ONCE) this.openInSlices();
    else {
      for (const style of options.threads > 1 ? [CAREFUL, QUICK] : [CAREFUL]) {
        this.openings.push(() => this.dive(search.best, style));
      }
    }
    this.takeBound(plainBound(model));
    if (model.freeTasks.length === 0) this.outcome ??= "CONVERGED";
  }

  isDone(): boolean {
    return this.outcome !== null;
  }

  next(): Assignment {
    const opening = this.openings.shift();
    if (opening) return opening();
    return this.search.effortSpent >= this.nextProofAt && !this.isHopeless ? this.prove() : this.diveAgain();
  }

  private openInSlices(): void {
    const { model, best, options, random } = this.search;
    const { flat, depot } = model.day;
    const turns = Math.ceil(model.freeTasks.length / MOST_TASKS_AT_ONCE / options.threads);
    const size = Math.ceil(best.length / (turns * options.threads));
    const dealt = random.shuffle([...best]);
    if (flat.singleDepot) dealt.sort((a, b) => depot[a.tasks[0]] - depot[b.tasks[0]]);
    for (let first = 0; first < dealt.length; first += size) {
      this.openings.push(() => {
        const slice = new Set(dealt.slice(first, first + size).flatMap((duty) => duty.tasks));
        const duties = this.search.best.filter((duty) => slice.has(duty.tasks[0]));
        return this.dive(duties, { ...CAREFUL, share: CAREFUL.share / turns });
      });
    }
  }

  private allowance(share: number): Allowance {
    const { timeLimitSeconds = Infinity, effort = Infinity } = this.search.options;
    return { seconds: share * timeLimitSeconds, effort: share * effort };
  }

  private partOf(duties: readonly PricedDuty[]): Part {
    const { model, best, bestScore, random } = this.search;
    const inside = new Set(duties);
    const others = [...model.pinned, ...best.filter((duty) => !inside.has(duty))];
    const room = model.limits.room(others.map((duty) => duty.category));
    const covered = bestScore.uncovered > 0 ? new Set(best.flatMap((duty) => duty.tasks)) : null;
    const uncovered = covered ? random.shuffle(model.freeTasks.filter((task) => !covered.has(task))) : [];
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

  private diveAgain(): Assignment {
    const { best, random, model } = this.search;
    const usual = tuning.partSize * (0.6 + 0.8 * random.next());
    const count = Math.round(Math.min(usual, Math.max(4, best.length * (0.4 + 0.8 * random.next()))));
    const idle = best.filter((duty) => !this.busy.has(duty));
    const duties = this.guide.choose(idle.length >= count ? idle : best, count, random);
    const part = this.partOf(duties);
    part.hints = this.guide.hintsWithin([...part.duties.flat(), ...part.uncovered]);
    if (!this.search.isFeasible()) return this.dive(duties, AGAIN, part);
    if (random.next() < tuning.countedShare) {
      const ones = new Float64Array(model.limits.categoryCount).fill(1);
      const target = duties.length - random.below(2);
      part.sideRows.push(
        { weights: ones, room: target },
        { weights: ones.map((one) => -one), room: -target },
      );
    }
    // A little over, because the estimate is rough and an equally good cover keeps the search moving.
    return this.dive(duties, AGAIN, part, costOf(duties) + 0.001 * this.guide.scale);
  }

  private dive(
    duties: readonly PricedDuty[],
    { share, ...style }: DiveStyle,
    part: Part = this.partOf(duties),
    cutoff: number = Infinity,
  ): Assignment {
    const { best, random, options } = this.search;
    const held = duties.length === best.length ? [] : duties;
    for (const duty of held) this.busy.add(duty);
    const tasks = new Set([...part.duties.flat(), ...part.uncovered]);
    return {
      job: {
        kind: "DIVE",
        part,
        seed: random.below(2 ** 31),
        allowance: this.allowance(share),
        cutoff,
        ...style,
      },
      onFinding: (finding) => {
        this.take(finding, tasks);
        if (finding.relaxed && style.tolerance === CAREFUL.tolerance && this.isWhole(tasks))
          this.nextProofAt = 0;
      },
      onEnd: () => {
        for (const duty of held) this.busy.delete(duty);
        const isUnlimited = options.timeLimitSeconds === undefined && options.effort === undefined;
        if (++this.vainDives >= PATIENCE && (this.isHopeless || isUnlimited)) this.outcome ??= "CONVERGED";
      },
    };
  }

  private prove(): Assignment {
    const { search } = this;
    const part = { ...this.partOf(search.best), hints: this.guide.hints };
    const toBeat = search.isFeasible() ? costOf(search.best) : Infinity;
    const allowance = this.allowance(PROOF.share);
    const effort = Math.min(PROOF_EFFORT * 2 ** this.proofs++, allowance.effort / 15, allowance.seconds / 4);
    const seed = search.random.below(2 ** 31);
    const tasks = new Set(search.model.freeTasks);
    this.nextProofAt = Infinity;
    return {
      job: { kind: "PROOF", part, seed, allowance, tolerance: PROOF.tolerance, toBeat, effort },
      onFinding: (finding) => {
        this.take(finding, tasks);
        if (finding.isExhaustive && search.isFeasible()) this.takeBound(costOf(search.best));
        else if (finding.isExhaustive) this.isHopeless = true;
      },
      onEnd: () => {
        this.nextProofAt = PROOF_SPACING * (search.effortSpent + effort);
      },
    };
  }

  private isWhole(tasks: ReadonlySet<number>): boolean {
    return tasks.size === this.search.model.freeTasks.length;
  }

  private take({ duties, relaxed, bound, reserve }: Finding, tasks: ReadonlySet<number>): void {
    // A quick opening that reports after the careful one has nothing to teach.
    if (relaxed && (bound !== undefined || (this.proofs === 0 && this.nextProofAt === Infinity)))
      this.guide.learn(relaxed);
    this.reserve = reserve ?? this.reserve;
    if (duties) this.replace(tasks, duties);
    this.takeBound(bound ?? 0);
  }

  /** Another thread may have changed the best schedule meanwhile; a duty astride the part's edge voids the result. */
  private replace(tasks: ReadonlySet<number>, duties: number[][]): void {
    const { search } = this;
    const { best, bestScore } = search;
    const kept = best.filter((duty) => !duty.tasks.every((task) => tasks.has(task)));
    if (kept.some((duty) => duty.tasks.some((task) => tasks.has(task)))) return;
    const old = best.filter((duty) => tasks.has(duty.tasks[0]));
    const fresh = duties.flatMap((duty) => search.model.priced(duty.toSorted((a, b) => a - b)) ?? []);
    search.offer([...kept, ...recombine(old, fresh)]);
    // The mix is never dearer, but the new duties together may meet a limit that it does not.
    if (search.model.limits.rows.length > 0) search.offer([...kept, ...fresh]);
    if (compareScores(search.bestScore, bestScore) < 0) this.vainDives = 0;
  }

  /** `bound` leaves out the pinned duties. */
  private takeBound(bound: number): void {
    const { search } = this;
    const { model } = search;
    this.bound = Math.max(this.bound, roundedUp(model, bound) + costOf(model.pinned));
    // With a price on departures, what is proven is not a bound on cost alone.
    if (model.departurePrice === 0) search.raiseLowerBound(this.bound);
    if (search.isFeasible() && this.bound >= search.bestScore.cost - 2 * COST_TOLERANCE)
      this.outcome = "OPTIMAL";
  }
}
