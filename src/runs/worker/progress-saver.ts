import { setTimeout as sleep } from "node:timers/promises";
import { isDatabaseUnavailable } from "../../db/errors.js";
import { storageFaultOf } from "../../db/storage.js";
import type { Progress } from "../solver-thread/protocol.js";
import { LeaseLost } from "./lease.js";
import type { Unsaved } from "./save-progress.js";

const MIN_PAUSE_MS = 150;
const MAX_AGE_PAUSE_MS = 5000;
/** Saving then takes at most a tenth of one core's time, however large the schedule. */
const PAUSE_PER_SAVE_TIME = 9;
/** A long run needs no more points on its chart than a short one. */
const PAUSE_PER_AGE = 0.02;

const RETRY_PAUSE_MS = 1000;
const TRIES = 3;

/** What the solver found could not be stored. */
export class SaveFailed extends Error {}

/**
 * Saves the first report at once, and after that the latest of those that came during each pause. What cannot
 * be saved is kept and tried again: on a full disk for as long as the solver goes on, and otherwise a few times.
 */
export class ProgressSaver {
  private unsaved: Unsaved | null = null;
  private saving: Promise<void> | null = null;
  private failure: { error: unknown } | null = null;
  private failedTries = 0;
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

  /** Saves what is left without pausing. Throws if any of it is lost. */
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
        if (!(await this.saved(batch))) continue;
        const pause = this.pauseAfter(performance.now() - before);
        await sleep(pause, undefined, { signal: this.hurry.signal }).catch(() => {});
      }
    } catch (error) {
      this.failure = { error };
      this.onFailure();
    }
    this.saving = null;
  }

  private async saved(batch: Unsaved): Promise<boolean> {
    try {
      await this.save(batch);
      this.failedTries = 0;
      return true;
    } catch (error) {
      const full = storageFaultOf(error) !== null;
      if (error instanceof LeaseLost || isDatabaseUnavailable(error)) throw error;
      const counts = !full || this.hurry.signal.aborted;
      if (counts && ++this.failedTries >= TRIES) throw new SaveFailed("A save failed", { cause: error });
      this.unsaved = { ...batch, ...this.unsaved, steps: [...batch.steps, ...(this.unsaved?.steps ?? [])] };
      await sleep(RETRY_PAUSE_MS);
      return false;
    }
  }

  private pauseAfter(saveMs: number): number {
    const forAge = Math.min(MAX_AGE_PAUSE_MS, (performance.now() - this.begun) * PAUSE_PER_AGE);
    // A save that sat out a database outage says nothing of how long saving takes.
    const forCost = Math.min(30_000, saveMs * PAUSE_PER_SAVE_TIME);
    return Math.max(MIN_PAUSE_MS, forAge, forCost);
  }
}
