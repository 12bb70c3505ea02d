import type * as model from "../../../rules/rule-set.js";
import { DrivingBreakRule, MealBreakRule, RestRule, SplitRule } from "./breaks.js";
import { ChangeoverRule, ReturnRule, SignOnRule, SingleDepotRule, TravelRule } from "./getting-about.js";
import { ContinuousWorkRule, CountRule, DutyType, MinutesRule } from "./limits.js";
import { inputOf, Maybe, RulePart } from "./mirror.js";
import { NightRule, OvertimeRule, Preferences, SpreadPremiumRule } from "./pay.js";

@RulePart("Labour rules, pay rules and preferences. A part that is absent imposes nothing.")
export class Rules implements model.Rules {
  @Maybe(String, "What these rules are.")
  description?: string;

  @Maybe([String], "What a reviewer might expect these rules to check, and they do not.")
  notChecked?: string[];

  @Maybe(SignOnRule, "Sign-on and sign-off time.")
  signOn?: SignOnRule;

  @Maybe(ChangeoverRule, "Time to change vehicle.")
  changeover?: ChangeoverRule;

  @Maybe(TravelRule, "Changing place. Absent: `TIMED`.")
  travel?: TravelRule;

  @Maybe(ReturnRule, "Ending where the duty began.")
  returnToStart?: ReturnRule;

  @Maybe(SingleDepotRule, "One depot for each duty. Give `{}` to turn it on.")
  singleDepot?: SingleDepotRule;

  @Maybe(MinutesRule, "The most time from sign-on to sign-off.")
  maxSpread?: MinutesRule;

  @Maybe(MinutesRule, "The most work: the spread less splits and unpaid breaks.")
  maxWork?: MinutesRule;

  @Maybe(MinutesRule, "The most time at the wheel.")
  maxDriving?: MinutesRule;

  @Maybe(MinutesRule, "The most counted time past the first overtime tier.")
  maxOvertime?: MinutesRule;

  @Maybe(ContinuousWorkRule, "The most work without a break.")
  maxContinuousWork?: ContinuousWorkRule;

  @Maybe(CountRule, "The most changes of vehicle.")
  maxVehicleChanges?: CountRule;

  @Maybe(CountRule, "The most splits.")
  maxSplits?: CountRule;

  @Maybe(
    MinutesRule,
    "The shortest run of a block's tasks with no split between. A whole block is never too short.",
  )
  minPiece?: MinutesRule;

  @Maybe(DrivingBreakRule, "Breaks from driving.")
  drivingBreak?: DrivingBreakRule;

  @Maybe(MealBreakRule, "The main break.")
  mealBreak?: MealBreakRule;

  @Maybe(RestRule, "Rest breaks.")
  rests?: RestRule;

  @Maybe(SplitRule, "When a gap is an unpaid split.")
  split?: SplitRule;

  @Maybe(MinutesRule, "Counted time is topped up to this.")
  guarantee?: MinutesRule;

  @Maybe(OvertimeRule, "Overtime pay.")
  overtime?: OvertimeRule;

  @Maybe(NightRule, "Night pay.")
  night?: NightRule;

  @Maybe(SpreadPremiumRule, "Pay for a long spread.")
  spreadPremium?: SpreadPremiumRule;

  @Maybe(MinutesRule, "Paid for each split.")
  splitAllowance?: MinutesRule;

  @Maybe(Preferences, "What steers the solver besides pay.")
  preferences?: Preferences;

  @Maybe([DutyType], "Kinds of duty, with limits on their count or share.")
  dutyTypes?: DutyType[];
}

export const RulesInput = inputOf(Rules);
