import { BREAK_TAKEN, type BreakPatterns } from "../../../rules/fast/break-patterns.js";
import type { Seconds } from "../../../timetable/timetable.js";
import { CLOCK } from "./clocks.js";

const { SINCE_BREAK, PAUSES, SINCE_PAUSE, UNPAUSED, DAY_AGE, ALL_PAUSES } = CLOCK;
const BREAK_BITS = (1 << SINCE_BREAK) | (1 << PAUSES);
/** PAUSES holds the state of the patterns times this, plus the pause accumulated. */
const PACKED = 2 ** 30;

/**
 * A trail's clocks for the driving break. A clock of driving that has passed the limit stays at Infinity, since a duty
 * may yet be excused by its pauses or for being short. `at` is where a depth's clocks begin.
 */
export class DrivingClocks {
  private readonly breaks: BreakPatterns;
  private readonly clocks: Float64Array;
  private readonly hasProportion: boolean;
  private readonly hasShortDay: boolean;

  constructor(breaks: BreakPatterns, clocks: Float64Array) {
    this.breaks = breaks;
    this.clocks = clocks;
    this.hasProportion = breaks.proportionalDivisor > 0;
    this.hasShortDay = breaks.shortDaySpan > 0;
  }

  begin(start: Seconds): void {
    this.clocks[DAY_AGE] = -start;
    if (!this.hasProportion) this.clocks[SINCE_PAUSE] = Infinity;
  }

  /** Gives the clocks that no longer depend on what they were. */
  pause(at: number, pause: Seconds): number {
    const { clocks, breaks } = this;
    let reset = 0;
    clocks[at + ALL_PAUSES] -= pause;
    if (pause >= breaks.proportionalMin && clocks[at + SINCE_PAUSE] < Infinity) {
      clocks[at + UNPAUSED] -= breaks.proportionalDivisor * pause;
      clocks[at + SINCE_PAUSE] = 0;
      reset = 1 << SINCE_PAUSE;
    }
    if (clocks[at + SINCE_BREAK] === Infinity) return reset;
    const state = breaks.next(Math.floor(clocks[at + PAUSES] / PACKED), breaks.grade(pause));
    const counted = pause >= breaks.accumulatedMin ? pause : 0;
    const accumulated = (clocks[at + PAUSES] % PACKED) + counted;
    if (state !== BREAK_TAKEN && accumulated < breaks.accumulatedTotal) {
      clocks[at + PAUSES] = state * PACKED + accumulated;
      return reset;
    }
    clocks[at + SINCE_BREAK] = clocks[at + PAUSES] = 0;
    const isWholeBreak = pause >= breaks.wholeBreak || counted >= breaks.accumulatedTotal;
    return reset | (isWholeBreak ? BREAK_BITS : 1 << SINCE_BREAK);
  }

  /** A task that ends then. Gives the clocks to blame if no duty can go on from it, or else 0. */
  drive(at: number, driving: Seconds, end: Seconds): number {
    const { clocks, breaks } = this;
    clocks[at + SINCE_BREAK] += driving;
    clocks[at + SINCE_PAUSE] += driving;
    clocks[at + UNPAUSED] += driving;
    if (clocks[at + SINCE_PAUSE] > breaks.maxDriving) clocks[at + SINCE_PAUSE] = Infinity;
    if (clocks[at + SINCE_BREAK] <= breaks.maxDriving) return 0;
    clocks[at + SINCE_BREAK] = Infinity;
    clocks[at + PAUSES] = 0;
    const mayBeShort = this.hasShortDay && end + clocks[at + DAY_AGE] <= breaks.shortDaySpan;
    if (mayBeShort || clocks[at + SINCE_PAUSE] < Infinity) return 0;
    return BREAK_BITS | (this.hasProportion ? 1 << SINCE_PAUSE : 0) | (this.hasShortDay ? 1 << DAY_AGE : 0);
  }

  /** The same, for ending with that task. */
  end(at: number, end: Seconds): number {
    const { clocks, breaks } = this;
    if (clocks[at + SINCE_BREAK] < Infinity) return 0;
    let blamed = BREAK_BITS;
    if (this.hasProportion) {
      if (clocks[at + SINCE_PAUSE] === Infinity) blamed |= 1 << SINCE_PAUSE;
      else if (clocks[at + UNPAUSED] > 0) blamed |= 1 << UNPAUSED;
      else return 0;
    }
    if (!this.hasShortDay) return blamed;
    if (end + clocks[at + DAY_AGE] > breaks.shortDaySpan) return blamed | (1 << DAY_AGE);
    return -clocks[at + ALL_PAUSES] < breaks.shortDayPause ? blamed | (1 << ALL_PAUSES) : 0;
  }
}
