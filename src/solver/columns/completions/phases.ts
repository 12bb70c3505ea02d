import type { Day } from "../../../rules/fast/day.js";
import type { Seconds } from "../../../timetable/timetable.js";
import { type RestLevels, restLevelsOf } from "./rest-levels.js";

/** What crossing a gap does to a duty's phase, as bits. */
export const STEP = { CHANGE: 1, MEAL: 2, SPLIT: 4, LONG: 8, HALF_REST: 16, FULL_REST: 32 } as const;
export const STEP_COUNT = 64;

/** The STEP bits of a break of this length that is neither the meal break nor a split. */
export function restStep({ half, full }: RestLevels, time: Seconds): number {
  return time >= full ? STEP.FULL_REST : time >= half ? STEP.HALF_REST : 0;
}

/** A limit on a count is followed in the phases up to here. */
const MOST_COUNTED = 3;

export interface Phase {
  hasMeal: boolean;
  /** The least and most splits behind it. */
  splits: readonly [number, number];
  /** It has a split so long that the spread premium is charged on its unpaid time as that passes. */
  isLong: boolean;
  changes: number;
  /** The halves of its rest that it has yet to take, its meal break and splits aside. See RestLevels. */
  restLeft: number;
}

/** The few facts about a duty so far that tables tell apart. Phase 0 is that of a duty just begun. */
export class Phases {
  readonly all: Phase[] = [];
  /** By phase times STEP_COUNT plus step: the phase after it, or -1 if no legal duty takes that step. */
  readonly next: Int32Array;
  /** The last phase, if sign-off is due some time after the meal break: see MealDeadline. No duty is in it. Else -1. */
  readonly tail: number = -1;

  constructor(day: Day) {
    const { flat, tolls, terms } = day;
    const rests = restLevelsOf(day);
    const restSteps = [0, restStep(rests, rests.half), restStep(rests, rests.full)].slice(
      0,
      rests.over < Infinity ? 3 : 1,
    );
    const { splits: mostSplits, vehicleChanges: mostChanges } = tolls.most;
    const splitsMatter =
      (rests.over < Infinity && flat.splitsAreRests) ||
      flat.types.length + flat.classes.length > 0 ||
      flat.tariff.splitPaidUpTo + flat.tariff.splitPaidShare > 0 ||
      terms.some(({ tariff }) => tariff.spreadPremium > 0);
    const topSplits =
      flat.splitMin === Infinity ? 0 : mostSplits <= MOST_COUNTED ? mostSplits : splitsMatter ? 1 : 0;
    const isOpenEnded = flat.splitMin < Infinity && mostSplits > topSplits;
    const numbers = new Map<string, number>();
    const numberOf = (
      hasMeal: boolean,
      splits: number,
      isLong: boolean,
      changes: number,
      restLeft: number,
    ): number => {
      const key = [hasMeal, splits, isLong, changes, restLeft].join();
      if (!numbers.has(key)) {
        numbers.set(key, this.all.length);
        const most = splits === topSplits && isOpenEnded ? mostSplits : splits;
        this.all.push({ hasMeal, splits: [splits, most], isLong, changes, restLeft });
      }
      return numbers.get(key) as number;
    };
    const after = ({ hasMeal, splits, isLong, changes, restLeft }: Phase, step: number): number => {
      const [isMeal, isSplit] = [(step & STEP.MEAL) !== 0, (step & STEP.SPLIT) !== 0];
      const changed = changes + (mostChanges <= MOST_COUNTED ? step & STEP.CHANGE : 0);
      if (changed > mostChanges || (isMeal && (hasMeal || flat.mealMin === Infinity))) return -1;
      if (isSplit && splits[0] === topSplits && !isOpenEnded) return -1;
      if (step & STEP.LONG && !(isSplit && longSplitOf(terms) < Infinity)) return -1;
      const rest = step & (STEP.HALF_REST | STEP.FULL_REST);
      if (!restSteps.includes(rest) || (rest !== 0 && (isMeal || isSplit))) return -1;
      const left = rest === STEP.FULL_REST ? 0 : Math.max(0, restLeft - Number(rest === STEP.HALF_REST));
      const split = Math.min(topSplits, splits[0] + Number(isSplit));
      return numberOf(hasMeal || isMeal, split, isLong || (step & STEP.LONG) !== 0, changed, left);
    };
    numberOf(false, 0, false, 0, rests.over < Infinity ? 2 : 0);
    const next: number[] = [];
    for (const phase of this.all) for (let step = 0; step < STEP_COUNT; step++) next.push(after(phase, step));
    if (flat.mealMin < Infinity && flat.mealMaxAfter < Math.min(tolls.most.spread, tolls.most.work)) {
      this.tail = this.all.push({ ...this.all[0] }) - 1;
      for (let step = 0; step < STEP_COUNT; step++) {
        const isTaken = this.all.some(
          ({ hasMeal }, phase) => hasMeal && next[phase * STEP_COUNT + step] >= 0,
        );
        next.push(isTaken ? this.tail : -1);
      }
    }
    this.next = Int32Array.from(next);
  }
}

const FULL_DAY = 8 * 3600;

/** The split from which a full day's work earns the spread premium. Infinity unless all types share one. */
export function longSplitOf(terms: Day["terms"]): number {
  const [{ tariff }] = terms;
  const isShared = terms.every((each) => each.tariff.spreadPremium === tariff.spreadPremium);
  if (!isShared || tariff.spreadPremium * tariff.payRate === 0) return Infinity;
  const fullDay = Math.max(tariff.guarantee, Math.min(tariff.overtimeAfter, FULL_DAY));
  return Math.max(0, tariff.spreadAfter - fullDay + 1);
}
