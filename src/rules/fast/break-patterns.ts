import type { Seconds } from "../../timetable/timetable.js";
import { secondsOf } from "./measures.js";

/** A clock of driving, and the pauses that reset or excuse it. */
export interface DrivingBreaks {
  maxDrivingMinutes: number;
  patterns: { pauseMinutes: number[] }[];
  accumulated?: { totalMinutes: number; minPauseMinutes: number };
  proportional?: { divisor: number; minPauseMinutes: number };
  shortDay?: { spanMinutes: number; pauseMinutes: number };
  travelCounts?: boolean;
}

/** What `next` returns when a pause completes a pattern. */
export const BREAK_TAKEN = -1;

/** The driving-break rule in seconds, with its patterns as an automaton whose start state is 0. */
export class BreakPatterns {
  readonly maxDriving: Seconds;
  readonly travelCounts: boolean;
  readonly accumulatedTotal: Seconds;
  readonly accumulatedMin: Seconds;
  readonly proportionalDivisor: number;
  readonly proportionalMin: Seconds;
  readonly shortDaySpan: Seconds;
  readonly shortDayPause: Seconds;
  /** A shorter pause counts for nothing. */
  readonly shortestPause: Seconds;
  /** A pause this long is a break, whatever came before. */
  readonly wholeBreak: Seconds;
  /** The distinct pause lengths that the patterns name, rising. */
  private readonly lengths: Seconds[];
  private readonly table: Int32Array;

  constructor(rule?: DrivingBreaks) {
    this.maxDriving = secondsOf(rule?.maxDrivingMinutes);
    this.travelCounts = rule?.travelCounts ?? false;
    this.accumulatedTotal = secondsOf(rule?.accumulated?.totalMinutes);
    this.accumulatedMin = secondsOf(rule?.accumulated?.minPauseMinutes);
    this.proportionalDivisor = rule?.proportional?.divisor ?? 0;
    this.proportionalMin = secondsOf(rule?.proportional?.minPauseMinutes);
    this.shortDaySpan = secondsOf(rule?.shortDay?.spanMinutes, -Infinity);
    this.shortDayPause = secondsOf(rule?.shortDay?.pauseMinutes);

    const patterns = (rule?.patterns ?? []).map(({ pauseMinutes }) => pauseMinutes.map((m) => secondsOf(m)));
    this.lengths = [...new Set(patterns.flat())].sort((a, b) => a - b);
    this.wholeBreak = Math.min(...patterns.flatMap((pauses) => (pauses.length === 1 ? pauses : [])));
    this.shortestPause = rule?.shortDay
      ? 1
      : Math.min(this.accumulatedMin, this.proportionalMin, ...this.lengths);
    const states = [patterns.map(() => 0)];
    const table: number[] = [];
    for (const progress of states) {
      for (const pause of [-Infinity, ...this.lengths]) {
        const after = progress.map((done, p) => (pause >= patterns[p][done] ? done + 1 : done));
        if (after.some((done, p) => done === patterns[p].length)) table.push(BREAK_TAKEN);
        else {
          const known = states.findIndex((state) => state.every((done, p) => done === after[p]));
          table.push(known >= 0 ? known : states.push(after) - 1);
        }
      }
    }
    this.table = Int32Array.from(table);
  }

  /** Pauses of one grade act alike on the patterns. Grade 0 does nothing. */
  grade(pause: Seconds): number {
    let grade = 0;
    for (let index = 0; index < this.lengths.length; index++) grade += Number(pause >= this.lengths[index]);
    return grade;
  }

  next(state: number, grade: number): number {
    return this.table[state * (this.lengths.length + 1) + grade];
  }
}
