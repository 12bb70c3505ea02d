import { Day } from "../rules/fast/day.js";
import { DutyEvaluator } from "../rules/fast/duty-evaluator.js";
import { namesOfRules } from "../rules/rule-names.js";
import { InputError } from "../timetable/input-error.js";
import type { Problem, TaskCodes } from "./problem.js";
import { ScheduleLimits } from "./schedule-limits.js";

/** A legal duty with its figures. Tasks are the Day's numbers, rising. */
export interface PricedDuty {
  tasks: number[];
  /** In minutes, the price of departing from the reference included. */
  cost: number;
  category: number;
}

export function costOf(duties: readonly PricedDuty[]): number {
  return duties.reduce((sum, duty) => sum + duty.cost, 0);
}

/** A problem in the form that solvers work on. Each thread builds its own. */
export class Model {
  readonly day: Day;
  readonly evaluator: DutyEvaluator;
  readonly limits: ScheduleLimits;
  readonly pinned: PricedDuty[];
  /** The tasks in no pinned duty, rising. */
  readonly freeTasks: number[];
  /** By task: the next task in the reference schedule, or -1. */
  readonly referenceNext: Int32Array;
  readonly departurePrice: number;

  constructor(problem: Problem) {
    this.day = new Day(problem.timetable, problem.rules);
    this.evaluator = new DutyEvaluator(this.day);
    this.limits = new ScheduleLimits(this.day, problem);
    this.departurePrice = problem.reference?.changeMinutes ?? 0;
    this.referenceNext = new Int32Array(this.day.tasks.length).fill(-1);
    for (const codes of problem.reference?.duties ?? []) {
      const tasks = this.knownTasks(codes);
      for (let k = 1; k < tasks.length; k++) this.referenceNext[tasks[k - 1]] = tasks[k];
    }
    const taken = new Set<number>();
    this.pinned = (problem.pinned ?? []).map((codes, index) => this.pin(codes, index, taken));
    this.freeTasks = [...this.day.tasks.keys()].filter((task) => !taken.has(task));
  }

  /** Leaves out codes of another timetable, as a reference or warm start may hold after a change. */
  knownTasks(codes: TaskCodes): number[] {
    return this.day.dutyOf([...new Set(codes)].filter((code) => this.day.indexOf.has(code)));
  }

  departureCost(tasks: ArrayLike<number>, length: number = tasks.length): number {
    if (this.departurePrice === 0) return 0;
    let departures = 0;
    for (let k = 1; k < length; k++) if (this.referenceNext[tasks[k - 1]] !== tasks[k]) departures++;
    return departures * this.departurePrice;
  }

  /** What a solver minimises for one duty, or Infinity if it is illegal. `evaluator` then describes it. */
  legalCost(tasks: ArrayLike<number>, length: number = tasks.length): number {
    return this.evaluator.legalCost(tasks, length) + this.departureCost(tasks, length);
  }

  priced(tasks: number[]): PricedDuty | null {
    const cost = this.legalCost(tasks);
    return cost === Infinity
      ? null
      : { tasks, cost, category: this.limits.categoryOf(this.evaluator, tasks[0]) };
  }

  private pin(codes: TaskCodes, index: number, taken: Set<number>): PricedDuty {
    const refusal = (code: string, why: string): InputError =>
      new InputError({ code, message: `Pinned duty ${index + 1} ${why}.`, field: ["pinned", String(index)] });
    if (codes.length === 0) throw refusal("EMPTY_DUTY", "has no tasks");
    for (const code of codes) {
      const task = this.day.indexOf.get(code);
      if (task === undefined) throw refusal("UNKNOWN_TASK", `has task "${code}", which the timetable lacks`);
      if (taken.has(task)) throw refusal("TASK_PINNED_TWICE", `has task "${code}", which is already pinned`);
      taken.add(task);
    }
    const tasks = this.day.dutyOf(codes);
    const duty = this.priced(tasks);
    if (duty) return duty;
    this.evaluator.evaluate(tasks);
    const broken = namesOfRules(this.evaluator.broken).join(", ");
    throw refusal("ILLEGAL_PINNED_DUTY", `(first task "${codes[0]}") breaks ${broken}; unpin it or mend it`);
  }
}
