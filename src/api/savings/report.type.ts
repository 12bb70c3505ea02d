import { Field, Float, Int, ObjectType } from "type-graphql";
import type { SavingsWarning as Warning } from "../../planning/savings/report-savings.js";
import type { PayKind } from "../../rules/verdict.js";
import { Saving } from "../comparisons/saving.type.js";
import { PayKindEnum } from "../compliance/enums.js";
import { describedEnum } from "../described-enum.js";
import { DateScalar, DecimalScalar } from "../scalars.js";
import { DayType } from "./plan.type.js";

const ABOUT_PAY_LINES = "The saving by kind of pay. The lines add up to it.";

const SavingsWarningCode = describedEnum<Exclude<Warning["code"], "MIXED_CURRENCIES">>(
  "SavingsWarningCode",
  "A kind of reason to read a savings report with care.",
  {
    VIOLATIONS: "One side breaks its rules.",
    UNCOVERED_TASKS: "One side leaves tasks without a driver.",
    DIFFERENT_WORK: "The two sides' trips differ in times or places.",
    DIFFERENT_RATES: "The two sides have different hourly rates.",
    NO_HOURLY_RATE: "One side has no hourly rate, so money is null.",
    DATES_WITHOUT_DAY_TYPE: "Some dates of the period are not counted.",
  },
);

@ObjectType({ description: "A reason to read a savings report with care.", simpleResolvers: true })
export class SavingsWarning {
  @Field(() => SavingsWarningCode, { description: "Its kind." })
  code!: Warning["code"];

  @Field(() => String, { description: "The reason, in a sentence." })
  message!: string;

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

@ObjectType({ description: "The saving on one date.", simpleResolvers: true })
export class DaySaving {
  @Field(() => DateScalar, { description: "The date." })
  date!: string;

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

  @Field(() => [DateScalar], { description: "Its dates that no day type claims. They are not counted." })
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

  @Field(() => [DaySaving], { description: "Each date that has a day type, in order." })
  days!: DaySaving[];

  @Field(() => [MonthSaving], { description: "Each calendar month that the period touches, in order." })
  months!: MonthSaving[];

  @Field(() => [DayTypeSaving], { description: "Each day type, in the order given." })
  dayTypes!: DayTypeSaving[];

  @Field(() => [DateScalar], { description: "The dates that no day type claims. They are not counted." })
  datesWithoutDayType!: string[];

  @Field(() => Boolean, {
    description:
      "False if a counted date rests on violations, on uncovered tasks, or on two sides with different work.",
  })
  reliable!: boolean;

  @Field(() => [SavingsWarning], { description: "What to know before quoting it." })
  warnings!: SavingsWarning[];
}
