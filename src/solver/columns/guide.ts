import { costOf, type Model, type PricedDuty } from "../model.js";
import type { Random } from "../random.js";
import type { Reserve } from "./pricing/reserve.js";
import type { Hint, Lessons } from "./relaxation.js";
import { firstTwins } from "./rows.js";
import { tuning } from "./tuning.js";

/** A greedy schedule costs about this much more than a good one. */
const GREEDY_EXCESS = 1.2;
/** The share of parts that are aimed at an uncovered task, and the hints drawn for it. */
const [UNCOVERED_SHARE, TRIES_FOR_UNCOVERED] = [0.6, 3];

/** What the relaxations so far say about the day, and so where a schedule is most worth solving again. */
export class Guide {
  /** By task. */
  readonly duals: Float64Array;
  /** By limit on the schedule. */
  prices: Float64Array = new Float64Array();
  hints: Hint[] = [];
  reserve: Reserve | null = null;
  /** The cost of a typical duty. */
  readonly scale: number;
  private isWellTaught = false;
  private readonly model: Model;
  private readonly twin: Int32Array;
  /** By first twin: the hints in use that hold it. */
  private hintsWith = new Map<number, Hint[]>();

  constructor(model: Model, duties: readonly PricedDuty[]) {
    const { start, end } = model.day;
    const cost = costOf(duties);
    const length = duties
      .flatMap((duty) => duty.tasks)
      .reduce((sum, task) => sum + end[task] - start[task], 0);
    this.model = model;
    this.twin = firstTwins(model);
    this.scale = cost > 0 ? cost / duties.length : 1;
    this.duals = Float64Array.from(
      start,
      (_, task) => ((end[task] - start[task]) * cost) / (GREEDY_EXCESS * length || 1),
    );
  }

  /** Takes the place of what was known about the same tasks. Once a proof has taught it, nothing else does. */
  learn({ duals, prices, hints }: Lessons, isFromProof: boolean): void {
    if (this.isWellTaught && !isFromProof) return;
    this.isWellTaught = isFromProof;
    this.prices = prices;
    duals.forEach((dual, task) => {
      if (!Number.isNaN(dual)) this.duals[task] = dual;
    });
    this.hints = [...this.hints.filter((hint) => Number.isNaN(duals[hint.tasks[0]])), ...hints];
    this.hintsWith = new Map();
    for (const hint of this.hints.filter(({ value }) => value > 0)) {
      for (const task of hint.tasks) {
        const holders = this.hintsWith.get(this.twin[task]);
        if (holders) holders.push(hint);
        else this.hintsWith.set(this.twin[task], [hint]);
      }
    }
  }

  /** Draws pairs of these duties' consecutive tasks, each with `strength` times the relaxation's share in it. */
  agreedLinks(duties: readonly PricedDuty[], strength: number, random: Random): [number, number][] {
    const links: [number, number][] = [];
    for (const { tasks } of duties) {
      for (let k = 1; k < tasks.length; k++) {
        const [before, after] = [this.twin[tasks[k - 1]], this.twin[tasks[k]]];
        const flow = (this.hintsWith.get(before) ?? [])
          .filter((hint) => hint.tasks[hint.tasks.indexOf(before) + 1] === after)
          .reduce((sum, hint) => sum + hint.value, 0);
        if (random.next() < strength * flow) links.push([tasks[k - 1], tasks[k]]);
      }
    }
    return links;
  }

  /** The hints that lie within these tasks, with no values. */
  hintsWithin(tasks: readonly number[]): Hint[] {
    const inside = new Set(tasks.map((task) => this.twin[task]));
    return this.hints
      .filter((hint) => hint.tasks.every((task) => inside.has(this.twin[task])))
      .map((hint) => ({ tasks: hint.tasks, value: 0 }));
  }

  /**
   * Picks duties to solve again together. Some are drawn for their reduced cost, which is their share of the
   * gap; the others hold tasks that the relaxation would put with an uncovered one, or with those already picked.
   */
  choose(
    duties: readonly PricedDuty[],
    count: number,
    uncovered: readonly number[],
    random: Random,
  ): PricedDuty[] {
    const { day } = this.model;
    const pickOf = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
    const coverable = uncovered.filter((task) => this.hintsWith.has(this.twin[task]));
    // Not every time: the task may fit no schedule, and the rest of the day needs its turns.
    const wanted = coverable.length > 0 && random.next() < UNCOVERED_SHARE ? pickOf(coverable) : null;
    const draws = duties.map((duty) => {
      const reducedCost = duty.tasks.reduce(
        (left, task) => left - this.duals[task],
        this.prices.reduce((sum, price, row) => sum + price * duty.weights[row], duty.cost),
      );
      return {
        duty,
        luck: Math.log(random.next()) / (Math.max(0, reducedCost) + tuning.evenChance * this.scale),
      };
    });
    let drawn = draws.sort((a, b) => b.luck - a.luck).map(({ duty }) => duty);
    if (day.flat.singleDepot && this.model.limits.rows.length === 0) {
      const inDepotOf = (task: number): PricedDuty[] =>
        drawn.filter((duty) => day.depot[duty.tasks[0]] === day.depot[task]);
      const near = wanted === null ? [] : inDepotOf(wanted);
      if (drawn.length > 0) drawn = near.length > 0 ? near : inDepotOf(drawn[0].tasks[0]);
    }
    if (drawn.length <= count) return drawn;

    const holders = new Map<number, PricedDuty[]>();
    for (const duty of drawn) {
      for (const task of duty.tasks)
        holders.set(this.twin[task], [...(holders.get(this.twin[task]) ?? []), duty]);
    }
    const picked = new Set<PricedDuty>();
    const pickAround = (task: number): void => {
      let luck = random.next();
      const hint = this.hintsWith.get(this.twin[task])?.find(({ value }) => {
        luck -= value;
        return luck <= 0;
      });
      for (const other of hint?.tasks ?? []) {
        const candidates = holders.get(this.twin[other]);
        if (candidates && !candidates.some((duty) => picked.has(duty))) picked.add(pickOf(candidates));
      }
    };
    for (let tries = 0; wanted !== null && tries < TRIES_FOR_UNCOVERED; tries++) pickAround(wanted);
    const guidedShare = 2 * tuning.relatedShare * random.next();
    for (let next = 0; picked.size < count; ) {
      if (picked.size === 0 || random.next() >= Math.min(0.9, guidedShare)) picked.add(drawn[next++]);
      else pickAround(pickOf(pickOf([...picked]).tasks));
    }
    return [...picked];
  }
}
