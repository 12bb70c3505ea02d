import { tuning } from "./tuning.js";

/** How a part is solved: by a dive, by a tree search, or by a tree search with agreed links kept. */
export type Approach = "DIVE" | "TREE" | "LINKED_TREE";

/** Gains and efforts fade by this with each job. */
const MEMORY = 0.97;
const SMALLEST_PART = 8;

interface Standing {
  gain: number;
  effort: number;
  running: number;
  /** The most duties in a part, and the most tasks that this may grow to. */
  size: number;
  mostTasks: number;
}

/** Shares effort among the approaches by what they lately gained, and fits a tree's part to what it can search. */
export class Portfolio {
  private readonly standings: Record<Approach, Standing> = {
    DIVE: { gain: 0, effort: 0, running: 0, size: 1.4 * tuning.partSize, mostTasks: Infinity },
    TREE: { gain: 0, effort: 0, running: 0, size: 30, mostTasks: 900 },
    LINKED_TREE: { gain: 0, effort: 0, running: 0, size: 60, mostTasks: 2500 },
  };

  /** The approach that is furthest behind its share. */
  next(): Approach {
    const entries = Object.entries(this.standings) as [Approach, Standing][];
    const rateOf = ({ gain, effort }: Standing): number => (effort > 0 ? gain / effort : 0);
    const bestRate = Math.max(...entries.map(([, standing]) => rateOf(standing))) || 1;
    const served = ([approach, standing]: [Approach, Standing]): number =>
      (standing.effort * (1 + standing.running / 10) + standing.running * 1e-9) /
      (tuning.claims[approach] * (1 + (2 * rateOf(standing)) / bestRate));
    const [approach, standing] = entries.reduce((a, b) => (served(b) < served(a) ? b : a));
    standing.running++;
    return approach;
  }

  largestPart(approach: Approach): number {
    return this.standings[approach].size;
  }

  record(approach: Approach, gain: number, effort: number): void {
    for (const standing of Object.values(this.standings)) {
      standing.gain *= MEMORY;
      standing.effort *= MEMORY;
    }
    const standing = this.standings[approach];
    standing.gain += gain;
    standing.effort += effort;
    standing.running--;
  }

  /** `duties` and `tasks` are the day's. */
  resize(approach: Approach, wasTooHard: boolean, duties: number, tasks: number): void {
    const standing = this.standings[approach];
    const largest = duties * Math.min(1.5, standing.mostTasks / tasks);
    standing.size = Math.max(
      SMALLEST_PART,
      Math.min(largest, standing.size * (wasTooHard ? tuning.shrinkage : tuning.growth)),
    );
  }
}
