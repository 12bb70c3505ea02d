import { COST_TOLERANCE, costOf, type Model, type PricedDuty } from "./model.js";

/** A repair may take so many of the block's tasks on either side along with the one that it covers. */
const REACH = 4;
/** With more tasks to place than this, each is tried only alone and beside its block's neighbours. */
const MOST_THOROUGH = 60;

/** Duties that take the place of others, and cover more. */
export interface Repair {
  old: PricedDuty[];
  fresh: PricedDuty[];
  /** What it adds in broken rules, and in cost, for each task that it newly covers. */
  breach: number;
  cost: number;
}

/** Finds where an uncovered task would break the rules least. */
export class Repairer {
  readonly duties: Set<PricedDuty>;
  private readonly model: Model;
  private readonly holder = new Map<number, PricedDuty>();
  private readonly isFree: Set<number>;
  private readonly previous: Int32Array;
  private readonly isThorough: boolean;

  /** `duties` leave out the pinned ones. */
  constructor(model: Model, duties: readonly PricedDuty[]) {
    this.model = model.bending(true);
    this.duties = new Set();
    this.isFree = new Set(model.freeTasks);
    this.previous = new Int32Array(model.day.tasks.length).fill(-1);
    model.day.nextInBlock.forEach((next, task) => {
      if (next >= 0) this.previous[next] = task;
    });
    this.make({ old: [], fresh: [...duties] });
    this.isThorough = this.uncovered().length <= MOST_THOROUGH;
  }

  uncovered(): number[] {
    return this.model.freeTasks.filter((task) => !this.holder.has(task));
  }

  /** Covers every task that it can, or only those that break no rule. */
  coverAll(mayBreakRules: boolean): PricedDuty[] {
    for (const task of this.uncovered()) {
      const repair = this.holder.has(task) ? null : this.bestFor(task);
      if (repair && (mayBreakRules || repair.breach === 0)) this.make(repair);
    }
    return [...this.duties];
  }

  bestFor(task: number): Repair | null {
    let best: Repair | null = null;
    for (const run of this.runsAround(task)) {
      const donors = [...new Set(run.flatMap((each) => this.holder.get(each) ?? []))];
      const gained = run.filter((each) => !this.holder.has(each)).length;
      const without = ({ tasks }: PricedDuty): number[] => tasks.filter((each) => !run.includes(each));
      const remains = new Map(
        donors.map((donor) => [
          donor,
          without(donor).length === 0 ? undefined : this.model.priced(without(donor)),
        ]),
      );
      for (const home of [undefined, ...this.homesFor(run)]) {
        const kept = donors.filter((donor) => donor !== home).map((donor) => remains.get(donor));
        const joined = kept.includes(null)
          ? null
          : this.model.priced([...(home ? without(home) : []), ...run].sort((a, b) => a - b));
        if (!joined) continue;
        const old = [...new Set([...donors, ...(home ? [home] : [])])];
        const fresh = [joined, ...kept.filter((duty): duty is PricedDuty => Boolean(duty))];
        const breach = (breachOf(fresh) - breachOf(old)) / gained;
        const cost = (costOf(fresh) - costOf(old)) / gained;
        if (
          !best ||
          (Math.abs(breach - best.breach) > COST_TOLERANCE ? breach < best.breach : cost < best.cost)
        )
          best = { old, fresh, breach, cost };
      }
    }
    return best;
  }

  private make({ old, fresh }: Pick<Repair, "old" | "fresh">): void {
    for (const duty of old) this.duties.delete(duty);
    for (const duty of fresh) {
      this.duties.add(duty);
      for (const task of duty.tasks) this.holder.set(task, duty);
    }
  }

  private runsAround(task: number): number[][] {
    const along = (links: Int32Array): number[] => {
      const found: number[] = [];
      for (let next = links[task]; this.isFree.has(next) && found.length < REACH; next = links[next]) {
        if (this.holder.has(next) && !this.isThorough) break;
        found.push(next);
      }
      return found;
    };
    const [before, after] = [along(this.previous), along(this.model.day.nextInBlock)];
    const starts = [[], ...before.map((_, index) => before.slice(0, index + 1).reverse())];
    const ends = [[], ...after.map((_, index) => after.slice(0, index + 1))];
    return starts.flatMap((start) => ends.map((end) => [...start, task, ...end]));
  }

  /** The duties of the run's neighbours, and for a run that takes from no duty, any that is free then and near. */
  private homesFor(run: number[]): Set<PricedDuty> {
    const { start, end, nextInBlock, tolls } = this.model.day;
    const [first, last] = [run[0], run[run.length - 1]];
    const homes = new Set(
      [this.previous[first], nextInBlock[last]].flatMap((task) => this.holder.get(task) ?? []),
    );
    if (!this.isThorough || run.some((task) => this.holder.has(task))) return homes;
    for (const duty of this.duties) {
      const { tasks } = duty;
      const spread =
        Math.max(end[last], end[tasks[tasks.length - 1]]) - Math.min(start[first], start[tasks[0]]);
      const isFree = tasks.every((task) => end[task] <= start[first] || start[task] >= end[last]);
      if (isFree && spread <= tolls.mostFree.spread + 3600) homes.add(duty);
    }
    return homes;
  }
}

export function breachOf(duties: readonly PricedDuty[]): number {
  return duties.reduce((sum, duty) => sum + duty.breach, 0);
}
