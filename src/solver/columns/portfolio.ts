import { tuning } from "./tuning.js";

/** How a part is solved: by a dive, by a tree search, or by a tree search with agreed links kept. */
export type Approach = "DIVE" | "TREE" | "LINKED_TREE";

/** The duties in an approach's largest part, at first and at least, and the most tasks that it may grow to. */
const SIZES: Record<Approach, { first: number; least: number; mostTasks: number }> = {
  DIVE: { first: 55, least: 45, mostTasks: 900 },
  TREE: { first: 30, least: 10, mostTasks: 900 },
  LINKED_TREE: { first: 60, least: 10, mostTasks: 2500 },
};
/** Gains and efforts fade by this with each job. */
const MEMORY = 0.98;

interface Standing {
  gain: number;
  effort: number;
  running: number;
  size: number;
}

/** Shares effort among the approaches by what they lately gained, and fits each one's parts to what it can solve. */
export class Portfolio {
  private readonly standings = new Map(
    (Object.keys(SIZES) as Approach[]).map((approach): [Approach, Standing] => [
      approach,
      { gain: 0, effort: 0, running: 0, size: SIZES[approach].first },
    ]),
  );

  /** Starts a job of the approach that is furthest behind its share. */
  start(): Approach {
    const rateOf = ({ gain, effort }: Standing): number => (effort > 0 ? gain / effort : 0);
    const bestRate = Math.max(...[...this.standings.values()].map(rateOf)) || 1;
    const served = ([approach, standing]: [Approach, Standing]): number =>
      // A running job has reported no effort yet, and must not draw all the threads to its approach.
      ((standing.effort + 1e-9) * (1 + standing.running / 10)) /
      (tuning.claims[approach] + (tuning.reward * rateOf(standing)) / bestRate);
    const [approach, standing] = [...this.standings].reduce((a, b) => (served(b) < served(a) ? b : a));
    standing.running++;
    return approach;
  }

  finish(approach: Approach, gain: number, effort: number): void {
    for (const standing of this.standings.values()) {
      standing.gain *= MEMORY;
      standing.effort *= MEMORY;
    }
    const standing = this.standingOf(approach);
    standing.gain += gain;
    standing.effort += effort;
    standing.running--;
  }

  largestPart(approach: Approach): number {
    return this.standingOf(approach).size;
  }

  /** `duties` and `tasks` are the day's. */
  resize(approach: Approach, wasTooHard: boolean, duties: number, tasks: number): void {
    const standing = this.standingOf(approach);
    const { least, mostTasks } = SIZES[approach];
    const size = standing.size * (wasTooHard ? tuning.shrinkage[approach] : tuning.growth);
    // Past the whole day, so that the whole day is drawn often.
    standing.size = Math.max(least, Math.min(size, duties * Math.min(1.5, mostTasks / tasks)));
  }

  private standingOf(approach: Approach): Standing {
    return this.standings.get(approach) as Standing;
  }
}
