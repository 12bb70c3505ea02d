import { setTimeout as sleep } from "node:timers/promises";
import type { Progress } from "../solver-thread/protocol.js";
import type { Unsaved } from "./save-progress.js";

const MIN_PAUSE_MS = 150;
const MAX_AGE_PAUSE_MS = 5000;
/** Saving then takes at most a tenth of one core's time, however large the schedule. */
const PAUSE_PER_SAVE_TIME = 9;
/** A long run needs no more points on its chart than a short one. */
const PAUSE_PER_AGE = 0.02;

/** Saves the first report at once, and after that the latest of those that came during each pause. */
export class ProgressSaver {
  private unsaved: Unsaved | null = null;
  private saving: Promise<void> | null = null;
  private failure: { error: unknown } | null = null;
  private readonly hurry = new AbortController();
  private readonly begun = performance.now();

  constructor(
    private readonly save: (unsaved: Unsaved) => Promise<void>,
    private readonly onFailure: () => void,
  ) {}

  add(progress: Progress): void {
    if (this.failure) return;
    this.unsaved ??= { steps: [] };
    if (progress.type === "improvement") this.unsaved.solution = progress.solution;
    else if (progress.type === "lowerBound") this.unsaved.lowerBound = progress.lowerBound;
    else this.unsaved.steps.push(progress.step);
    this.saving ??= this.saveUntilNoneIsLeft();
  }

  /** Saves what is left without pausing. Throws what any save threw. */
  async flush(): Promise<void> {
    this.hurry.abort();
    await this.saving;
    if (this.failure) throw this.failure.error;
  }

  private async saveUntilNoneIsLeft(): Promise<void> {
    try {
      while (this.unsaved) {
        const batch = this.unsaved;
        this.unsaved = null;
        const before = performance.now();
        await this.save(batch);
        const pause = this.pauseAfter(performance.now() - before);
        await sleep(pause, undefined, { signal: this.hurry.signal }).catch(() => {});
      }
    } catch (error) {
      this.failure = { error };
      this.onFailure();
    }
    this.saving = null;
  }

  private pauseAfter(saveMs: number): number {
    const forAge = Math.min(MAX_AGE_PAUSE_MS, (performance.now() - this.begun) * PAUSE_PER_AGE);
    // A save that sat out a database outage says nothing of how long saving takes.
    const forCost = Math.min(30_000, saveMs * PAUSE_PER_SAVE_TIME);
    return Math.max(MIN_PAUSE_MS, forAge, forCost);
  }
}
