import { Field, Float, Int, ObjectType } from "type-graphql";
import type { BaselineKind } from "../../planning/comparisons/baseline.js";
import { describedEnum } from "../described-enum.js";
import { DecimalScalar } from "../scalars.js";
import { Saving } from "./saving.type.js";

export const BaselineKindEnum = describedEnum<BaselineKind>(
  "BaselineKind",
  "What a baseline's schedule is.",
  {
    OPERATED: "It was imported, or copied from one that was.",
    APPROVED: "It was made here, and a reviewer approved it.",
    EDITED: "A planner edited it.",
    SOLVED: "A solver's result that nobody has chosen. A difference from it is no saving.",
  },
);

@ObjectType({ description: "A saving in two parts that add up to it.", simpleResolvers: true })
export class SavingSplit {
  @Field(() => Saving, {
    description: "What is saved with both sides paid under the baseline's rules and rates.",
  })
  bySchedule!: Saving;

  @Field(() => Saving, {
    description: "What the candidate's own rules and rates take off the cost of its duties.",
  })
  byRules!: Saving;

  @Field(() => Int, {
    description:
      "The candidate's violations under the baseline's rules, each day type counted once. With any, `bySchedule` cannot be had without a change of rules.",
  })
  violationCount!: number;
}

@ObjectType({
  description: "The most that any legal schedule under the candidate's rules could save, by a proven bound.",
  simpleResolvers: true,
})
export class SavingCeiling {
  @Field(() => Float, { nullable: true, description: "In paid time. Null where duties have a cost." })
  paidMinutes!: number | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "In pay, employer's charges and duty costs, but for the rounding of each pay line.",
  })
  totalMoney!: string | null;

  @Field(() => Boolean, {
    description:
      "True if the rules price preferences or wishes. It then speaks of schedules that are no worse than the candidate in those.",
  })
  givenPreferences!: boolean;
}

@ObjectType({ description: "What a schedule's days are like for its drivers.", simpleResolvers: true })
export class DriverConditions {
  @Field(() => Int, { description: "The duties, over which each mean is taken." })
  dutyCount!: number;

  @Field(() => Float, { description: "A duty's mean paid time." })
  meanPaidMinutes!: number;

  @Field(() => Float, { description: "The mean time from sign-on to sign-off." })
  meanSpreadMinutes!: number;

  @Field(() => Float, { description: "The longest." })
  longestSpreadMinutes!: number;

  @Field(() => Float, { description: "A duty's mean time in splits and unpaid breaks." })
  meanUnpaidMinutes!: number;

  @Field(() => Int, { description: "Duties with a split." })
  splitDutyCount!: number;

  @Field(() => Int, {
    description: "Duties with work between 22:00 and 05:00, whatever the rules call night.",
  })
  nightDutyCount!: number;

  @Field(() => Float, { description: "All work in those hours." })
  nightMinutes!: number;

  @Field(() => Float, { description: "A duty's mean time in breaks, paid or not. A split is no break." })
  meanBreakMinutes!: number;

  @Field(() => Int, { description: "Duties with no break." })
  noBreakDutyCount!: number;
}
