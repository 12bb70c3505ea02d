import type { Day } from "../../../rules/fast/day.js";
import type { Seconds } from "../../../timetable/timetable.js";
import { longSplitOf } from "./phases.js";
import { type RestLevels, restLevelsOf } from "./rest-levels.js";

/**
 * The parts of a duty's cost that add up along it, in minutes for a second or for each. The rest depends on its
 * counted time, and is left to CostFloor.
 */
export class Rates {
  readonly night: number;
  readonly split: number;
  /** The least allowance that any type gets for a split, which `split` includes. */
  readonly splitAllowance: Seconds;
  readonly longSplit: Seconds;
  /** For unpaid time in a duty with a long split. */
  readonly longUnpaid: number;
  /** What a night second adds to counted time. */
  readonly lengthening: number;
  /**
   * Unpaid rests are granted one of two ways. Under a cap, every duty is taken to have the whole cap, and its clock
   * runs on in its rests. With none, its clock stops in each rest.
   */
  readonly grantedRest: Seconds;
  readonly stopsInRests: boolean;
  readonly rests: RestLevels;
  /** Staying on the vehicle for less than this changes neither the phase nor the clock. */
  readonly shortestBreak: Seconds;
  /** No duty's clock passes this. */
  readonly longestClock: Seconds;
  /** Nor does it run on for longer than this after the meal break. */
  readonly longestTail: Seconds;
  readonly firstSignOn: Seconds;
  readonly lastSignOff: Seconds;
  private readonly day: Day;
  private readonly nightAtFirst: Seconds;

  constructor(day: Day) {
    const { tariff, terms, tolls, flat } = day;
    this.day = day;
    this.night = tariff.payRate * tariff.nightPremium;
    this.splitAllowance = Math.min(...terms.map((each) => each.tariff.splitAllowance));
    this.split = tariff.splitCost + tariff.payRate * this.splitAllowance;
    this.longSplit = longSplitOf(terms);
    this.longUnpaid = this.longSplit < Infinity ? tariff.payRate * tariff.spreadPremium : 0;
    this.lengthening = tariff.nightLengthening;
    this.stopsInRests = flat.centredCap === Infinity;
    this.grantedRest = this.stopsInRests ? 0 : flat.centredCap;
    this.rests = restLevelsOf(day);
    const shortestRest = this.stopsInRests ? flat.restMin : Math.min(this.rests.half, this.rests.full);
    this.shortestBreak = Math.min(flat.mealMin, flat.splitMin, shortestRest);
    this.firstSignOn = day.signOn.reduce((a, b) => Math.min(a, b), Infinity);
    this.nightAtFirst = day.night.upTo(this.firstSignOn);

    this.longestTail = flat.mealMaxAfter * (1 + this.lengthening);
    this.lastSignOff = day.end.reduce((a, b) => Math.max(a, b), -Infinity) + day.sites.longestFinish();
    const longest = Math.min(
      tolls.most.spread,
      tolls.most.work + this.grantedRest,
      this.lastSignOff - this.firstSignOn,
    );
    const overtimeAfter = Math.max(...terms.map((each) => each.tariff.overtimeAfter));
    this.longestClock = Math.min(
      longest * (1 + this.lengthening),
      overtimeAfter + tolls.most.overtime + this.grantedRest * (1 + this.lengthening),
    );
  }

  /** A time on the clock of counted work, which runs fast at night. It is 0 at the day's first sign-on. */
  clock(time: Seconds): number {
    const elapsed = time - this.firstSignOn;
    return this.lengthening === 0 ? elapsed : elapsed + this.lengthening * this.nightUpTo(time);
  }

  /** What spread and the night premium cost up to this time. A duty pays the difference between its ends. */
  upTo(time: Seconds): number {
    const forSpread = this.day.tariff.spreadRate * (time - this.firstSignOn);
    return this.night === 0 ? forSpread : forSpread + this.night * this.nightUpTo(time);
  }

  nightUpTo(time: Seconds): Seconds {
    return this.day.night.upTo(time) - this.nightAtFirst;
  }
}
