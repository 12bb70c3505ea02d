/** A step is about the work of extending one label. */
const STEPS_PER_EFFORT = 1.5e6;
/** A step of a walk is about the work of visiting one task. */
export const WALK_STEPS_PER_EFFORT = 5e5;
/** Coordinate descent visits this many coefficients in the time of a step. */
export const COEFFICIENTS_PER_STEP = 20;

/** What a job may use. Either may be Infinity. */
export interface Allowance {
  seconds: number;
  effort: number;
}

/** Tracks a job against its allowance. Effort is counted, not timed, so it is the same on every machine. */
export class Pace {
  effort = 0;
  readonly mustStop: () => boolean;
  private readonly allowance: Allowance;
  private readonly startedAt = performance.now();

  constructor(allowance: Allowance, mustStop: (effort: number) => boolean) {
    this.allowance = allowance;
    this.mustStop = () => mustStop(this.effort);
  }

  spend(steps: number): void {
    this.effort += steps / STEPS_PER_EFFORT;
  }

  walk(steps: number): void {
    this.effort += steps / WALK_STEPS_PER_EFFORT;
  }

  /** The effort that the rest of the allowance holds, at the pace so far. */
  effortLeft(): number {
    return this.effort * (1 / this.used() - 1);
  }

  /** The share of the allowance used. It may pass 1: only `mustStop` ends a job. */
  used(): number {
    const seconds = (performance.now() - this.startedAt) / 1000;
    return Math.max(seconds / this.allowance.seconds, this.effort / this.allowance.effort);
  }
}
