import type { Day } from "../rules/fast/day.js";
import type { DutyEvaluator } from "../rules/fast/duty-evaluator.js";
import { dutyTypeIndex } from "../rules/fast/flat-rules.js";
import type { Problem, UnmetLimit } from "./problem.js";

/** A limit as an inequality: the sum over duties of `weights[category]` is at most `bound`. */
export interface LimitRow {
  kind: UnmetLimit["kind"];
  subject: string | null;
  limit: number;
  weights: Float64Array;
  bound: number;
  /** 1 for the categories that the limit counts. */
  members: Float64Array;
}

const TOLERANCE = 1e-9;

/** The limits on a whole schedule. They see of a duty only its *category*: its type and its depot. */
export class ScheduleLimits {
  readonly rows: LimitRow[] = [];
  readonly categoryCount: number;
  private readonly day: Day;

  constructor(day: Day, problem: Pick<Problem, "maxDuties" | "depotLimits">) {
    const types = day.rules.dutyTypes ?? [];
    const depotCount = Math.max(1, day.depots.length);
    this.day = day;
    this.categoryCount = (types.length + 1) * depotCount;
    const add = (
      kind: LimitRow["kind"],
      subject: string | null,
      limit: number | undefined,
      counts: (category: number) => boolean,
    ): void => {
      if (limit === undefined) return;
      const sign = kind.startsWith("MIN") ? -1 : 1;
      const share = kind.endsWith("SHARE") ? limit : 0;
      const members = Float64Array.from({ length: this.categoryCount }, (_, c) => (counts(c) ? 1 : 0));
      const weights = members.map((member) => sign * (member - share));
      this.rows.push({ kind, subject, limit, weights, members, bound: sign * (limit - share) });
    };
    add("MAX_DUTIES", null, problem.maxDuties, () => true);
    for (const { depot, maxDuties } of problem.depotLimits ?? []) {
      add("DEPOT_MAX_DUTIES", depot, maxDuties, (category) => day.depots[category % depotCount] === depot);
    }
    types.forEach((type, index) => {
      const isOfType = (category: number): boolean => Math.floor(category / depotCount) === index + 1;
      add("MIN_COUNT", type.name, type.minCount, isOfType);
      add("MAX_COUNT", type.name, type.maxCount, isOfType);
      add("MIN_SHARE", type.name, type.minShare, isOfType);
      add("MAX_SHARE", type.name, type.maxShare, isOfType);
    });
  }

  /** The category of the duty just evaluated. A duty belongs to the depot of its first task. */
  categoryOf(duty: DutyEvaluator, firstTask: number): number {
    if (this.rows.length === 0) return 0;
    const type = dutyTypeIndex(this.day.rules.dutyTypes ?? [], duty);
    return (type + 1) * this.day.depots.length + this.day.depot[firstTask];
  }

  /** Every category that a duty with this many splits so far might end up in. */
  categoriesWith(splits: number): number[] {
    const types = this.day.rules.dutyTypes ?? [];
    return Array.from({ length: this.categoryCount }, (_, category) => category).filter((category) => {
      const type = types[Math.floor(category / this.day.depots.length) - 1];
      return splits <= (type?.maxSplits ?? Infinity);
    });
  }

  /** What each row has left once these duties are counted. Negative where it is exceeded. */
  room(categories: readonly number[]): Float64Array {
    return Float64Array.from(this.rows, (row) =>
      categories.reduce((left, category) => left - row.weights[category], row.bound),
    );
  }

  unmet(categories: readonly number[]): UnmetLimit[] {
    const room = this.room(categories);
    return this.rows
      .filter((_, index) => room[index] < -TOLERANCE)
      .map(({ kind, subject, limit, members }) => {
        const count = categories.reduce((sum, category) => sum + members[category], 0);
        const actual = kind.endsWith("SHARE") ? count / categories.length : count;
        return { kind, subject, limit, actual, message: describe(kind, subject, limit, actual) };
      });
  }
}

/** How far, in duties, a schedule with this room is from meeting every limit. */
export function excessOf(room: Float64Array): number {
  return room.reduce((excess, left) => (left < -TOLERANCE ? excess - left : excess), 0);
}

function describe(kind: UnmetLimit["kind"], subject: string | null, limit: number, actual: number): string {
  const figure = (value: number): string =>
    kind.endsWith("SHARE") ? `${Math.round(value * 1000) / 10}%` : String(value);
  const counted =
    kind === "MAX_DUTIES"
      ? "duties"
      : kind === "DEPOT_MAX_DUTIES"
        ? `duties at depot "${subject}"`
        : `duties of type "${subject}"`;
  const side = kind.startsWith("MIN") ? "at least" : "at most";
  return `The best schedule found has ${figure(actual)} ${counted}; the limit is ${side} ${figure(limit)}.`;
}
