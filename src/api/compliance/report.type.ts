import { Field, Float, Int, ObjectType } from "type-graphql";
import type * as report from "../../rules/audit-report.js";
import type { RuleName } from "../../rules/rule-names.js";
import type { PayKind } from "../../rules/verdict.js";
import { connectionOf } from "../paging.js";
import { DecimalScalar } from "../scalars.js";
import { DutyTypeLimitKindEnum, PayKindEnum, RuleNameEnum } from "./enums.js";

@ObjectType({
  description: "How evenly something falls on a schedule's duties. Quantiles are by nearest rank.",
  simpleResolvers: true,
})
export class Distribution implements report.Distribution {
  @Field(() => Int, { description: "How many duties have any." })
  dutyCount!: number;

  @Field(() => Float, { description: "The sum over all duties." })
  total!: number;

  @Field(() => Float, { description: "The mean over all duties." })
  mean!: number;

  @Field(() => Float, { description: "The least in one duty." })
  min!: number;

  @Field(() => Float, { description: "Half the duties have this much or less." })
  median!: number;

  @Field(() => Float, { description: "Nine duties in ten have this much or less." })
  p90!: number;

  @Field(() => Float, { description: "The most in one duty." })
  max!: number;
}

@ObjectType({ description: "How a schedule's duties fare under one rule.", simpleResolvers: true })
export class RuleCompliance {
  @Field(() => RuleNameEnum, { description: "The rule." })
  rule!: RuleName;

  @Field(() => String, { nullable: true, description: "The statutes or clauses that it comes from." })
  source!: string | null;

  @Field(() => Int, { description: "How many duties it bears on." })
  checkedCount!: number;
}

@ObjectType({ description: "One limit on the duties of a type or group.", simpleResolvers: true })
export class DutyTypeLimit implements report.DutyTypeLimit {
  @Field(() => DutyTypeLimitKindEnum, { description: "What it limits." })
  kind!: report.DutyTypeLimit["kind"];

  @Field(() => Float, { description: "A number of duties, a share from 0 to 1, or a mean in minutes." })
  limit!: number;

  @Field(() => Float, { description: "What the schedule has, in the same unit." })
  actual!: number;

  @Field(() => Boolean, { description: "Whether the schedule is within it." })
  passed!: boolean;
}

@ObjectType({ description: "A schedule's duties of one type, or in one group.", simpleResolvers: true })
export class DutyTypeCompliance {
  @Field(() => String, { description: "Its name in the rule set." })
  name!: string;

  @Field(() => String, { nullable: true, description: "The clause that it comes from." })
  source!: string | null;

  @Field(() => Int, { description: "How many duties it has." })
  count!: number;

  @Field(() => Float, { description: "Their share of all duties, from 0 to 1." })
  share!: number;
}

@ObjectType({ description: "One kind of pay line, summed over a schedule.", simpleResolvers: true })
export class PayTotal implements report.PayTotal {
  @Field(() => PayKindEnum, { description: "What it is for." })
  kind!: PayKind;

  @Field(() => Float, { description: "The sum of those lines." })
  paidMinutes!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The same in money. Null without an hourly rate.",
  })
  money!: string | null;
}

@ObjectType({ description: "A task that more than one duty holds.", simpleResolvers: true })
export class DoublyCoveredTask {}

export const DoublyCoveredTaskConnection = connectionOf("DoublyCoveredTask", () => DoublyCoveredTask);

@ObjectType({ description: "How a whole schedule stands against a rule set.", simpleResolvers: true })
export class ComplianceReport {
  @Field(() => Boolean, {
    description:
      "No duty breaks a rule, no task is covered twice, and every limit on a type or group is met.",
  })
  legal!: boolean;

  @Field(() => Boolean, { description: "Every task is in a duty." })
  complete!: boolean;

  @Field(() => [DutyTypeCompliance], { description: "Each of the rule set's duty types, with its limits." })
  dutyTypes!: report.DutyTypeTally[];

  @Field(() => [PayTotal], { description: "The pay, by kind of line." })
  pay!: PayTotal[];

  @Field(() => Distribution, { description: "How overtime falls on the duties, in minutes." })
  overtime!: Distribution;

  @Field(() => Distribution, { description: "How night work falls on the duties, in minutes." })
  night!: Distribution;

  @Field(() => Distribution, { description: "How splits fall on the duties, by their number." })
  splits!: Distribution;

  @Field(() => [String], { description: "What the rule set says that it does not check." })
  notChecked!: string[];
}
