import { ROUNDING } from "../../rules/fast/measures.js";
import type { MeanLine } from "../../rules/roster/explain-line.js";
import type { FlatRoster } from "../../rules/roster/flat-roster.js";
import { lineTypeIndex } from "../../rules/roster/line-type.js";
import { DAY } from "../../timetable/time-of-day.js";
import type { WeekDuty } from "../week.js";
import { faultOfSeconds } from "./rule-meter.js";

export const NO_DUTY = -1;
const [SIGN_ON, SIGN_OFF, WORK, PAID, STRAIGHT, NIGHT, FIGURES] = [0, 1, 2, 3, 4, 5, 6];

export function dayCount(mask: number): number {
  let count = 0;
  for (let left = mask; left !== 0; left &= left - 1) count++;
  return count;
}

/** The lone days off from Tuesday to the next Monday. Bit `d` of a mask is set if day `d` is worked. */
export function loneDays(mask: number, nextMask: number): number {
  const worked = mask | (nextMask << 7);
  return dayCount(~worked & (worked << 1) & (worked >> 1) & 0b11111110);
}

/**
 * The solver's quick judge of a line: what it costs above the pay of its duties, and how far it breaks the flat rules.
 * A property test holds it equal to `explain-line.ts`.
 */
export class LineCosts {
  /** Of the line last costed. */
  fault = 0;
  type = -1;
  private readonly figures: Float64Array;
  /** By a line's mask, with the next line's Monday and Tuesday above it. */
  readonly patternCosts: Float64Array;
  private readonly extraDays: Float64Array;
  private readonly isFair: boolean;

  constructor(
    private readonly flat: FlatRoster,
    duties: WeekDuty[],
    private readonly mean: MeanLine,
  ) {
    this.figures = new Float64Array(FIGURES * duties.length);
    for (const [id, duty] of duties.entries()) {
      const { signOn, signOff, workMinutes, paidMinutes, countedMinutes, overtimeMinutes, nightMinutes } =
        duty;
      const straight = countedMinutes - overtimeMinutes;
      this.figures.set([signOn, signOff, workMinutes, paidMinutes, straight, nightMinutes], FIGURES * id);
    }
    this.patternCosts = Float64Array.from({ length: 512 }, (_, both) => {
      const weekendDays = dayCount(both & 0b1100000);
      const unfairness = flat.fairWeekendCost * Math.abs(weekendDays - mean.weekendDays);
      return flat.loneDayCost * loneDays(both & 127, both >> 7) + unfairness;
    });
    this.extraDays = Float64Array.from({ length: 128 }, (_, mask) =>
      Math.max(0, dayCount(mask) - flat.mostDays),
    );
    this.isFair = flat.fairPayWeight > 0 || flat.fairNightWeight > 0;
  }

  /** The line's ids start at `at`, and those of the line that follows it at `nextAt`. */
  costOf(ids: Int32Array, at: number, nextAt: number): number {
    const { figures, flat } = this;
    const { minRest } = flat;
    let mask = 0;
    let work = 0;
    let paid = 0;
    let straight = 0;
    let change = 0;
    let fault = 0;
    let lastDay = -9;
    let lastOn = 0;
    let lastOff = 0;
    for (let day = 0; day < 14; day++) {
      const id = day < 7 ? ids[at + day] : ids[nextAt + day - 7];
      if (id < 0) continue;
      const base = FIGURES * id;
      const signOn = figures[base + SIGN_ON];
      const short = minRest - ((day - lastDay) * DAY + signOn - lastOff);
      if (short > 0) fault += faultOfSeconds(short);
      if (day === lastDay + 1) change += Math.abs(signOn - lastOn);
      if (day >= 7) break;
      lastDay = day;
      lastOn = signOn;
      lastOff = figures[base + SIGN_OFF];
      mask |= 1 << day;
      work += figures[base + WORK];
      paid += figures[base + PAID];
      straight += figures[base + STRAIGHT];
    }
    const overwork = 60 * (work - flat.maxWorkMinutes);
    this.fault = fault + this.extraDays[mask] + (overwork > ROUNDING ? faultOfSeconds(overwork) : 0);

    let guarantee = flat.guaranteeMinutes;
    if (flat.lineTypes.length > 0) {
      this.type = lineTypeIndex(flat.lineTypes, dayCount(mask), work);
      if (this.type >= 0) guarantee = flat.lineTypes[this.type].guaranteeMinutes ?? guarantee;
    }
    const following = (ids[nextAt] < 0 ? 0 : 128) | (ids[nextAt + 1] < 0 ? 0 : 256);
    let cost = this.patternCosts[mask | following] + (flat.startChangeWeight * change) / 60;
    if (paid < guarantee) cost += guarantee - paid;
    if (straight > flat.overtimeAfterMinutes)
      cost += flat.overtimePremium * (straight - flat.overtimeAfterMinutes);
    return this.isFair ? cost + this.unfairness(ids, at, paid) : cost;
  }

  private unfairness(ids: Int32Array, at: number, paid: number): number {
    const { flat, mean } = this;
    let night = 0;
    for (let day = 0; day < 7; day++)
      if (ids[at + day] >= 0) night += this.figures[FIGURES * ids[at + day] + NIGHT];
    return (
      flat.fairPayWeight * Math.abs(paid - mean.paidMinutes) +
      flat.fairNightWeight * Math.abs(night - mean.nightMinutes)
    );
  }
}
