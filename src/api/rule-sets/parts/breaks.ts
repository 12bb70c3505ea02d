import { Float } from "type-graphql";
import type * as model from "../../../rules/rule-set.js";
import { Always, Maybe, RulePart, Source } from "./mirror.js";

@RulePart("One way to take a driving break.")
class BreakPattern {
  @Always([Float], "The least length of each pause, in order, as `[15, 30]`. At most 4.")
  pauseMinutes!: number[];
}

@RulePart("A driving break made of any number of pauses.")
class AccumulatedBreak {
  @Always(Float, "What they must add up to.")
  totalMinutes!: number;

  @Always(Float, "The shortest pause that counts.")
  minPauseMinutes!: number;
}

@RulePart("Pauses in proportion to a duty's driving, in place of driving breaks.")
class ProportionalBreak {
  @Always(Float, "Pauses total the driving divided by this: 6 for a sixth.")
  divisor!: number;

  @Always(Float, "The shortest pause that counts. One must come within `maxDrivingMinutes`.")
  minPauseMinutes!: number;
}

@RulePart("Pauses in a short duty, in place of driving breaks.")
class ShortDayBreak {
  @Always(Float, "The most time from the first task's start to the last one's end.")
  spanMinutes!: number;

  @Always(Float, "What all its pauses must add up to.")
  pauseMinutes!: number;
}

@RulePart("Breaks after so much driving. A complete break resets the clock and every partial pattern.")
export class DrivingBreakRule implements model.DrivingBreakRule {
  @Always(Float, "The most driving before a break is complete.")
  maxDrivingMinutes!: number;

  @Always([BreakPattern], "Any one of these is a break. At most 4.")
  patterns!: BreakPattern[];

  @Maybe(AccumulatedBreak, "This is a break too.")
  accumulated?: AccumulatedBreak;

  @Maybe(ProportionalBreak, "Another way for a whole duty to comply.")
  proportional?: ProportionalBreak;

  @Maybe(ShortDayBreak, "Another way for a short duty to comply.")
  shortDay?: ShortDayBreak;

  @Maybe(Boolean, "Travel counts as part of a pause.")
  travelCounts?: boolean;

  @Source()
  source?: string;
}

@RulePart(
  "A duty's main break. It takes one whenever a gap qualifies: of several, the one that leaves it legal and pays least.",
)
export class MealBreakRule implements model.MealBreakRule {
  @Maybe(Float, "A longer spread needs the break. Absent: never needed.")
  requiredOverSpreadMinutes?: number;

  @Always(Float, "The least free time in the gap.")
  minMinutes!: number;

  @Maybe(Float, "The most free time in the gap.")
  maxMinutes?: number;

  @Maybe(Float, "The most time from sign-on to the break.")
  maxBeforeMinutes?: number;

  @Maybe(Float, "The most time from its end to sign-off.")
  maxAfterMinutes?: number;

  @Maybe(Float, "It is unpaid from its start for at most this long. Absent: all of it. Zero: a paid break.")
  maxUnpaidMinutes?: number;

  @Maybe(
    Boolean,
    "Of several legal gaps take the longest, and the earliest of equals, even if another pays less.",
  )
  takeLongest?: boolean;

  @Source()
  source?: string;
}

@RulePart("The rest that some amount of work requires.")
export class RestRequirement implements model.RestRequirement {
  @Always(Float, "It applies to more work than this.")
  overWorkMinutes!: number;

  @Maybe(Boolean, "It applies to exactly that much too.")
  inclusive?: boolean;

  @Maybe(Float, "Some one rest is this long.")
  longestMinutes?: number;

  @Maybe(Float, "The rests add up to this.")
  totalMinutes?: number;

  @Maybe(Float, "The first rest starts within this long of sign-on, splits not counted.")
  firstWithinMinutes?: number;

  @Maybe(Boolean, "Rests are unpaid only in a duty that meets this requirement, whether it applies or not.")
  conditionForUnpaid?: boolean;

  @Source()
  source?: string;
}

@RulePart("A higher cap on unpaid rest for a duty with a rest near its middle.")
class CentredRest {
  @Always(Float, "The middle lies at least this far from sign-on and sign-off.")
  edgeMinutes!: number;

  @Always(Float, "This much of one rest must lie in the middle.")
  minMinutes!: number;

  @Always(Float, "The higher cap.")
  capMinutes!: number;
}

@RulePart(
  "Which part of the rests is unpaid, night minutes first. Splits and the meal break are dealt with apart.",
)
export class UnpaidRestRule implements model.UnpaidRestRule {
  @Maybe(
    Float,
    "Rest this near to sign-on or sign-off is paid. What is left of a rest is unpaid only if it is a rest's length itself.",
  )
  edgeMinutes?: number;

  @Maybe(Float, "The most unpaid rest in a duty.")
  capMinutes?: number;

  @Maybe(CentredRest, "When a higher cap applies.")
  centred?: CentredRest;

  @Source()
  source?: string;
}

@RulePart("Rest breaks: what counts as one, how many are due, and which are unpaid.")
export class RestRule implements model.RestRule {
  @Always(Float, "A gap with this much free time is a rest.")
  minMinutes!: number;

  @Maybe(Boolean, "A split is a rest too.")
  splitsCount?: boolean;

  @Maybe([RestRequirement], "All that apply must be met.")
  requirements?: RestRequirement[];

  @Maybe(UnpaidRestRule, "Absent: rests are paid.")
  unpaid?: UnpaidRestRule;

  @Source()
  source?: string;
}

@RulePart("When a gap splits a duty. Its free time is then unpaid.")
export class SplitRule implements model.SplitRule {
  @Always(Float, "A gap with this much free time is a split.")
  minMinutes!: number;

  @Maybe(Float, "The longest split allowed.")
  maxMinutes?: number;

  @Source()
  source?: string;
}
