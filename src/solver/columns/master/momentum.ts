import { tuning } from "../tuning.js";
import type { Master } from "./master.js";

/**
 * Carries slow multipliers further the way that they keep going, by Nesterov's method. Those that must travel far, as a
 * peak's or a binding limit's do, then get there in tens of rounds, while those that waver stay steady.
 */
export class Momentum {
  private readonly master: Master;
  /** By row, and then by limit. */
  private readonly before: Float64Array;
  private readonly velocity: Float64Array;
  /** Since they last turned back. */
  private rounds = 0;

  constructor(master: Master) {
    this.master = master;
    this.before = new Float64Array(master.duals.length + master.limitPrices.count);
    this.velocity = this.before.slice();
  }

  /** Before the master is solved. */
  mark(): void {
    const { multipliers, limitPrices } = this.master;
    this.before.set(multipliers);
    this.before.set(limitPrices.multipliers, multipliers.length);
  }

  /** After it is. */
  carry(): void {
    const { master, before, velocity } = this;
    const { multipliers, limitPrices } = master;
    const count = multipliers.length;
    const moves = before.map(
      (old, at) => (at < count ? multipliers[at] : limitPrices.multipliers[at - count]) - old,
    );
    if (velocity.reduce((sum, speed, at) => sum + speed * moves[at], 0) < 0) this.rounds = 0;
    const kept = Math.min(tuning.momentum, this.rounds / (this.rounds + 3));
    this.rounds++;
    for (let at = 0; at < velocity.length; at++) {
      velocity[at] = kept * (velocity[at] + moves[at]);
      if (at < count) master.move(at, velocity[at]);
      else limitPrices.move(at - count, velocity[at]);
    }
  }
}
