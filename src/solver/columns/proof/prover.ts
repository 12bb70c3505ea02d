import { fewestDuties } from "../../fewest-duties.js";
import { COST_TOLERANCE, costOf } from "../../model.js";
import { plainBound, roundedUp } from "../../plain-bound.js";
import type { Search } from "../../search.js";
import { allowanceOf, partOf } from "../briefing.js";
import type { Guide } from "../guide.js";
import type { Assignment, ProofJob } from "../jobs/jobs.js";
import { offerCover, pricedDuties } from "../recombine.js";
import type { Part } from "../relaxation.js";

/** The first proof's effort for each survey. Each later one has twice as much, and waits this many times longer. */
const FIRST_EFFORT = 5;
const TASKS_PER_EFFORT = 500;
const SPACING = 3;
/** Of the solve's limits. A proof gets less when it holds up the only thread. */
const SHARE = { first: 0.95, alone: 0.3, later: 0.15, refutation: 0.1 };
/** Quick pricing gives way to surveys once the relaxation drifts by less than this. */
const TOLERANCE = 0.004;
/** Room in a limit that no schedule could use up. */
const AMPLE = 1e9;

/** Decides what to prove and when, and turns proven duals into what a user is told. */
export class Prover {
  /** No schedule beats the best one. */
  isOptimal = false;
  private readonly search: Search;
  private readonly guide: Guide;
  /** Proven, on the cost that the solver minimises. */
  private bound = 0;
  private count = 0;
  /** The effort from which another proof is due, and an attempt to show that a shortfall is unavoidable. */
  private nextProofAt = Infinity;
  private nextRefutationAt = 0;

  constructor(search: Search, guide: Guide) {
    const { model, proofs } = search;
    const { maxDuties = Infinity } = model.problem;
    this.search = search;
    this.guide = guide;
    this.takeBound(plainBound(model, model.freeTasks));
    if (fewestDuties(model.day, model.freeTasks) + model.pinned.length > maxDuties)
      proofs.refuteLimits(model.freeTasks);
  }

  /** The best schedule falls short, and no other can do better in that. */
  get isHopeless(): boolean {
    const { bestScore, proofs, best } = this.search;
    return bestScore.uncovered > 0
      ? proofs.leastUncovered >= bestScore.uncovered
      : proofs.limitsAreRefuted(best);
  }

  /** A job, if one is due. */
  next(): Assignment | null {
    const { search } = this;
    const { uncovered, excess, breach } = search.bestScore;
    if (breach > 0) return null;
    if (search.effortSpent >= this.nextRefutationAt) {
      if (uncovered > search.proofs.leastUncovered) return this.refute("COVER");
      if (excess > 0 && !search.proofs.limitsAreRefuted(search.best)) return this.refute("LIMITS");
    }
    return search.effortSpent >= this.nextProofAt ? this.prove() : null;
  }

  /** The first proof is for the whole day. Later ones are for what the best schedule covers, with the room that it takes. */
  prove(): Assignment {
    const { search, guide } = this;
    const { model } = search;
    const isFirst = this.count === 0;
    const part = this.wholeDay();
    const isAsAsked = isFirst || search.isFeasible();
    if (!isAsAsked) {
      const left = model.limits.room([...model.pinned, ...search.best]);
      part.uncovered = [];
      part.room = part.room.map((room, row) => room - Math.min(0, left[row]));
    }
    const job = this.jobFor(
      part,
      !isFirst ? SHARE.later : search.options.threads > 1 ? SHARE.first : SHARE.alone,
    );
    // A first schedule that falls short is no mark to beat, so another proof soon follows a better one.
    const wasFeasible = search.isFeasible();
    job.toBeat = wasFeasible ? costOf(search.best) : isAsAsked ? Infinity : -Infinity;
    this.count++;
    this.nextProofAt = Infinity;
    return {
      job,
      onFinding: ({ duties, relaxed, reserve, worth, isExhaustive }) => {
        if (relaxed) guide.learn(relaxed, true);
        guide.reserve = reserve ?? guide.reserve;
        if (worth) {
          search.proofs.add(worth);
          this.takeBound(search.proofs.boundFor(model.freeTasks, model.limits.room(model.pinned)));
        }
        if (duties) offerCover(search, pricedDuties(model, duties));
        if (!isExhaustive || !isAsAsked) return;
        if (search.isFeasible()) this.takeBound(costOf(search.best));
        else if (model.limits.rows.length > 0) search.proofs.refuteLimits(model.freeTasks);
        else search.proofs.leastUncovered ||= 1;
      },
      onEnd: (effort) => {
        this.nextProofAt =
          search.isFeasible() || !isFirst ? SPACING * (search.effortSpent + effort) : search.effortSpent;
      },
    };
  }

  /** Announces what is proven once there is a schedule to hold it against. `bound` leaves out the pinned duties. */
  takeBound(bound = 0): void {
    const { search } = this;
    const { model } = search;
    this.bound = Math.max(this.bound, roundedUp(model, bound) + costOf(model.pinned));
    // With a price on departures, what is proven is not a bound on cost alone.
    if (model.departurePrice === 0) search.raiseLowerBound(this.bound);
    this.isOptimal = search.isFeasible() && this.bound >= search.bestScore.cost - 2 * COST_TOLERANCE;
  }

  /**
   * Where all duties together cost at most 1, duals that add up to more show that the tasks cannot all be covered
   * within the limits. Each task left out then takes no more than the largest dual with it.
   */
  private refute(aim: "COVER" | "LIMITS"): Assignment {
    const { search, guide } = this;
    const part = this.wholeDay();
    const tasks = [...part.duties.flat(), ...(aim === "COVER" ? part.uncovered : [])];
    // The larger the duals, the less that 1 matters; but rounding in the tables must stay below one duty's cost.
    const scale = Math.max(1, Math.min(50, 2000 / tasks.length));
    const job = this.jobFor(
      {
        ...part,
        uncovered: aim === "COVER" ? part.uncovered : [],
        room: aim === "COVER" ? part.room.map(() => AMPLE) : part.room,
        duals: guide.duals.map(() => 0),
        prices: new Float64Array(),
        scale,
      },
      SHARE.refutation,
    );
    this.nextRefutationAt = Infinity;
    return {
      job: { ...job, isCostless: true },
      onFinding: ({ worth }) => {
        if (!worth) return;
        const duals = tasks.map((task) => worth.duals[task]);
        const roomAtPrices = worth.prices.reduce((sum, price, row) => sum + price * job.part.room[row], 0);
        const surplus = duals.reduce((sum, dual) => sum + dual, -roomAtPrices - 1 - COST_TOLERANCE);
        if (surplus <= 0) return;
        if (aim === "LIMITS") search.proofs.refuteLimits(tasks);
        else {
          const least = Math.ceil(surplus / duals.reduce((a, b) => Math.max(a, b)));
          search.proofs.leastUncovered = Math.max(search.proofs.leastUncovered, least);
        }
      },
      onEnd: (effort) => {
        const isSettled = aim === "COVER" && search.proofs.leastUncovered >= search.bestScore.uncovered;
        this.nextRefutationAt = isSettled ? 0 : SPACING * (search.effortSpent + effort);
      },
    };
  }

  private wholeDay(): Part {
    const { search, guide } = this;
    return { ...partOf(search, guide, search.best, search.best), hints: guide.hints, reserve: null };
  }

  private jobFor(part: Part, share: number): ProofJob {
    const allowance = allowanceOf(this.search, share);
    const first = Math.max(FIRST_EFFORT, this.search.model.freeTasks.length / TASKS_PER_EFFORT);
    const effort = Math.min(first * 2 ** this.count, allowance.effort / 10, allowance.seconds / 4);
    const seed = this.search.random.below(2 ** 31);
    return {
      kind: "PROOF",
      part,
      seed,
      allowance,
      tolerance: TOLERANCE,
      toBeat: -Infinity,
      effort,
      isCostless: false,
    };
  }
}
