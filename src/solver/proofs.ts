import type { PricedDuty } from "./model.js";

/** Only so many of the latest sets of duals are kept. */
const MOST_KEPT = 8;

/** No legal duty costs less than the duals of its tasks, less its weights at these prices. */
export interface Worth {
  /** By task of the day. Nothing is said of a duty with a task whose dual is NaN. */
  duals: Float64Array;
  /** By limit on the schedule. */
  prices: Float64Array;
}

/** What has been proven about the free tasks, in a form that holds for whichever schedule is the best. */
export class Proofs {
  /** No legal schedule leaves fewer tasks uncovered. */
  leastUncovered = 0;
  private readonly worths: Worth[] = [];
  private readonly refuted = new Set<string>();

  add(worth: Worth): void {
    if (this.worths.push(worth) > MOST_KEPT) this.worths.shift();
  }

  /** No legal duties that hold just these tasks, and weigh no more than `room`, cost less. */
  boundFor(tasks: readonly number[], room: Float64Array): number {
    const bounds = this.worths.map(({ duals, prices }) => {
      const worth = tasks.reduce((sum, task) => sum + duals[task], 0);
      return room.reduce((sum, free, row) => sum - prices[row] * free, worth - 1e-10 * Math.abs(worth));
    });
    return Math.max(0, ...bounds.filter(Number.isFinite));
  }

  /** Notes that no legal duties over just these tasks meet every limit. */
  refuteLimits(tasks: readonly number[]): void {
    this.refuted.add(keyOf(tasks));
  }

  limitsAreRefuted(duties: readonly PricedDuty[]): boolean {
    return this.refuted.size > 0 && this.refuted.has(keyOf(duties.flatMap(({ tasks }) => tasks)));
  }
}

function keyOf(tasks: readonly number[]): string {
  return Int32Array.from(tasks).sort().join();
}
