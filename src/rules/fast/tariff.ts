import type { Seconds } from "../../timetable/timetable.js";
import type { Condition } from "./condition.js";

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
  splitPaidUpTo: Seconds = 0;
  splitPaidShare = 0;
  paysShorterSplits = false;
  /** Pay for splits counts towards the guarantee. */
  splitPayCounts = false;
  allowances: { seconds: Seconds; isPerBreakAway: boolean; when: Condition }[] = [];

  /** These three are minutes of cost for a second. */
  payRate = 1 / 60;
  spreadRate = 0;
  travelRate = 0;
  dutyCost = 0;
  changeCost = 0;
  splitCost = 0;

  /** The paid part of one split. */
  payForSplit(length: Seconds): number {
    const inFull = Math.min(length, this.splitPaidUpTo);
    return inFull + this.splitPaidShare * (length - inFull);
  }

  /** The paid part of several splits, given what they earn one by one. */
  splitPayOf(oneByOne: number, total: Seconds, longest: Seconds): number {
    return this.paysShorterSplits ? total - longest + this.payForSplit(longest) : oneByOne;
  }

  /** Pay for counted time, spread and splits: all of it but the night premium and allowances. */
  timePay(counted: number, spread: Seconds, splitPay = 0): number {
    let premium = 0;
    if (counted > this.overtimeAfter) {
      for (let index = 0; index < this.tiers.length; index++) {
        const { after, step } = this.tiers[index];
        if (counted > after) premium += step * (counted - after);
      }
    }
    if (spread > this.spreadAfter) {
      const forSpread = this.spreadPremium * (spread - this.spreadAfter);
      premium = this.spreadOffsetByOvertime ? Math.max(premium, forSpread) : premium + forSpread;
    }
    return Math.max(counted + splitPay, this.guarantee + (this.splitPayCounts ? 0 : splitPay)) + premium;
  }
}
