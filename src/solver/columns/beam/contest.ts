import type { Buckets } from "./buckets.js";

/** The labels that reach one node, competing for its buckets. The lowest rank wins each. */
export class Contest {
  /** The best rank so far. */
  leader = Infinity;
  /** The buckets with an entry. */
  readonly filled: Int32Array;
  filledCount = 0;
  /** By bucket: the label that its winner extends, and the arc that it crosses. */
  readonly label: Int32Array;
  readonly arc: Int32Array;
  private readonly rank: Float64Array;
  private readonly buckets: Buckets;

  constructor(buckets: Buckets) {
    this.buckets = buckets;
    this.rank = new Float64Array(buckets.count).fill(Infinity);
    this.label = new Int32Array(buckets.count);
    this.arc = new Int32Array(buckets.count);
    this.filled = new Int32Array(buckets.count);
  }

  enter(bucket: number, rank: number, label: number, arc: number): void {
    if (rank >= this.rank[bucket]) return;
    if (this.rank[bucket] === Infinity) this.filled[this.filledCount++] = bucket;
    this.rank[bucket] = rank;
    this.label[bucket] = label;
    this.arc[bucket] = arc;
    if (rank < this.leader) this.leader = rank;
  }

  /** Moves the winners within `slack` of the leader to the front of `filled`, best first, and gives their number. */
  sortWinners(slack: number): number {
    const { filled, rank: ranks } = this;
    let count = 0;
    for (let index = 0; index < this.filledCount; index++) {
      const bucket = filled[index];
      const rank = ranks[bucket];
      if (rank > this.leader + slack || this.buckets.isDominated(bucket, ranks)) continue;
      filled[index] = filled[count];
      let position = count++;
      for (; position > 0 && ranks[filled[position - 1]] > rank; position--)
        filled[position] = filled[position - 1];
      filled[position] = bucket;
    }
    return count;
  }

  clear(): void {
    for (let index = 0; index < this.filledCount; index++) this.rank[this.filled[index]] = Infinity;
    this.filledCount = 0;
    this.leader = Infinity;
  }
}
