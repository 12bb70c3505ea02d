import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { RuleName } from "../../rules/rule-names.js";
import { RuleNameEnum } from "../compliance/enums.js";
import { connectionOf } from "../paging.js";
import { TIME_UNIT } from "../timetables/parts.type.js";
import { Measures } from "./totals.type.js";

/** Resolves from a DutyRow. */
@ObjectType({ description: "One driver's day, with its stored verdict and pay.", simpleResolvers: true })
export class Duty extends Measures {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "Its name, unique in its schedule." })
  code!: string;

  @Field(() => [String], { description: "The codes of its tasks, in order of time." })
  taskCodes!: string[];

  @Field(() => Boolean, { description: "Whether it passes every check." })
  legal!: boolean;

  @Field(() => [RuleNameEnum], { description: "The rules it breaks." })
  brokenRules!: RuleName[];

  @Field(() => Float, {
    nullable: true,
    description: "Its least margin to a labour limit: negative when past one. Null if none applies.",
  })
  marginMinutes!: number | null;

  @Field(() => String, {
    nullable: true,
    description: "The first of the rule set's duty types that it meets.",
  })
  type!: string | null;

  @Field(() => String, { nullable: true, description: "The code of its first block's depot." })
  depot!: string | null;

  @Field(() => Int, { description: `When the driver signs on, ${TIME_UNIT}` })
  signOn!: number;

  @Field(() => Int, { description: `When the driver signs off, ${TIME_UNIT}` })
  signOff!: number;

  @Field(() => Int, { nullable: true, description: `When its overtime begins, if it has any, ${TIME_UNIT}` })
  overtimeStart!: number | null;
}

export const DutyConnection = connectionOf("Duty", () => Duty);
