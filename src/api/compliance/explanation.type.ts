import { Field, Float, Int, ObjectType } from "type-graphql";
import type { RuleName } from "../../rules/rule-names.js";
import type { Bound, CheckUnit, EventKind, PayKind } from "../../rules/verdict.js";
import { DecimalScalar } from "../scalars.js";
import { TIME_UNIT } from "../timetables/parts.type.js";
import { BoundEnum, CheckUnitEnum, EventKindEnum, PayKindEnum, RuleNameEnum } from "./enums.js";

/** A part of an explanation, with the schedule in whose timetable its codes are looked up. */
export type InSchedule<Part> = Part & { scheduleId: string };

export function inSchedule<Part>(scheduleId: string, parts: Part[]): InSchedule<Part>[] {
  return parts.map((part) => ({ ...part, scheduleId }));
}

export const ABOUT_TIMELINE =
  "What the driver does from sign-on to sign-off, without holes. Events overlap only where tasks do.";
export const ABOUT_PAY_LINES =
  "Why it is paid what it is. The lines add up to its `paidMinutes` and its `money`.";
export const ABOUT_CHECKS =
  "Every comparison with a rule, passed ones too. Of many gaps or pieces: all that fail, or else the tightest.";

@ObjectType({ description: "One stretch of a duty.", simpleResolvers: true })
export class TimelineEvent {
  @Field(() => EventKindEnum, { description: "What the driver is doing." })
  kind!: EventKind;

  @Field(() => Int, { description: `When it starts, ${TIME_UNIT}` })
  start!: number;

  @Field(() => Int, { description: `When it ends, ${TIME_UNIT}` })
  end!: number;
}

@ObjectType({
  description: "One reason for pay: `minutes` times `factor` is `paidMinutes`.",
  simpleResolvers: true,
})
export class PayLine {
  @Field(() => PayKindEnum, { description: "What it is for." })
  kind!: PayKind;

  @Field(() => Int, { nullable: true, description: "The overtime tier, from 1. Null on other lines." })
  tier!: number | null;

  @Field(() => String, { nullable: true, description: "The allowance's name. Null on other lines." })
  name?: string;

  @Field(() => Float, { description: "The time that it is paid on." })
  minutes!: number;

  @Field(() => Float, {
    description: "What each of those minutes earns on this line: 0.5 for time and a half.",
  })
  factor!: number;

  @Field(() => Float, { description: "What it adds to the duty's pay." })
  paidMinutes!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The same in money. Null without an hourly rate.",
  })
  money!: string | null;

  @Field(() => String, { nullable: true, description: "The statute or clause that it comes from." })
  source!: string | null;
}

@ObjectType({ description: "One comparison with a rule.", simpleResolvers: true })
export abstract class AnyCheck {
  @Field(() => Boolean, { description: "Whether it is legal in this respect." })
  passed!: boolean;

  @Field(() => String, { nullable: true, description: "The statute or clause that the rule comes from." })
  source!: string | null;

  @Field(() => CheckUnitEnum, { description: "What `limit`, `actual` and `margin` measure." })
  unit!: CheckUnit;

  @Field(() => BoundEnum, { description: "Which side of the limit is legal." })
  bound!: Bound;

  @Field(() => Float, { description: "What the rule allows or requires." })
  limit!: number;

  @Field(() => Float, { description: "What the driver has." })
  actual!: number;

  @Field(() => Float, { description: "How far inside the limit it is: negative when past it." })
  margin!: number;
}

@ObjectType({ description: "One comparison of a duty with a rule.", simpleResolvers: true })
export class Check extends AnyCheck {
  @Field(() => RuleNameEnum, { description: "The rule. One rule may make several checks." })
  rule!: RuleName;

  @Field(() => Float, {
    nullable: true,
    description:
      "Where the rule is a wish: what missing it adds to the cost, or 0. A missed wish passes, with a negative margin.",
  })
  wishCost?: number;
}
