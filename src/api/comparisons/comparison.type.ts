import { Field, ObjectType } from "type-graphql";
import type { ComparisonWarning as Warning } from "../../planning/compare-scenarios.js";
import { describedEnum } from "../described-enum.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { Totals } from "../schedules/totals.type.js";
import { Saving } from "./saving.type.js";

const ComparisonWarningCode = describedEnum<Warning["code"]>(
  "ComparisonWarningCode",
  "A kind of reason to doubt a saving.",
  {
    DIFFERENT_WORK: "The two timetables' trips differ in times or places.",
    VIOLATIONS: "One side breaks its rules.",
    UNCOVERED_TASKS: "One side leaves tasks without a driver.",
    MIXED_CURRENCIES: "The sides are paid in different currencies, so money is not compared.",
    DIFFERENT_RATES: "The sides have different hourly rates.",
  },
);

@ObjectType({ description: "A reason why a difference may not be a saving.", simpleResolvers: true })
export class ComparisonWarning {
  @Field(() => ComparisonWarningCode, { description: "Its kind." })
  code!: Warning["code"];

  @Field(() => String, { description: "The reason, in a sentence that names the side." })
  message!: string;
}

@ObjectType({ description: "One scenario's current schedule against another's.", simpleResolvers: true })
export class Comparison {
  @Field(() => Scenario, { description: "The side to measure against, such as the schedule operated today." })
  baseline!: Scenario;

  @Field(() => Scenario, { description: "The side that is measured." })
  candidate!: Scenario;

  @Field(() => Totals, { description: "The totals of the baseline's current schedule." })
  baselineTotals!: Totals;

  @Field(() => Totals, { description: "The totals of the candidate's current schedule." })
  candidateTotals!: Totals;

  @Field(() => Saving, { description: "What the candidate saves on one service day." })
  perDay!: Saving;

  @Field(() => [ComparisonWarning], { description: "Empty when the two sides are like for like." })
  warnings!: ComparisonWarning[];
}
