import type { PricedDuty } from "../model.js";
import { compareScores, type Search } from "../search.js";
import { allowanceOf, partOf } from "./briefing.js";
import type { Guide } from "./guide.js";
import type { Assignment, DiveJob } from "./jobs/jobs.js";
import { offerCover, pricedDuties } from "./recombine.js";
import type { Refiner } from "./refiner.js";
import { tuning } from "./tuning.js";

const SLICES_SHARE = 0.4;
/** Once this share of the solve's limits is gone, a new start could not be refined in time. */
const LAST_START = 0.8;

export interface Style extends Pick<DiveJob, "rootShare" | "tolerance" | "fixShare" | "anneals"> {
  /** Of the solve's limits. */
  share: number;
}

/** From scratch. A hurried dive loses more than a rough relaxation does, so the dive gets most of the time. */
export const QUICK: Style = {
  share: 0.11,
  rootShare: 0.4,
  tolerance: 0.003,
  fixShare: 1.5 * tuning.fixShare,
  anneals: false,
};
/** From the relaxation that a proof has begun to solve. */
export const CAREFUL: Style = {
  share: 0.2,
  rootShare: 0.1,
  tolerance: 0.001,
  fixShare: tuning.fixShare,
  anneals: false,
};
/** From the one that it has settled. */
export const ANNEALED: Style = { ...CAREFUL, anneals: true };

/** Dives over the whole day, or over slices of it, and which of their schedules the refiner takes up. */
export class Openings {
  private readonly search: Search;
  private readonly guide: Guide;
  private readonly refiner: Refiner;

  constructor(search: Search, guide: Guide, refiner: Refiner) {
    this.search = search;
    this.guide = guide;
    this.refiner = refiner;
  }

  wholeDay(style: Style): Assignment {
    return this.open(this.search.best, style);
  }

  /** Dives that between them cover the day, each with at most so many tasks. */
  slices(mostTasks: number): (() => Assignment)[] {
    const { model, best, options, random } = this.search;
    const { flat, depot } = model.day;
    const turns = Math.ceil(model.freeTasks.length / mostTasks / options.threads);
    const size = Math.ceil(best.length / (turns * options.threads));
    const dealt = random.shuffle([...best]);
    if (flat.singleDepot) dealt.sort((a, b) => depot[a.tasks[0]] - depot[b.tasks[0]]);
    return Array.from({ length: Math.ceil(dealt.length / size) }, (_, index) => () => {
      const slice = new Set(dealt.slice(index * size, (index + 1) * size).flatMap((duty) => duty.tasks));
      const duties = this.search.best.filter((duty) => slice.has(duty.tasks[0]));
      return this.open(duties, { ...CAREFUL, share: SLICES_SHARE / turns, rootShare: 0.45 });
    });
  }

  /** Sends a spent refiner back to the best schedule, and gives the dive for its next start if there is time for one. */
  renew(): Assignment | null {
    const { search, refiner } = this;
    if (!refiner.isSpent || !search.isFeasible()) return null;
    refiner.startFrom(null);
    return search.shareUsed() < LAST_START - ANNEALED.share ? this.wholeDay(ANNEALED) : null;
  }

  private open(duties: readonly PricedDuty[], { share, ...style }: Style): Assignment {
    const { search, guide, refiner } = this;
    const part = partOf(search, guide, search.best, duties);
    const inside = new Set(duties);
    const others = search.best.filter((duty) => !inside.has(duty));
    if (others.length === 0) part.hints = guide.hints;
    const seed = search.random.below(2 ** 31);
    const release = others.length > 0 ? refiner.keepOff(duties) : null;
    const allowance = allowanceOf(search, share);
    return {
      job: { kind: "DIVE", isOpening: true, part, seed, allowance, cutoff: Infinity, ...style },
      onFinding: ({ duties: found, isDraft, relaxed }) => {
        if (relaxed) guide.learn(relaxed, false);
        if (found) this.take([...others, ...pricedDuties(search.model, found)], style.anneals && !isDraft);
      },
      onEnd: () => release?.(),
    };
  }

  /** An annealed schedule is a good start even when it is dear: its faults are few and local, and parts mend them. */
  private take(schedule: PricedDuty[], isAnnealed: boolean): void {
    const { search, refiner } = this;
    const before = search.bestScore;
    const score = search.score(schedule);
    offerCover(search, schedule);
    if (compareScores(score, before) <= 0) refiner.startFrom(null);
    else if (isAnnealed && search.isFeasible(score) && search.shareUsed() < LAST_START)
      refiner.startFrom(schedule);
  }
}
