import type { Seconds } from "../../timetable/timetable.js";
import type { DutyType, RestRequirement, Rules } from "../rule-set.js";

/** Minutes from a rule as whole seconds, or `absent` when the rule leaves them out. */
export function secondsOf(minutes: number | undefined, absent: number = Infinity): Seconds {
  return minutes === undefined ? absent : Math.round(minutes * 60);
}

export interface FlatRequirement {
  /** Applies to this much work or more. */
  fromWork: Seconds;
  longest: Seconds;
  total: Seconds;
  firstWithin: Seconds;
  conditionForUnpaid: boolean;
}

function flatRequirement(requirement: RestRequirement): FlatRequirement {
  return {
    fromWork: secondsOf(requirement.overWorkMinutes) + (requirement.inclusive ? 0 : 1),
    longest: secondsOf(requirement.longestMinutes, 0),
    total: secondsOf(requirement.totalMinutes, 0),
    firstWithin: secondsOf(requirement.firstWithinMinutes),
    conditionForUnpaid: requirement.conditionForUnpaid ?? false,
  };
}

/** The index of the first type that fits, or -1. */
export function dutyTypeIndex(
  types: readonly DutyType[],
  duty: { signOn: Seconds; signOff: Seconds; work: Seconds; splits: number },
): number {
  const spread = duty.signOff - duty.signOn;
  return types.findIndex(
    (type) =>
      duty.splits >= (type.minSplits ?? 0) &&
      duty.splits <= (type.maxSplits ?? Infinity) &&
      duty.work >= secondsOf(type.minWorkMinutes, -Infinity) &&
      duty.work <= secondsOf(type.maxWorkMinutes) &&
      spread >= secondsOf(type.minSpreadMinutes, -Infinity) &&
      spread <= secondsOf(type.maxSpreadMinutes) &&
      duty.signOn >= secondsOf(type.signOnFromMinute, -Infinity) &&
      duty.signOff <= secondsOf(type.signOffByMinute),
  );
}

/** A rule set's thresholds in seconds, with absent ones set where they never bite, so hot loops need no cases. */
export class FlatRules {
  readonly travelMode: "TIMED" | "NEVER" | "DURING_MEAL_BREAK";
  readonly mustReturn: boolean;
  readonly travelsBack: boolean;
  readonly singleDepot: boolean;
  readonly maxSpread: Seconds;
  readonly maxWork: Seconds;
  readonly maxDriving: Seconds;
  readonly maxOvertime: Seconds;
  readonly maxContinuousWork: Seconds;
  readonly continuousWorkBreak: Seconds;
  readonly maxVehicleChanges: number;
  readonly maxSplits: number;
  readonly minPiece: Seconds;
  readonly splitMin: Seconds;
  readonly splitMax: Seconds;
  readonly mealOverSpread: Seconds;
  readonly mealMin: Seconds;
  readonly mealMax: Seconds;
  readonly mealMaxBefore: Seconds;
  readonly mealMaxAfter: Seconds;
  readonly mealMaxUnpaid: Seconds;
  readonly mealTakesLongest: boolean;
  readonly restMin: Seconds;
  readonly splitsAreRests: boolean;
  readonly requirements: FlatRequirement[];
  readonly unpaidEdge: Seconds;
  /** Zero when rests are paid. */
  readonly unpaidCap: Seconds;
  readonly centredEdge: Seconds;
  readonly centredMin: Seconds;
  readonly centredCap: Seconds;

  constructor(rules: Rules) {
    const { mealBreak, rests } = rules;
    this.travelMode = rules.travel?.mode ?? "TIMED";
    this.mustReturn = rules.returnToStart?.mode === "REQUIRED";
    this.travelsBack = rules.returnToStart?.mode === "TRAVEL_BACK";
    this.singleDepot = rules.singleDepot !== undefined;
    this.maxSpread = secondsOf(rules.maxSpread?.minutes);
    this.maxWork = secondsOf(rules.maxWork?.minutes);
    this.maxDriving = secondsOf(rules.maxDriving?.minutes);
    this.maxOvertime = secondsOf(rules.maxOvertime?.minutes);
    this.maxContinuousWork = secondsOf(rules.maxContinuousWork?.minutes);
    this.continuousWorkBreak = secondsOf(rules.maxContinuousWork?.breakMinutes);
    this.maxVehicleChanges = rules.maxVehicleChanges?.count ?? Infinity;
    this.maxSplits = rules.maxSplits?.count ?? Infinity;
    this.minPiece = secondsOf(rules.minPiece?.minutes, 0);
    this.splitMin = secondsOf(rules.split?.minMinutes);
    this.splitMax = secondsOf(rules.split?.maxMinutes);
    this.mealOverSpread = secondsOf(mealBreak?.requiredOverSpreadMinutes);
    this.mealMin = secondsOf(mealBreak?.minMinutes);
    this.mealMax = secondsOf(mealBreak?.maxMinutes);
    this.mealMaxBefore = secondsOf(mealBreak?.maxBeforeMinutes);
    this.mealMaxAfter = secondsOf(mealBreak?.maxAfterMinutes);
    this.mealMaxUnpaid = secondsOf(mealBreak?.maxUnpaidMinutes);
    this.mealTakesLongest = mealBreak?.takeLongest ?? false;
    this.restMin = secondsOf(rests?.minMinutes);
    this.splitsAreRests = rests?.splitsCount ?? false;
    this.requirements = (rests?.requirements ?? []).map(flatRequirement);
    this.unpaidEdge = secondsOf(rests?.unpaid?.edgeMinutes, 0);
    this.unpaidCap = rests?.unpaid ? secondsOf(rests.unpaid.capMinutes) : 0;
    this.centredEdge = secondsOf(rests?.unpaid?.centred?.edgeMinutes, 0);
    this.centredMin = secondsOf(rests?.unpaid?.centred?.minMinutes);
    this.centredCap = Math.max(this.unpaidCap, secondsOf(rests?.unpaid?.centred?.capMinutes, 0));
  }
}
