import { ArgsType, Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { RuleName } from "../../rules/rule-names.js";
import type * as verdict from "../../rules/verdict.js";
import { connectionOf, PageArgs } from "../paging.js";
import { RulesInput } from "../rule-sets/rule-set.type.js";
import { Measures, Totals } from "../schedules/totals.type.js";
import { TIME_UNIT } from "../timetables/parts.type.js";
import { RuleNameEnum } from "./enums.js";
import { ABOUT_PAY_LINES, PayLine } from "./explanation.type.js";

@ArgsType()
export class AuditArgs {
  @Field(() => ID, { nullable: true, description: "The rule set to judge by. Absent: the schedule's own." })
  ruleSetId?: string | null;

  @Field(() => RulesInput, { nullable: true, description: "Changes to that rule set, for this audit alone." })
  rules?: object | null;
}

@ArgsType()
export class AuditedDutiesArgs extends PageArgs {
  @Field(() => Boolean, { nullable: true, description: "Only the legal ones, or only the illegal ones." })
  legal?: boolean | null;

  @Field(() => RuleNameEnum, { nullable: true, description: "Only those that break this rule." })
  brokenRule?: RuleName | null;

  @Field(() => Float, {
    nullable: true,
    description: "Only those whose least margin is from 0 to this many minutes.",
  })
  withinMinutesOfLimit?: number | null;

  @Field(() => Boolean, {
    defaultValue: false,
    description: "List the illegal ones first, then by least margin.",
  })
  tightestFirst?: boolean;
}

@ObjectType({
  description: "A schedule judged and paid under other rules. It is not stored.",
  simpleResolvers: true,
})
export class ScheduleAudit {
  @Field(() => Totals, {
    description: "The sums over its duties under these rules, at the schedule's own rate.",
  })
  totals!: Totals;
}

@ObjectType({
  description: "A duty as it would be judged and paid, under other rules or after edits. It is not stored.",
  simpleResolvers: true,
})
export class AuditedDuty extends Measures {
  @Field(() => String, { description: "Its name in the schedule." })
  code!: string;

  @Field(() => [String], { description: "The codes of its tasks, in order of time." })
  taskCodes!: string[];

  @Field(() => Boolean, { description: "Whether it would pass every check." })
  legal!: boolean;

  @Field(() => [RuleNameEnum], { description: "The rules it would break." })
  brokenRules!: RuleName[];

  @Field(() => Float, {
    nullable: true,
    description: "Its least margin to a limit: negative when past one. Null if none applies.",
  })
  marginMinutes!: number | null;

  @Field(() => String, { nullable: true, description: "The first duty type that it meets." })
  type!: string | null;

  @Field(() => Int, { description: `When the driver would sign on, ${TIME_UNIT}` })
  signOn!: number;

  @Field(() => Int, { description: `When the driver would sign off, ${TIME_UNIT}` })
  signOff!: number;

  @Field(() => [PayLine], { description: ABOUT_PAY_LINES })
  payLines!: verdict.PayLine[];
}

export const AuditedDutyConnection = connectionOf("AuditedDuty", () => AuditedDuty);
