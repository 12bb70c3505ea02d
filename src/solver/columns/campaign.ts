import type { PricedDuty } from "../model.js";
import type { StopReason } from "../problem.js";
import type { Search } from "../search.js";
import { allowanceOf, partOf } from "./briefing.js";
import { Guide } from "./guide.js";
import type { JobSource } from "./jobs/job-runners.js";
import type { Assignment, DiveJob } from "./jobs/jobs.js";
import { Prover } from "./proof/prover.js";
import { offerCover, pricedDuties } from "./recombine.js";
import { Refiner } from "./refiner.js";
import { tuning } from "./tuning.js";

/** A day with more tasks than this is opened in slices. */
const MOST_TASKS_AT_ONCE = 4000;
const SLICES_SHARE = 0.4;
/** With no limit to stop it, or with no legal schedule to find, a solve ends after this many vain jobs. */
const PATIENCE = 150;

interface Opening extends Pick<DiveJob, "rootShare" | "tolerance" | "fixShare"> {
  /** Of the solve's limits. */
  share: number;
}

/** From scratch. A hurried dive loses more than a rough relaxation does, so the dive gets most of the time. */
const QUICK: Opening = { share: 0.13, rootShare: 0.4, tolerance: 0.003, fixShare: 1.5 * tuning.fixShare };
/** From the relaxation that a proof has solved. */
const CAREFUL: Opening = { share: 0.3, rootShare: 0.1, tolerance: 0.001, fixShare: tuning.fixShare };

/** Decides what to do next: a proof and opening dives over the whole day, and then mostly the refiner's parts. */
export class Campaign implements JobSource {
  private readonly search: Search;
  private readonly guide: Guide;
  private readonly refiner: Refiner;
  private readonly prover: Prover;
  private readonly openings: (() => Assignment)[] = [];
  private openingsRunning = 0;
  private vainJobs = 0;

  constructor(search: Search) {
    const { model, best, options } = search;
    this.search = search;
    this.guide = new Guide(model, best);
    this.refiner = new Refiner(search, this.guide);
    this.prover = new Prover(search, this.guide);
    if (model.freeTasks.length > MOST_TASKS_AT_ONCE) {
      this.openInSlices();
      this.openings.push(() => this.prover.prove());
      return;
    }
    const [quick, careful] = [QUICK, CAREFUL].map((opening) => () => this.open(search.best, opening));
    const proof = (): Assignment => {
      const { job, onFinding, onEnd } = this.prover.prove();
      const next = [careful];
      return {
        job,
        onFinding: (finding) => {
          onFinding(finding);
          if (finding.isSettled) this.openings.push(...next.splice(0));
        },
        onEnd: (effort) => {
          onEnd(effort);
          this.openings.push(...next.splice(0));
        },
      };
    };
    this.openings.push(...(options.threads > 1 ? [proof, quick, careful] : [quick, proof]));
  }

  /** Why there is no more to do, or null. */
  get outcome(): StopReason | null {
    const { model, options } = this.search;
    if (this.prover.isOptimal) return "OPTIMAL";
    const isUnlimited = options.timeLimitSeconds === undefined && options.effort === undefined;
    const hasTriedEnough = this.vainJobs >= PATIENCE && (isUnlimited || this.prover.isHopeless);
    return hasTriedEnough || model.freeTasks.length === 0 ? "CONVERGED" : null;
  }

  isDone(): boolean {
    return this.outcome !== null;
  }

  next(): Assignment {
    const { search, prover } = this;
    const opening = this.openings.shift()?.();
    const own = opening ?? (this.openingsRunning === 0 ? prover.next() : null);
    const assignment = own ?? this.refiner.next();
    if (opening) this.openingsRunning++;
    return {
      job: assignment.job,
      onFinding: (finding) => {
        const { bestScore } = search;
        assignment.onFinding(finding);
        if (search.bestScore !== bestScore) {
          this.vainJobs = 0;
          if (own) this.refiner.comeHome();
        }
        prover.takeBound();
      },
      onEnd: (effort) => {
        assignment.onEnd(effort);
        if (opening) this.openingsRunning--;
        this.vainJobs++;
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
        return this.open(duties, { ...CAREFUL, share: SLICES_SHARE / turns, rootShare: 0.45 });
      });
    }
  }

  private open(duties: readonly PricedDuty[], { share, ...style }: Opening): Assignment {
    const { search, guide } = this;
    const part = partOf(search, guide, search.best, duties);
    const inside = new Set(duties);
    const others = search.best.filter((duty) => !inside.has(duty));
    if (others.length === 0) part.hints = guide.hints;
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
        if (relaxed) guide.learn(relaxed, false);
        if (found) offerCover(search, [...others, ...pricedDuties(search.model, found)]);
      },
      onEnd: () => release?.(),
    };
  }
}
