import { Field, Float, ObjectType } from "type-graphql";
import type { BaselineKind } from "../../planning/comparisons/baseline.js";
import type { ComparisonWarning as Warning } from "../../planning/comparisons/warnings.js";
import { describedEnum } from "../described-enum.js";
import { RuleChange } from "../rule-sets/rule-set.type.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { Totals } from "../schedules/totals.type.js";
import { BaselineKindEnum, SavingCeiling } from "./basis.type.js";
import { Saving } from "./saving.type.js";

export const ABOUT_WARNINGS: Record<Warning["code"], string> = {
  DIFFERENT_WORK: "The two sides' trips differ, or are cut, attended or travelled between differently.",
  DIFFERENT_RULES: "The two sides are judged or paid under different rules.",
  VIOLATIONS: "One side breaks its rules.",
  UNCOVERED_TASKS: "One side leaves tasks without a driver.",
  UNMET_LIMITS: "One side misses a limit on the whole schedule, such as its scenario's cap on duties.",
  MIXED_CURRENCIES: "The sides are paid in different currencies, so money is not compared.",
  DIFFERENT_RATES: "The sides have different hourly rates, duty costs or employer's charges.",
};

const ComparisonWarningCode = describedEnum<Warning["code"]>(
  "ComparisonWarningCode",
  "A kind of reason to doubt a saving.",
  ABOUT_WARNINGS,
);

@ObjectType({ description: "A reason why a difference may not be a saving.", simpleResolvers: true })
export class ComparisonWarning {
  @Field(() => ComparisonWarningCode, { description: "Its kind." })
  code!: Warning["code"];
}

@ObjectType({ description: "One scenario's schedule against another's.", simpleResolvers: true })
export class Comparison {
  @Field(() => Scenario, { description: "The side to measure against, such as the schedule operated today." })
  baseline!: Scenario;

  @Field(() => Scenario, { description: "The side that is measured." })
  candidate!: Scenario;

  @Field(() => Totals, { description: "The totals of the baseline's schedule." })
  baselineTotals!: Totals;

  @Field(() => Totals, { description: "The totals of the candidate's schedule." })
  candidateTotals!: Totals;

  @Field(() => Saving, { description: "What the candidate saves on one service day." })
  perDay!: Saving;

  @Field(() => Float, {
    nullable: true,
    description:
      "`perDay`, as a percentage of the baseline's total money or, without money, of its paid time.",
  })
  percent!: number | null;

  @Field(() => SavingCeiling, {
    nullable: true,
    description:
      "The most that could be saved a day. Null unless the candidate is legal and complete, and a run of its scenario without pins or caps proved a bound on pay.",
  })
  ceiling!: SavingCeiling | null;

  @Field(() => BaselineKindEnum, { description: "What the baseline's schedule is." })
  baselineKind!: BaselineKind;

  @Field(() => Boolean, {
    description: "False if the baseline is only a solver's result. Call the figures a difference then.",
  })
  isSaving!: boolean;

  @Field(() => [RuleChange], {
    description: "From the baseline's rules to the candidate's, leaving out preferences, notes and sources.",
  })
  ruleChanges!: RuleChange[];

  @Field(() => Boolean, {
    description:
      "False if a side has violations, uncovered tasks or unmet limits, or the sides differ in work or rules.",
  })
  reliable!: boolean;

  @Field(() => [ComparisonWarning], { description: "Empty when the two sides are like for like." })
  warnings!: ComparisonWarning[];
}
