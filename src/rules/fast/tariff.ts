import type { Seconds } from "../../timetable/timetable.js";
import type { Rules } from "../rule-set.js";
import { secondsOf } from "./flat-rules.js";

/** Turns a duty's clocks into paid time, and holds the weights that turn that into cost. */
export class Tariff {
  readonly guarantee: Seconds;
  /** Each tier's `step` is its multiplier less the one before. */
  readonly tiers: { after: Seconds; step: number }[];
  readonly overtimeAfter: Seconds;
  /** What a night second adds to counted time. */
  readonly nightLengthening: number;
  /** Premium pay for a night second. */
  readonly nightPremium: number;
  readonly spreadAfter: Seconds;
  readonly spreadPremium: number;
  readonly spreadOffsetByOvertime: boolean;
  readonly splitAllowance: Seconds;

  /** These three are minutes of cost for a second. */
  readonly payRate: number;
  readonly spreadRate: number;
  readonly travelRate: number;
  readonly dutyCost: number;
  readonly changeCost: number;
  readonly splitCost: number;

  constructor(rules: Rules) {
    const { night, preferences } = rules;
    this.guarantee = secondsOf(rules.guarantee?.minutes, 0);
    this.tiers = (rules.overtime?.tiers ?? []).map((tier, index, all) => ({
      after: secondsOf(tier.afterMinutes),
      step: tier.multiplier - (all[index - 1]?.multiplier ?? 1),
    }));
    this.overtimeAfter = this.tiers[0]?.after ?? Infinity;
    this.nightLengthening = 60 / (night?.hourMinutes ?? 60) - 1;
    this.nightPremium = (night?.premium ?? 0) * (1 + this.nightLengthening);
    this.spreadAfter = secondsOf(rules.spreadPremium?.afterMinutes);
    this.spreadPremium = rules.spreadPremium?.premium ?? 0;
    this.spreadOffsetByOvertime = rules.spreadPremium?.offsetByOvertime ?? false;
    this.splitAllowance = secondsOf(rules.splitAllowance?.minutes, 0);
    this.payRate = (preferences?.payWeight ?? 1) / 60;
    this.spreadRate = (preferences?.spreadWeight ?? 0) / 60;
    this.travelRate = (preferences?.travelWeight ?? 0) / 60;
    this.dutyCost = preferences?.dutyMinutes ?? 0;
    this.changeCost = preferences?.vehicleChangeMinutes ?? 0;
    this.splitCost = preferences?.splitMinutes ?? 0;
  }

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
