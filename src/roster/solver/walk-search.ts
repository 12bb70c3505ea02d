import type { Random } from "../../solver/random.js";
import { type Arc, toursOf } from "./day-graph.js";

/** The days that one step lays anew. */
const [SHORTEST_STRETCH, LONGEST_STRETCH] = [7, 21];
/** In units of the cost of a first duty too many: how fast prices follow a surplus, and the noise that breaks ties. */
const PRICE_STEP = 0.01;
const NOISE = 0.05;
const STEPS_BETWEEN_SHUFFLES = 32;
const MOST_FIRST_NODES = 16;
const NONE = -1;

/**
 * Looks for a closed walk through the day graph that meets each day's demand. The walk keeps the rules throughout. Each
 * step lays a stretch of it along the cheapest path between the stretch's ends, where a surplus or a shortage of a slot
 * (a weekday's label) costs its square, and a price that rises for as long as a surplus lasts.
 */
export class WalkSearch {
  private readonly nodeCount: number;
  private readonly heads: Int32Array;
  private readonly tails: Int32Array;
  private readonly slots: Int32Array;
  /** By node: the arcs that leave it. */
  private readonly exits: number[][];
  /** By slot. */
  private readonly surplus: Float64Array;
  private readonly prices: Float64Array;
  /** By day of the stretch and node: the cheapest path's cost, its last arc, and its arc of a week before the next. */
  private readonly costs: Float64Array;
  private readonly lastArcs: Int32Array;
  private readonly weekOldArcs: Int32Array;
  private walk: number[] = [];

  /** `demand` gives the days, among so many lines, that should have a label on a weekday. */
  constructor(
    private readonly arcs: Arc[],
    demand: (day: number, label: string | null) => number,
    private readonly lines: number,
    private readonly random: Random,
  ) {
    const numberIn = <Key>(numbers: Map<Key, number>, key: Key): number =>
      numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    const [nodes, slots] = [new Map<number, number>(), new Map<string, number>()];
    this.tails = Int32Array.from(arcs, ({ from }) => numberIn(nodes, from));
    this.heads = Int32Array.from(arcs, ({ to }) => numberIn(nodes, to));
    this.slots = Int32Array.from(arcs, ({ day, label }) => numberIn(slots, JSON.stringify([day, label])));
    this.nodeCount = nodes.size;
    this.exits = Array.from({ length: nodes.size }, () => []);
    this.surplus = new Float64Array(slots.size);
    this.prices = new Float64Array(slots.size);
    for (const [index, { day, label }] of arcs.entries()) {
      this.exits[this.tails[index]].push(index);
      this.surplus[this.slots[index]] = -demand(day, label);
    }
    const cells = (Math.max(LONGEST_STRETCH, 7 * lines) + 1) * nodes.size;
    this.costs = new Float64Array(cells);
    this.lastArcs = new Int32Array(cells);
    this.weekOldArcs = new Int32Array(cells);
  }

  /** The walk, from a Monday. Null if none was found, which proves nothing. */
  find(mostSteps: number, shouldStop: () => boolean): Arc[] | null {
    const { surplus, prices, random } = this;
    if (!this.begin()) return null;
    for (let step = 0; surplus.some((count) => count !== 0); step++) {
      if (step % STEPS_BETWEEN_SHUFFLES === 0) {
        if (step >= mostSteps || shouldStop()) return null;
        this.shuffle();
      }
      const length = SHORTEST_STRETCH + random.below(LONGEST_STRETCH - SHORTEST_STRETCH + 1);
      this.relay(random.below(this.walk.length), Math.min(length, this.walk.length));
      for (let slot = 0; slot < prices.length; slot++) prices[slot] += PRICE_STEP * Math.sign(surplus[slot]);
    }
    return this.walk.map((index) => this.arcs[index]);
  }

  private begin(): boolean {
    const mondays = new Set(this.tails.filter((_, index) => this.arcs[index].day === 0));
    this.walk = Array(7 * this.lines).fill(NONE);
    const firsts = this.random.shuffle([...mondays]).slice(0, MOST_FIRST_NODES);
    return firsts.some((node) => this.lay(node, node, 0, this.walk.length));
  }

  /** The same arcs in another order, so that other days become neighbours. */
  private shuffle(): void {
    const flow = this.arcs.map(() => 0);
    for (const index of this.walk) flow[index]++;
    [this.walk] = toursOf(this.arcs, flow, this.random);
  }

  private relay(first: number, length: number): void {
    const { walk } = this;
    for (let day = 0; day < length; day++) this.surplus[this.slots[walk[(first + day) % walk.length]]]--;
    this.lay(this.tails[walk[first]], this.heads[walk[(first + length - 1) % walk.length]], first, length);
  }

  /** Writes a cheap path of so many days into the walk. Returns whether there is one. */
  private lay(from: number, to: number, first: number, length: number): boolean {
    const { nodeCount, costs, lastArcs, weekOldArcs, heads, tails, slots, surplus, prices, walk } = this;
    costs.fill(Infinity, 0, (length + 1) * nodeCount);
    costs[from] = 0;
    let bits = 1 + this.random.below(2 ** 31 - 1);
    let reached = [from];
    for (let day = 0; day < length; day++) {
      const [here, next] = [day * nodeCount, (day + 1) * nodeCount];
      const nodes = reached;
      reached = [];
      for (const node of nodes) {
        let weekOld = NONE;
        if (day >= 7)
          for (let back = day, at = node; back > day - 7; back--) {
            weekOld = lastArcs[back * nodeCount + at];
            at = tails[weekOld];
          }
        weekOldArcs[here + node] = weekOld;
        for (const arc of this.exits[node]) {
          const slot = slots[arc];
          // The path's own earlier weeks add to the surplus.
          let count = surplus[slot];
          for (let old = weekOld, at = here; old !== NONE; old = weekOldArcs[at + tails[old]]) {
            at -= 7 * nodeCount;
            if (slots[old] === slot) count++;
          }
          bits ^= bits << 13;
          bits ^= bits >>> 17;
          bits ^= bits << 5;
          const cost = costs[here + node] + 2 * count + prices[slot] + (NOISE * bits) / 2 ** 31;
          const cell = next + heads[arc];
          if (cost >= costs[cell]) continue;
          if (costs[cell] === Infinity) reached.push(heads[arc]);
          costs[cell] = cost;
          lastArcs[cell] = arc;
        }
      }
    }
    if (costs[length * nodeCount + to] === Infinity) return false;
    for (let day = length, node = to; day > 0; day--) {
      const arc = lastArcs[day * nodeCount + node];
      walk[(first + day - 1) % walk.length] = arc;
      surplus[slots[arc]]++;
      node = tails[arc];
    }
    return true;
  }
}
