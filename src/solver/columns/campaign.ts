import { COST_TOLERANCE, costOf, type Model, type PricedDuty } from "../model.js";
import type { StopReason } from "../problem.js";
import type { Search } from "../search.js";
import { allowanceOf, partOf } from "./briefing.js";
import { Guide } from "./guide.js";
import type { JobSource } from "./jobs/job-runners.js";
import type { Assignment, DiveJob } from "./jobs/jobs.js";
import { plainBound, roundedUp } from "./proof/plain-bound.js";
import { offerCover, pricedDuties } from "./recombine.js";
import { Refiner } from "./refiner.js";
import { tuning } from "./tuning.js";

/** A day with more tasks than this is opened in slices, and is too large for the exact walk. */
const MOST_TASKS_AT_ONCE = 4000;
const SLICES_SHARE = 0.6;
/** With no limit to stop it, or with no legal schedule to find, a solve ends after this many vain jobs. */
const PATIENCE = 150;
/** The first proof's effort for each walk. Each later one has twice as much, and waits this many times longer. */
const PROOF_EFFORT = 6;
const PROOF_SPACING = 6;

interface Opening extends Pick<DiveJob, "rootShare" | "tolerance" | "fixShare"> {
  /** Of the solve's limits. */
  share: number;
  /** Its relaxation is good enough to start a proof from. */
  leadsToProof: boolean;
}

const CAREFUL: Opening = {
  share: 0.9,
  rootShare: 0.45,
  tolerance: 0.0001,
  fixShare: tuning.fixShare,
  leadsToProof: true,
};
/** A hurried dive loses more than a rough relaxation does, so the dive gets most of the time. */
const QUICK: Opening = {
  share: 0.15,
  rootShare: 0.45,
  tolerance: 0.003,
  fixShare: 1.5 * tuning.fixShare,
  leadsToProof: false,
};
/** A proof gets less time when it holds up the only thread. */
const PROOF = { share: 0.7, loneShare: 0.3, tolerance: 0.00003 };

/** Whether the exact walk's labels follow everything that these rules say. */
function walkIsExact({ day }: Model): boolean {
  const { flat, tolls, terms, sites } = day;
  const plainGaps =
    !flat.splitSignsOff && !flat.splitsAtBases && !sites.loss.some(Boolean) && !sites.servesMeals.includes(0);
  const plainPay = terms.every((each) => each === flat) && tolls.bendableRules === 0;
  return plainGaps && plainPay && flat.baseMode === "NONE" && !day.hasVehicle.includes(0);
}

/** Decides what to do next: opening dives over the whole day, a proof now and then, and else the refiner's parts. */
export class Campaign implements JobSource {
  outcome: StopReason | null = null;
  private readonly search: Search;
  private readonly guide: Guide;
  private readonly refiner: Refiner;
  private readonly openings: (() => Assignment)[] = [];
  /** Proven, on the cost that the solver minimises. */
  private bound = 0;
  /** The effort from which a proof is due. None is until a whole relaxation is solved, or while one runs. */
  private nextProofAt = Infinity;
  private proofs = 0;
  private isWellGuided = false;
  /** Proven: no schedule covers everything within the limits. */
  private isHopeless = false;
  private vainJobs = 0;

  constructor(search: Search) {
    const { model, best, options } = search;
    this.search = search;
    this.guide = new Guide(model, best);
    this.refiner = new Refiner(search, this.guide);
    if (model.freeTasks.length > MOST_TASKS_AT_ONCE) this.openInSlices();
    else {
      for (const opening of options.threads > 1 ? [CAREFUL, QUICK] : [CAREFUL]) {
        this.openings.push(() => this.open(search.best, opening));
      }
    }
    this.takeBound(plainBound(model));
    if (model.freeTasks.length === 0) this.outcome ??= "CONVERGED";
  }

  isDone(): boolean {
    return this.outcome !== null;
  }

  next(): Assignment {
    const { search } = this;
    const isProofDue =
      search.effortSpent >= this.nextProofAt && !this.isHopeless && walkIsExact(search.model);
    const own = this.openings.shift()?.() ?? (isProofDue ? this.prove() : null);
    const assignment = own ?? this.refiner.next();
    return {
      job: assignment.job,
      onFinding: (finding) => {
        const { bestScore } = search;
        assignment.onFinding(finding);
        if (search.bestScore !== bestScore) {
          this.vainJobs = 0;
          if (own) this.refiner.comeHome();
        }
        this.takeBound(finding.bound ?? 0);
      },
      onEnd: (effort) => {
        assignment.onEnd(effort);
        const isUnlimited =
          search.options.timeLimitSeconds === undefined && search.options.effort === undefined;
        if (++this.vainJobs >= PATIENCE && (this.isHopeless || isUnlimited)) this.outcome ??= "CONVERGED";
      },
    };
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
        return this.open(duties, { ...CAREFUL, share: SLICES_SHARE / turns, leadsToProof: false });
      });
    }
  }

  private open(duties: readonly PricedDuty[], { share, leadsToProof, ...style }: Opening): Assignment {
    const { search, guide } = this;
    const part = partOf(search, guide, search.best, duties);
    const inside = new Set(duties);
    const others = search.best.filter((duty) => !inside.has(duty));
    const seed = search.random.below(2 ** 31);
    const release = others.length > 0 ? this.refiner.keepOff(duties) : null;
    return {
      job: {
        kind: "DIVE",
        isOpening: true,
        part,
        seed,
        allowance: allowanceOf(search, share),
        cutoff: Infinity,
        ...style,
      },
      onFinding: ({ duties: found, relaxed }) => {
        // A quick opening that reports after the careful one has nothing to teach.
        if (relaxed && !this.isWellGuided) guide.learn(relaxed);
        if (relaxed && leadsToProof) [this.isWellGuided, this.nextProofAt] = [true, 0];
        if (found) offerCover(search, [...others, ...pricedDuties(search.model, found)]);
      },
      onEnd: () => release?.(),
    };
  }

  private prove(): Assignment {
    const { search, guide } = this;
    const part = { ...partOf(search, guide, search.best, search.best), hints: guide.hints };
    const toBeat = search.isFeasible() ? costOf(search.best) : Infinity;
    const proven = this.bound - costOf(search.model.pinned);
    const allowance = allowanceOf(search, search.options.threads > 1 ? PROOF.share : PROOF.loneShare);
    const effort = Math.min(PROOF_EFFORT * 2 ** this.proofs++, allowance.effort / 15, allowance.seconds / 4);
    const seed = search.random.below(2 ** 31);
    this.nextProofAt = Infinity;
    return {
      job: { kind: "PROOF", part, seed, allowance, tolerance: PROOF.tolerance, proven, toBeat, effort },
      onFinding: ({ duties, relaxed, reserve, isExhaustive }) => {
        if (relaxed) guide.learn(relaxed);
        guide.reserve = reserve ?? guide.reserve;
        if (duties) offerCover(search, pricedDuties(search.model, duties));
        if (isExhaustive && search.isFeasible()) this.takeBound(costOf(search.best));
        else if (isExhaustive) this.isHopeless = true;
      },
      onEnd: () => {
        this.nextProofAt = PROOF_SPACING * (search.effortSpent + effort);
      },
    };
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
