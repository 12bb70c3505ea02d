import type { Measure } from "../../rules/fast/measures.js";
import type { Model } from "../model.js";

const BY_BLOCK: Measure[] = ["vehicleChanges", "pieces", "shortestPiece", "longestPiece"];

/** Whether it can make any difference which block a task belongs to. */
export function vehiclesMatter({ day, departurePrice }: Model): boolean {
  const { flat, sites } = day;
  return (
    departurePrice > 0 ||
    day.tariff.changeCost > 0 ||
    day.limitsAny(...BY_BLOCK) ||
    [null, ...sites.places].some((place) => flat.changeoverAt(place) > 0) ||
    day.nextInBlock.some((next, task) => next >= 0 && day.from[next] !== day.to[task])
  );
}

const knownTwins = new WeakMap<Model, Int32Array>();

/** By task: the first task that any duty could hold in its place with no change in verdict or cost. */
export function firstTwins(model: Model): Int32Array {
  const known = knownTwins.get(model);
  if (known) return known;
  const { day } = model;
  const fields = [day.start, day.end, day.driving, day.from, day.to, day.depot, day.kind, day.sides];
  const merges = !vehiclesMatter(model);
  const firstByKey = new Map<string, number>();
  const twins = day.start.map((start, task) => {
    if (!merges || start === day.end[task]) return task;
    const key = fields.map((field) => field[task]).join();
    if (!firstByKey.has(key)) firstByKey.set(key, task);
    return firstByKey.get(key) as number;
  });
  knownTwins.set(model, twins);
  return twins;
}

/**
 * The tasks to cover, as rows of the master. Twins share a row that must be covered several times, which
 * removes most of a regular day's symmetry.
 */
export class Rows {
  /** The task that stands for each row. Rising, so a rising list of rows is a duty in time order. */
  readonly task: Int32Array;
  readonly members: number[][] = [];
  /** How many more times each row must be covered. */
  readonly demand: Int32Array;
  private readonly twin: Int32Array;
  private readonly rowByTwin = new Map<number, number>();

  constructor(model: Model, tasks: readonly number[]) {
    this.twin = firstTwins(model);
    for (const task of tasks.toSorted((a, b) => a - b)) {
      const row = this.rowOf(task) ?? this.members.push([]) - 1;
      this.rowByTwin.set(this.twin[task], row);
      this.members[row].push(task);
    }
    this.task = Int32Array.from(this.members, (twins) => twins[0]);
    this.demand = Int32Array.from(this.members, (twins) => twins.length);
  }

  get count(): number {
    return this.task.length;
  }

  rowOf(task: number): number | undefined {
    return this.rowByTwin.get(this.twin[task]);
  }

  /** Null if a task is not one of these rows. */
  of(tasks: readonly number[]): number[] | null {
    const rows = tasks.map((task) => this.rowOf(task));
    return rows.includes(undefined) ? null : (rows as number[]);
  }

  /** Takes one from what is `left` of each row, and gives the tasks that this uses up. */
  take(rows: readonly number[], left: Int32Array): number[] {
    return rows.map((row) => this.members[row][--left[row]]);
  }

  /** Tasks for a cover of all rows. A duty with the rows of one `known` gets its tasks, and so counts as unchanged. */
  tasksFor(cover: readonly number[][], known: readonly number[][]): number[][] {
    const spare = new Map<string, number[][]>();
    for (const duty of known) {
      const key = String(this.of(duty));
      spare.set(key, [...(spare.get(key) ?? []), duty]);
    }
    const unchanged = cover.map((rows) => spare.get(String(rows))?.pop());
    const taken = new Set(unchanged.flat());
    const free = this.members.map((twins) => twins.filter((task) => !taken.has(task)));
    return cover.map((rows, index) => unchanged[index] ?? rows.map((row) => free[row].pop() as number));
  }

  /** Rising. */
  remainingTasks(left: Int32Array): number[] {
    return this.members.flatMap((twins, row) => twins.slice(0, left[row])).sort((a, b) => a - b);
  }
}
