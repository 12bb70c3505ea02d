import type { Seconds } from "../../timetable/timetable.js";

/** Turns a duty's clocks into paid time, and holds the weights that turn that into cost. */
export class Tariff {
  guarantee: Seconds = 0;
  /** Each tier's `step` is its multiplier less the one before. */
  tiers: { after: Seconds; step: number }[] = [];
  overtimeAfter: Seconds = Infinity;
  /** What a night second adds to counted time. */
  nightLengthening = 0;
  /** Premium pay for a night second. */
  nightPremium = 0;
  spreadAfter: Seconds = Infinity;
  spreadPremium = 0;
  spreadOffsetByOvertime = false;
  splitAllowance: Seconds = 0;

  /** These three are minutes of cost for a second. */
  payRate = 1 / 60;
  spreadRate = 0;
  travelRate = 0;
  dutyCost = 0;
  changeCost = 0;
  splitCost = 0;

  /** Pay for counted time and spread: all of it but the night premium and the split allowance. */
  timePay(counted: number, spread: Seconds): number {
    let premium = 0;
    if (counted > this.overtimeAfter) {
      for (const tier of this.tiers) if (counted > tier.after) premium += tier.step * (counted - tier.after);
    }
    if (spread > this.spreadAfter) {
      const forSpread = this.spreadPremium * (spread - this.spreadAfter);
      premium = this.spreadOffsetByOvertime ? Math.max(premium, forSpread) : premium + forSpread;
    }
    return Math.max(counted, this.guarantee) + premium;
  }
}
