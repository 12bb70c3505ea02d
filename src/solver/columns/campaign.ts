import type { StopReason } from "../problem.js";
import type { Search } from "../search.js";
import { Guide } from "./guide.js";
import type { JobSource } from "./jobs/job-runners.js";
import type { Assignment } from "./jobs/jobs.js";
import { ANNEALED, CAREFUL, Openings, QUICK } from "./openings.js";
import { Prover } from "./proof/prover.js";
import { Refiner } from "./refiner.js";

/** A day with more tasks than this is opened in slices. */
const MOST_TASKS_AT_ONCE = 4000;
/** With no limit to stop it, or with no legal schedule to find, a solve ends after this many vain jobs. */
const PATIENCE = 150;
/** Shares of the quick dive's effort that go to mending its schedule before the next dive. */
const [MENDING, MENDING_A_SHORTFALL] = [0.2, 1];

/** Decides what to do next: a proof and opening dives over the whole day, and then mostly the refiner's parts. */
export class Campaign implements JobSource {
  private readonly search: Search;
  private readonly refiner: Refiner;
  private readonly prover: Prover;
  private readonly openings: Openings;
  private readonly isSliced: boolean;
  /** Jobs over the whole day, in order. */
  private readonly agenda: (() => Assignment)[];
  private running = 0;
  /** When the quick dive ended, by the effort spent, and what it took. */
  private quickDive = { endedAt: 0, effort: 0 };
  private vainJobs = 0;

  constructor(search: Search) {
    const { model, best, options } = search;
    const guide = new Guide(model, best);
    this.search = search;
    this.refiner = new Refiner(search, guide);
    this.prover = new Prover(search, guide);
    this.openings = new Openings(search, guide, this.refiner);
    this.isSliced = model.freeTasks.length > MOST_TASKS_AT_ONCE;
    const quick = (): Assignment => this.diveQuickly();
    const proof = (): Assignment => this.proveFirst();
    if (this.isSliced) this.agenda = [...this.openings.slices(MOST_TASKS_AT_ONCE), () => this.prover.prove()];
    else if (options.threads === 1) this.agenda = [quick, proof];
    else this.agenda = [proof, quick, () => this.openings.wholeDay(CAREFUL)];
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
    const planned = this.isMending ? null : (this.agenda.shift()?.() ?? null);
    const isFree = !planned && this.running === 0 && this.agenda.length === 0;
    const proof = isFree ? prover.next() : null;
    const opening = planned ?? (isFree && !proof && !this.isSliced ? this.openings.renew() : null);
    const assignment = opening ?? proof ?? this.refiner.next();
    if (opening) this.running++;
    return {
      job: assignment.job,
      onFinding: (finding) => {
        const { bestScore } = search;
        assignment.onFinding(finding);
        if (search.bestScore !== bestScore) this.vainJobs = 0;
        prover.takeBound();
      },
      onEnd: (effort) => {
        assignment.onEnd(effort);
        if (opening) this.running--;
        this.vainJobs++;
      },
    };
  }

  private get isMending(): boolean {
    const { search, quickDive } = this;
    const share = search.isFeasible() ? MENDING : MENDING_A_SHORTFALL;
    return search.effortSpent < quickDive.endedAt + share * quickDive.effort;
  }

  private diveQuickly(): Assignment {
    const { onEnd, ...dive } = this.openings.wholeDay(QUICK);
    return {
      ...dive,
      onEnd: (effort) => {
        onEnd(effort);
        this.quickDive = { endedAt: this.search.effortSpent, effort };
      },
    };
  }

  /** An annealed dive follows as soon as its duals have settled. */
  private proveFirst(): Assignment {
    const { job, onFinding, onEnd } = this.prover.prove();
    const sequel = [(): Assignment => this.openings.wholeDay(ANNEALED)];
    return {
      job,
      onFinding: (finding) => {
        onFinding(finding);
        if (finding.isSettled) this.agenda.push(...sequel.splice(0));
      },
      onEnd: (effort) => {
        onEnd(effort);
        this.agenda.push(...sequel.splice(0));
      },
    };
  }
}
