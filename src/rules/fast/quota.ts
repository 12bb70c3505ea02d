import type { Condition, DutyFacts } from "./condition.js";
import { secondsOf } from "./measures.js";

const QUOTA_KINDS = {
  minCount: "MIN_COUNT",
  maxCount: "MAX_COUNT",
  minShare: "MIN_SHARE",
  maxShare: "MAX_SHARE",
  minMeanWorkMinutes: "MIN_MEAN_WORK",
  maxMeanWorkMinutes: "MAX_MEAN_WORK",
  maxMeanSpreadMinutes: "MAX_MEAN_SPREAD",
  maxMeanDrivingMinutes: "MAX_MEAN_DRIVING",
} as const;

export type QuotaKind = (typeof QUOTA_KINDS)[keyof typeof QUOTA_KINDS];
export type WrittenQuotas = Partial<Record<keyof typeof QUOTA_KINDS, number>>;

/** A share such as 0.4 is inexact in binary. */
export const QUOTA_TOLERANCE = 1e-9;
/** Means are weighed in hours, so that a duty moves them about as much as it moves a count. */
const HOUR = 3600;

/** A limit on some of a schedule's duties, as an inequality: their weights add up to at most `bound`. */
export class Quota {
  readonly kind: QuotaKind;
  /** As written: a count, a share or minutes. */
  readonly limit: number;
  readonly bound: number;
  /** The weight of a duty that is not counted. */
  readonly outsider: number;
  /** The measure of a mean. */
  readonly mean: "work" | "spread" | "driving" | null;
  private readonly sign: number;

  constructor(kind: QuotaKind, limit: number) {
    this.kind = kind;
    this.limit = limit;
    this.sign = kind.startsWith("MIN") ? -1 : 1;
    this.bound = kind.endsWith("COUNT") ? this.sign * limit : 0;
    this.outsider = kind.endsWith("SHARE") ? -this.sign * limit : 0;
    this.mean =
      (["work", "spread", "driving"] as const).find((measure) => kind.endsWith(measure.toUpperCase())) ??
      null;
  }

  static allIn(written: WrittenQuotas): Quota[] {
    return Object.entries(QUOTA_KINDS).flatMap(([field, kind]) => {
      const limit = written[field as keyof WrittenQuotas];
      return limit === undefined ? [] : new Quota(kind, limit);
    });
  }

  /** The weight of a duty that is counted, and that has so much of the mean's measure. */
  weightAt(seconds: number): number {
    return this.mean === null
      ? this.sign + this.outsider
      : (this.sign * (seconds - secondsOf(this.limit))) / HOUR;
  }

  weightOf(duty: DutyFacts): number {
    return this.weightAt(this.measureOf(duty));
  }

  /** What a schedule has, in the unit of `limit`, and whether that is within it. */
  judge(counted: readonly DutyFacts[], dutyCount: number): { actual: number; passed: boolean } {
    const total = (read: (duty: DutyFacts) => number): number =>
      counted.reduce((sum, duty) => sum + read(duty), 0);
    const weight = total((duty) => this.weightOf(duty)) + this.outsider * (dutyCount - counted.length);
    const actual =
      this.mean !== null
        ? total((duty) => this.measureOf(duty)) / 60 / Math.max(1, counted.length)
        : counted.length / (this.kind.endsWith("SHARE") ? Math.max(1, dutyCount) : 1);
    return { actual, passed: weight <= this.bound + QUOTA_TOLERANCE };
  }

  private measureOf(duty: DutyFacts): number {
    return this.mean === "spread"
      ? duty.signOff - duty.signOn
      : this.mean === "driving"
        ? duty.driving
        : duty.work;
  }
}

/** A duty type or a group, with its limits across a schedule. */
export interface DutyClass {
  name: string;
  source: string | null;
  isType: boolean;
  members: Condition;
  quotas: Quota[];
}
