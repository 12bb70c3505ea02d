import { Field, Float, Int, ObjectType } from "type-graphql";
import { DecimalScalar } from "../scalars.js";

@ObjectType({ description: "The figures that add up across lines." })
export abstract class LineMeasures {
  @Field(() => Int, { simple: true, description: "Duties worked." })
  dutyCount!: number;

  @Field(() => Float, { simple: true, description: "Working time." })
  workMinutes!: number;

  @Field(() => Float, { simple: true, description: "Time at the wheel." })
  drivingMinutes!: number;

  @Field(() => Float, { simple: true, description: "Work inside the night window." })
  nightMinutes!: number;

  @Field(() => Int, { simple: true, description: "Saturdays and Sundays worked." })
  weekendDays!: number;

  @Field(() => Int, { simple: true, description: "Days off between two days of work." })
  loneDaysOff!: number;

  @Field(() => Float, {
    simple: true,
    description: "How far sign-on moves from each day to the next, added up.",
  })
  startChangeMinutes!: number;

  @Field(() => Float, { simple: true, description: "The pay of the duties alone." })
  dailyPaidMinutes!: number;

  @Field(() => Float, { simple: true, description: "Overtime that the duties pay." })
  dailyOvertimeMinutes!: number;

  @Field(() => Float, {
    simple: true,
    description: "Time past the weekly threshold that no duty paid as overtime.",
  })
  weeklyOvertimeMinutes!: number;

  @Field(() => Float, { simple: true, description: "The top-up to the weekly guarantee." })
  guaranteeMinutes!: number;

  @Field(() => Float, { simple: true, description: "All pay, in minutes at the plain rate." })
  paidMinutes!: number;

  @Field(() => Float, { simple: true, description: "Pay and preferences, in minutes: what a run minimises." })
  cost!: number;

  @Field(() => DecimalScalar, {
    simple: true,
    nullable: true,
    description: "The pay in money. Null without an hourly rate.",
  })
  money!: string | null;
}

@ObjectType({ description: "A roster's figures for one week.", simpleResolvers: true })
export class RosterTotals extends LineMeasures {
  @Field(() => Int, { description: "Its lines." })
  lineCount!: number;

  @Field(() => Int, { description: "The allowance of spare drivers." })
  spareDriverCount!: number;

  @Field(() => Int, { description: "The head count: lines and spare drivers." })
  driverCount!: number;

  @Field(() => Int, { description: "Lines that break a rule." })
  illegalLineCount!: number;

  @Field(() => Int, {
    description: "Each rule that a line breaks, each doubly covered duty and each cap that is passed.",
  })
  violationCount!: number;

  @Field(() => Int, { description: "Duties of the week that are in no line." })
  uncoveredDutyCount!: number;

  @Field(() => DecimalScalar, { nullable: true, description: "The spare drivers' pay." })
  spareMoney!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: "The employer's charges on all pay." })
  employerCharges!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: "The cost of employing each driver, added up." })
  driverCosts!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "`money`, `spareMoney`, `employerCharges` and `driverCosts` together.",
  })
  totalMoney!: string | null;
}

@ObjectType({
  description: "Baseline minus candidate: positive means the candidate needs less.",
  simpleResolvers: true,
})
export class RosterSaving {
  @Field(() => Int, { description: "Lines saved." })
  lines!: number;

  @Field(() => Int, { description: "Drivers saved, spare ones included." })
  drivers!: number;

  @Field(() => Float, { description: "The lines' paid time saved." })
  paidMinutes!: number;

  @Field(() => Float, { description: "Daily overtime saved." })
  dailyOvertimeMinutes!: number;

  @Field(() => Float, { description: "Weekly overtime saved." })
  weeklyOvertimeMinutes!: number;

  @Field(() => Float, { description: "Top-up to the weekly guarantee saved." })
  guaranteeMinutes!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The lines' pay saved. Null without two rates in one currency.",
  })
  money!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The same with spare drivers, charges and the cost of each driver.",
  })
  totalMoney!: string | null;
}
