import { tollsOf } from "../rules/explain/findings.js";
import { readingOf } from "../rules/explain/reading.js";
import { Day } from "../rules/fast/day.js";
import { DutyEvaluator } from "../rules/fast/duty-evaluator.js";
import { FlatRules } from "../rules/fast/flat-rules.js";
import type { BreachPrice } from "../rules/fast/tolls.js";
import { namesOfRules } from "../rules/rule-names.js";
import type { Rules } from "../rules/rule-set.js";
import type { ErrorCode } from "../timetable/error-codes.js";
import { InputError } from "../timetable/input-error.js";
import type { Problem, TaskCodes } from "./problem.js";
import { ScheduleLimits } from "./schedule-limits.js";

/** A duty that a schedule may hold, with its figures. Tasks are the Day's numbers, rising. */
export interface PricedDuty {
  tasks: number[];
  /** In minutes, with its tolls and the price of departing from the reference. */
  cost: number;
  /** The part of that which is for broken rules. It is 0 in a legal duty. */
  breach: number;
  /** In each limit on the schedule. */
  weights: Float64Array;
}

export function costOf(duties: readonly PricedDuty[]): number {
  return duties.reduce((sum, duty) => sum + duty.cost, 0);
}

export const COST_TOLERANCE = 1e-6;

const FULL_DAY = 8 * 3600;

/** The cost of a plain day's work, as a scale for prices. */
function plainDayCost(rules: Rules): number {
  const { tariff } = new FlatRules(rules);
  return tariff.dutyCost + tariff.payRate * tariff.timePay(FULL_DAY, FULL_DAY) + tariff.spreadRate * FULL_DAY;
}

/** No saving pays for a violation, and one more violation is as bad as an hour more past a limit. */
function breachPriceOf(rules: Rules): BreachPrice {
  return { price: 6 * plainDayCost(rules), perMinute: plainDayCost(rules) / 10 };
}

/** A problem in the form that solvers work on. Each thread builds its own. */
export class Model {
  readonly problem: Problem;
  /** Duties may break rules, at a price. */
  readonly bends: boolean;
  readonly day: Day;
  readonly evaluator: DutyEvaluator;
  readonly limits: ScheduleLimits;
  readonly pinned: PricedDuty[];
  /** The tasks in no pinned duty, rising. */
  readonly freeTasks: number[];
  /** By task: the next task in the reference schedule, or -1. */
  readonly referenceNext: Int32Array;
  readonly departurePrice: number;
  /** Of the duty last priced. */
  breach = 0;
  private twin: Model | null = null;

  constructor(problem: Problem, bends = false) {
    this.problem = problem;
    this.bends = bends;
    this.day = new Day(problem.timetable, problem.rules, bends ? breachPriceOf(problem.rules) : null);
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

  /** The same problem, with rules that bend or that do not. */
  bending(bends: boolean): Model {
    if (bends === this.bends) return this;
    this.twin ??= new Model(this.problem, bends);
    this.twin.twin = this;
    return this.twin;
  }

  /** The same legal duties, at a price so small that no schedule costs more than 1. */
  costless(): Model {
    const { rules, timetable } = this.problem;
    const preferences = { payWeight: 0, dutyMinutes: 1 / timetable.tasks.length };
    const wishes = rules.wishes?.map((wish) => ({ ...wish, priceMinutes: 0, pricePerMinute: 0 }));
    return new Model({ ...this.problem, rules: { ...rules, preferences, wishes }, reference: undefined });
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

  /** What a solver minimises for one duty, or Infinity if no schedule may hold it. `evaluator` then describes it. */
  costOf(tasks: ArrayLike<number>, length: number = tasks.length): number {
    const cost = this.evaluator.legalCost(tasks, length) + this.departureCost(tasks, length);
    this.breach = 0;
    return cost === Infinity || this.evaluator.broken === 0
      ? cost
      : cost + this.wishCost(tasks, length) + this.breach;
  }

  /** What its missed wishes add to the cost of the duty just evaluated. It also sets `breach`. */
  wishCost(tasks: ArrayLike<number>, length: number = tasks.length): number {
    const { wishes, breaches } = tollsOf(
      readingOf(
        this.evaluator,
        Array.from({ length }, (_, k) => tasks[k]),
      ),
    );
    this.breach = breaches;
    return wishes;
  }

  priced(tasks: number[]): PricedDuty | null {
    const cost = this.costOf(tasks);
    if (cost === Infinity) return null;
    return { tasks, cost, breach: this.breach, weights: this.limits.weigh(this.evaluator, tasks[0]).slice() };
  }

  private pin(codes: TaskCodes, index: number, taken: Set<number>): PricedDuty {
    const refusal = (code: ErrorCode, why: string): InputError =>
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
    if (duty?.breach === 0) return duty;
    this.evaluator.evaluate(tasks);
    const broken = namesOfRules(this.evaluator.broken).join(", ");
    throw refusal("ILLEGAL_PINNED_DUTY", `(first task "${codes[0]}") breaks ${broken}; unpin it or mend it`);
  }
}
