import { Field, ID, InputType, Int, ObjectType } from "type-graphql";
import { RULES_SHAPE, type Rules } from "../../rules/rule-set.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { ArchivableRecord } from "../record.type.js";
import { typesOf } from "./shape-types.js";

export const { output: RulesType, input: RulesInput } = typesOf(RULES_SHAPE);

@ObjectType({
  description: "Labour rules, pay rules and preferences. They never change: a change makes a new version.",
  simpleResolvers: true,
})
export class RuleSet extends ArchivableRecord {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What planners call it." })
  name!: string;

  @Field(() => Int, { description: "One more than the version it is based on, or 1." })
  version!: number;

  @Field(() => String, {
    nullable: true,
    description: "The preset that it, or its first version, started from.",
  })
  preset!: string | null;

  @Field(() => RulesType, { description: "The rules in full, overrides applied." })
  rules!: Rules;
}

export const RuleSetConnection = connectionOf("RuleSet", () => RuleSet);
export const RuleSetPayload = payloadOf("RuleSetPayload", "ruleSet", () => RuleSet);

@ObjectType({
  description: "A starting point for an operator's own rules. It is not legal advice.",
  simpleResolvers: true,
})
export class Preset {
  @Field(() => String, { description: "What to pass as `preset`." })
  name!: string;

  @Field(() => String, { description: "What it is for." })
  description!: string;

  @Field(() => Boolean, {
    description: "Whether today (in UTC) lies within its rules' `validFrom` and `validUntil`.",
  })
  inForce!: boolean;

  @Field(() => RulesType, { description: "Its rules." })
  rules!: Rules;
}

@ObjectType({ description: "One value that differs between two rule sets.", simpleResolvers: true })
export class RuleChange {
  @Field(() => [String], {
    description: 'Where it is in `Rules`, as `["maxSpread", "minutes"]`. List positions start at 0.',
  })
  path!: string[];

  @Field(() => String, {
    nullable: true,
    description: "The value in the first, as text. Null if it has none.",
  })
  before!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The value in the second, as text. Null if it has none.",
  })
  after!: string | null;
}

@InputType({
  description: "A new rule set: a preset, an earlier version or nothing, with changes laid over it.",
})
export class CreateRuleSetInput {
  @Field(() => String, { description: "What to call it." })
  name!: string;

  @Field(() => String, { nullable: true, description: "A preset to start from, such as `maringa`." })
  preset?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "A rule set to start from. The new one is its next version.",
  })
  basedOnId?: string | null;

  @Field(() => RulesInput, {
    nullable: true,
    description: "The changes. Parts merge field by field, a list replaces the list, and null removes.",
  })
  rules?: object | null;
}
