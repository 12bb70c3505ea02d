const WIDTH = 3;
/** In typical duties. */
const [STAY_SLACK, SLACK] = [0.02, 0.15];

/** At each depth of a walk, the few best ways on, best first. */
export class Shortlist {
  /** A way on that looks this much dearer than the table's best is left off. */
  readonly slack: number;
  /** Staying on the vehicle is tried first if it is this near the best. */
  readonly staySlack: number;
  /** The walk is cut when it has turned back so many more times. */
  deadEndsLeft = 0;
  /** By depth. */
  readonly count: Int32Array;
  private readonly ways: Int32Array;
  private readonly bounds: Float64Array;

  /** `scale` is the cost of a typical duty. */
  constructor(depths: number, scale: number) {
    this.slack = SLACK * scale;
    this.staySlack = STAY_SLACK * scale;
    this.count = new Int32Array(depths);
    this.ways = new Int32Array(depths * WIDTH);
    this.bounds = new Float64Array(depths * WIDTH);
  }

  open(depth: number): void {
    this.count[depth] = 0;
  }

  wayAt(depth: number, place: number): number {
    return this.ways[depth * WIDTH + place];
  }

  /** Takes a way that beats the last answer, and gives what the next must beat. */
  add(depth: number, way: number, bound: number): number {
    const { ways, bounds, count } = this;
    const first = depth * WIDTH;
    if (count[depth] < WIDTH) count[depth]++;
    let at = first + count[depth] - 1;
    for (; at > first && bounds[at - 1] > bound; at--) {
      bounds[at] = bounds[at - 1];
      ways[at] = ways[at - 1];
    }
    bounds[at] = bound;
    ways[at] = way;
    return count[depth] < WIDTH ? Infinity : bounds[first + WIDTH - 1];
  }
}
