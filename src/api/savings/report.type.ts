import { Field, Float, Int, ObjectType } from "type-graphql";
import type { DayReason } from "../../calendar/day-types.js";
import type { SavingsWarning as Warning } from "../../planning/savings/warnings.js";
import type { PayKind } from "../../rules/verdict.js";
import { SavingCeiling } from "../comparisons/basis.type.js";
import { ABOUT_WARNINGS } from "../comparisons/comparison.type.js";
import { Saving } from "../comparisons/saving.type.js";
import { PayKindEnum } from "../compliance/enums.js";
import { describedEnum } from "../described-enum.js";
import { DateScalar, DecimalScalar } from "../scalars.js";
import { PublicHoliday } from "./holidays.resolver.js";
import { DayType } from "./plan.type.js";

const ABOUT_PAY_LINES = "The saving by kind of pay. The lines add up to it.";

const { MIXED_CURRENCIES: _refused, ...OF_SIDES } = ABOUT_WARNINGS;

const SavingsWarningCode = describedEnum<Exclude<Warning["code"], "MIXED_CURRENCIES">>(
  "SavingsWarningCode",
  "A kind of reason to read a savings report with care.",
  {
    ...OF_SIDES,
    NO_HOURLY_RATE: "One side has no hourly rate, so money is null.",
    DATES_WITHOUT_DAY_TYPE: "Some dates of the period are not counted.",
    DATES_OUTSIDE_FEED: "Some dates are counted that the feed does not reach.",
    DATES_OF_OTHER_SERVICE: "On some dates the feed runs no day type's service, so they are not counted.",
    DATES_OF_SIMILAR_SERVICE: "Some dates are counted on which the feed runs other trips, about as many.",
  },
);

const DayReasonEnum = describedEnum<DayReason>("DayReason", "Why a date has its day type, or has none.", {
  LISTED: "The day type lists it.",
  FEED: "The feed runs the day type's service on it.",
  SIMILAR_SERVICE: "The feed runs other trips on it, within 10% as many as the day type's.",
  HOLIDAY: "It is a public holiday.",
  WEEKDAY: "The day type claims its day of the week.",
  UNCLAIMED: "No day type claims it.",
  NO_SERVICE: "The feed runs nothing on it.",
  OTHER_SERVICE: "The feed runs a service on it that is like no day type's.",
});

@ObjectType({ description: "A reason to read a savings report with care.", simpleResolvers: true })
export class SavingsWarning {
  @Field(() => SavingsWarningCode, { description: "Its kind." })
  code!: Warning["code"];

  @Field(() => String, { nullable: true, description: "The name of the day type it is about, if any." })
  dayType!: string | null;
}

@ObjectType({
  description: "The saving on one kind of pay. Negative if the candidate pays more of it.",
  simpleResolvers: true,
})
export class PayLineSaving {
  @Field(() => PayKindEnum, { description: "What the pay is for." })
  kind!: PayKind;

  @Field(() => Float, { description: "Paid time saved." })
  paidMinutes!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "Money saved. Null unless every side has an hourly rate.",
  })
  money!: string | null;
}

@ObjectType({ description: "A date of a savings report.", simpleResolvers: true })
export class ReportDate {
  @Field(() => DateScalar, { description: "The date." })
  date!: string;

  @Field(() => DayReasonEnum, { description: "Why it has its day type, or has none." })
  reason!: DayReason;

  @Field(() => String, { nullable: true, description: "The name of its public holiday, if it is one." })
  holiday!: string | null;
}

@ObjectType({ description: "The saving on one date.", simpleResolvers: true })
export class DaySaving extends ReportDate {
  @Field(() => String, { description: "The name of its day type." })
  dayType!: string;

  @Field(() => Saving, { description: "What is saved on it." })
  saving!: Saving;

  @Field(() => [PayLineSaving], { description: ABOUT_PAY_LINES })
  payLines!: PayLineSaving[];
}

@ObjectType({ description: "Several dates together." })
abstract class SpanSaving {
  @Field(() => Int, { description: "How many dates are counted." })
  dayCount!: number;

  @Field(() => [PayLineSaving], { description: ABOUT_PAY_LINES })
  payLines!: PayLineSaving[];
}

@ObjectType({ description: "The saving in the part of a calendar month that the period covers." })
export class MonthSaving extends SpanSaving {
  @Field(() => String, { description: "As 2027-02." })
  month!: string;

  @Field(() => Saving, { description: "The sum over its days. Its money is null if none is counted." })
  saving!: Saving;

  @Field(() => [DateScalar], { description: "Its dates that have no day type. They are not counted." })
  datesWithoutDayType!: string[];
}

@ObjectType({ description: "The saving on the dates of one day type." })
export class DayTypeSaving extends SpanSaving {
  @Field(() => DayType, { description: "The day type, with its two scenarios." })
  dayType!: DayType;

  @Field(() => Saving, { description: "What is saved on each of its dates." })
  perDay!: Saving;

  @Field(() => Saving, { description: "The sum over its dates in the period." })
  saving!: Saving;
}

@ObjectType({ description: "What the candidates save over the baselines, on the real dates of a period." })
export class SavingsReport extends SpanSaving {
  @Field(() => DateScalar, { description: "The first date." })
  from!: string;

  @Field(() => DateScalar, { description: "The last date." })
  to!: string;

  @Field(() => String, { nullable: true, description: "The ISO 4217 code of all its money." })
  currency!: string | null;

  @Field(() => Saving, { description: "The baselines' own figures over the dates that are counted." })
  baselineTotal!: Saving;

  @Field(() => Float, {
    nullable: true,
    description:
      "The total, as a percentage of the baselines' total money or, without money, of their paid time.",
  })
  percent!: number | null;

  @Field(() => SavingCeiling, {
    nullable: true,
    description: "The most that could be saved. Null unless every counted candidate has a `ceiling`.",
  })
  ceiling!: SavingCeiling | null;

  @Field(() => Boolean, {
    description: "False if a counted baseline is only a solver's result. Call the figures a difference then.",
  })
  isSaving!: boolean;

  @Field(() => [PublicHoliday], { description: "The public holidays of `holidayRegion` in the period." })
  holidays!: PublicHoliday[];

  @Field(() => [DateScalar], { description: "The counted dates that their day type's feed does not reach." })
  datesOutsideFeed!: string[];

  @Field(() => [DayTypeSaving], { description: "Each day type, in the order given." })
  dayTypes!: DayTypeSaving[];

  @Field(() => [DateScalar], { description: "The dates that have no day type. They are not counted." })
  datesWithoutDayType!: string[];

  @Field(() => Boolean, {
    description:
      "False if a counted date rests on violations, uncovered tasks or unmet limits, or on two sides with different work or rules.",
  })
  reliable!: boolean;

  @Field(() => [SavingsWarning], { description: "What to know before quoting it." })
  warnings!: SavingsWarning[];
}
