import type { Seconds } from "../../timetable/timetable.js";
import type { WrittenCondition } from "../define/conditions.js";
import { secondsOf } from "./measures.js";

/** What conditions and quotas read of a duty. */
export interface DutyFacts {
  signOn: Seconds;
  signOff: Seconds;
  work: Seconds;
  driving: Seconds;
  splits: number;
  /** Its position among the duty types, or -1. */
  type: number;
}

const SIDES = ["splits", "work", "spread", "signOn", "signOff"] as const;

type Range = readonly [least: number, most: number];

/** The least and most of each measure, both included. */
export type Ranges = Record<(typeof SIDES)[number], Range>;

/** A condition on a duty, in whole seconds. */
export class Condition {
  readonly ranges: Ranges;
  /** A bit for each type that meets it; the lowest stands for no type. */
  private readonly types: number;
  /** The ranges again, flat, for the hot path. */
  private readonly bounds: Float64Array;

  constructor(written: WrittenCondition = {}, typeNames: readonly string[] = []) {
    const least = (minutes: number | undefined): Seconds => secondsOf(minutes, -Infinity);
    this.ranges = {
      splits: [written.minSplits ?? 0, written.maxSplits ?? Infinity],
      work: [
        Math.max(least(written.minWorkMinutes), least(written.overWorkMinutes) + 1),
        secondsOf(written.maxWorkMinutes),
      ],
      spread: [least(written.minSpreadMinutes), secondsOf(written.maxSpreadMinutes)],
      signOn: [least(written.signOnFromMinute), secondsOf(written.signOnBeforeMinute) - 1],
      signOff: [least(written.signOffAfterMinute) + 1, secondsOf(written.signOffByMinute)],
    };
    this.bounds = Float64Array.from(SIDES.flatMap((side) => this.ranges[side]));
    this.types = written.types?.reduce((bits, type) => bits | (2 << typeNames.indexOf(type)), 0) ?? -1;
  }

  holds({ splits, work, signOn, signOff, type }: DutyFacts): boolean {
    const { bounds } = this;
    return (
      splits >= bounds[0] &&
      splits <= bounds[1] &&
      work >= bounds[2] &&
      work <= bounds[3] &&
      signOff - signOn >= bounds[4] &&
      signOff - signOn <= bounds[5] &&
      signOn >= bounds[6] &&
      signOn <= bounds[7] &&
      signOff >= bounds[8] &&
      signOff <= bounds[9] &&
      this.admits(type)
    );
  }

  /** Whether some duty of this type within these ranges might meet it. */
  mayHold({ splits, work, spread, signOn, signOff }: Ranges, type: number): boolean {
    const { ranges } = this;
    return (
      this.admits(type) &&
      meets(splits, ranges.splits) &&
      meets(work, ranges.work) &&
      meets(spread, ranges.spread) &&
      meets(signOn, ranges.signOn) &&
      meets(signOff, ranges.signOff)
    );
  }

  /** Whether all do. */
  mustHold({ splits, work, spread, signOn, signOff }: Ranges, type: number): boolean {
    const { ranges } = this;
    return (
      this.admits(type) &&
      liesIn(splits, ranges.splits) &&
      liesIn(work, ranges.work) &&
      liesIn(spread, ranges.spread) &&
      liesIn(signOn, ranges.signOn) &&
      liesIn(signOff, ranges.signOff)
    );
  }

  private admits(type: number): boolean {
    return ((this.types >> (type + 1)) & 1) === 1;
  }
}

function meets(a: Range, b: Range): boolean {
  return a[1] >= b[0] && a[0] <= b[1];
}

function liesIn(a: Range, b: Range): boolean {
  return a[0] >= b[0] && a[1] <= b[1];
}
