import type { Ranges } from "../rules/fast/condition.js";
import type { Day } from "../rules/fast/day.js";
import type { DutyTotals } from "../rules/fast/duty-totals.js";
import { type DutyClass, QUOTA_TOLERANCE, Quota } from "../rules/fast/quota.js";
import { durationText } from "../rules/messages/index.js";
import type { Problem, UnmetLimit } from "./problem.js";

/** A limit as an inequality: the weights of a schedule's duties add up to at most `quota.bound`. */
interface LimitRow extends Pick<DutyClass, "members"> {
  kind: UnmetLimit["kind"];
  subject: string | null;
  /** For messages: which duties it counts. */
  counted: string;
  quota: Quota;
  /** It counts only this depot's duties; with null, any. */
  depot: number | null;
}

/** The limits on a whole schedule. A duty belongs to the depot of its first task. */
export class ScheduleLimits {
  readonly rows: LimitRow[] = [];
  private readonly day: Day;
  private readonly weights: Float64Array;

  constructor(day: Day, { maxDuties, depotLimits = [] }: Pick<Problem, "maxDuties" | "depotLimits">) {
    const cap = (limit: number): Pick<LimitRow, "members" | "quota"> => ({
      members: day.flat.condition(),
      quota: new Quota("MAX_COUNT", limit),
    });
    this.day = day;
    if (maxDuties !== undefined)
      this.rows.push({
        ...cap(maxDuties),
        kind: "MAX_DUTIES",
        subject: null,
        counted: "duties",
        depot: null,
      });
    for (const { depot, maxDuties: limit } of depotLimits) {
      const counted = `duties at depot "${depot}"`;
      this.rows.push({
        ...cap(limit),
        kind: "DEPOT_MAX_DUTIES",
        subject: depot,
        counted,
        depot: day.depots.indexOf(depot),
      });
    }
    for (const { name, isType, members, quotas } of day.flat.classes) {
      const counted = `duties ${isType ? "of type" : "in the group"} "${name}"`;
      for (const quota of quotas)
        this.rows.push({ kind: quota.kind, subject: name, counted, members, quota, depot: null });
    }
    this.weights = new Float64Array(this.rows.length);
  }

  /** By row, until the next call. */
  weigh(duty: DutyTotals, firstTask: number): Float64Array {
    const { rows, weights } = this;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      weights[index] = this.counts(row, duty, firstTask) ? row.quota.weightOf(duty) : row.quota.outsider;
    }
    return weights;
  }

  /** What these prices of the rows add to a duty. */
  priceOf(duty: DutyTotals, firstTask: number, prices: Float64Array): number {
    const weights = this.weigh(duty, firstTask);
    let price = 0;
    for (let row = 0; row < weights.length; row++) price += prices[row] * weights[row];
    return price;
  }

  /** The least weight in a row of any duty of this type within these ranges, whatever its depot. */
  leastWeight(row: number, within: Ranges, type: number): number {
    const { members, quota, depot } = this.rows[row];
    if (!members.mayHold(within, type)) return quota.outsider;
    const range = quota.mean === "spread" ? within.spread : within.work;
    const least = Math.min(quota.weightAt(quota.mean === "driving" ? 0 : range[0]), quota.weightAt(range[1]));
    return depot === null && members.mustHold(within, type) ? least : Math.min(least, quota.outsider);
  }

  /** What each row has left once these duties are counted. Negative where it is exceeded. */
  room(duties: readonly { weights: Float64Array }[]): Float64Array {
    return Float64Array.from(this.rows, ({ quota }, row) =>
      duties.reduce((left, { weights }) => left - weights[row], quota.bound),
    );
  }

  /** `totalsOf` describes a duty until its next call. */
  unmet<Duty extends { tasks: number[]; weights: Float64Array }>(
    duties: readonly Duty[],
    totalsOf: (duty: Duty) => DutyTotals,
  ): UnmetLimit[] {
    const room = this.room(duties);
    return this.rows.flatMap((row, index) => {
      if (room[index] >= -QUOTA_TOLERANCE) return [];
      const counted = duties.flatMap((duty) => {
        const totals = totalsOf(duty);
        const { signOn, signOff, work, driving, splits, type } = totals;
        return this.counts(row, totals, duty.tasks[0])
          ? { signOn, signOff, work, driving, splits, type }
          : [];
      });
      const { kind, subject, quota } = row;
      const { actual } = quota.judge(counted, duties.length);
      return {
        kind,
        subject,
        limit: quota.limit,
        actual,
        excess: -room[index],
        isProven: false,
        message: describe(row, actual),
      };
    });
  }

  private counts({ members, depot }: LimitRow, duty: DutyTotals, firstTask: number): boolean {
    return (depot === null || depot === this.day.depot[firstTask]) && members.holds(duty);
  }
}

/** How far a schedule with this room is from meeting every limit: in duties, or for a mean, in hours. */
export function excessOf(room: Float64Array): number {
  return room.reduce((excess, left) => (left < -QUOTA_TOLERANCE ? excess - left : excess), 0);
}

function describe({ kind, counted, quota }: LimitRow, actual: number): string {
  const figure = (value: number): string =>
    quota.mean
      ? durationText(value)
      : kind.endsWith("SHARE")
        ? `${Math.round(value * 1000) / 10}%`
        : String(value);
  const found = quota.mean
    ? `a mean ${quota.mean} of ${figure(actual)} among ${counted}`
    : `${figure(actual)} ${counted}`;
  return `The best schedule found has ${found}; the limit is ${kind.startsWith("MIN") ? "at least" : "at most"} ${figure(quota.limit)}.`;
}
