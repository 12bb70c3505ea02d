import { Field, Float, Int, ObjectType, Root } from "type-graphql";
import type { RunEventKind, RunStatus } from "../../db/generated/client.js";
import type { RuleName } from "../../rules/rule-names.js";
import type * as solved from "../../solver/problem.js";
import { RuleNameEnum } from "../compliance/enums.js";
import { connectionOf } from "../paging.js";
import { Totals } from "../schedules/totals.type.js";
import { RunEventKindEnum, RunStatusEnum, UnmetLimitKindEnum } from "./enums.js";

export const LOWER_BOUND_DESCRIPTION = "No legal, complete schedule costs less. Null unless proven.";
export const GAP_DESCRIPTION =
  "The most that any schedule could save, as a share of the best one's cost: 0.003 is 0.3%. Null without a lower bound.";

@ObjectType({
  description: "An improvement or a change of status. Sequence numbers start at 1 and have no holes.",
  simpleResolvers: true,
})
export class RunEvent {
  @Field(() => Int, { description: "Its place among the run's events." })
  sequence!: number;

  @Field(() => RunEventKindEnum, { description: "What happened." })
  kind!: RunEventKind;

  @Field(() => RunStatusEnum, { description: "The run's status after it." })
  status!: RunStatus;

  @Field(() => Totals, {
    nullable: true,
    description: "Totals of the best schedule so far. Null before the first.",
  })
  totals!: Totals | null;

  @Field(() => Float, { nullable: true, description: LOWER_BOUND_DESCRIPTION })
  lowerBound!: number | null;

  @Field(() => Float, { description: "Solving time so far, without time spent in the queue." })
  elapsedSeconds!: number;

  @Field(() => String, { nullable: true, description: "A sentence about it, where there is more to say." })
  message!: string | null;

  @Field(() => Date, { description: "When it was stored." })
  createdAt!: Date;
}

export const RunEventConnection = connectionOf("RunEvent", () => RunEvent);

@ObjectType({
  description: "The assignment method's state after its construction or after one procedure.",
  simpleResolvers: true,
})
class ProcedureStep {
  @Field(() => Int, { description: "Its place in the run. 0 is the construction." })
  index!: number;

  @Field(() => String, {
    description: "What was done: a `Procedure`, or `CONSTRUCTION`, `WARM_START`, `MEND` or `SHAKE`.",
  })
  procedure!: string;

  @Field(() => Float, { description: "The cost after it, with penalties for broken rules, as in the paper." })
  cost!: number;

  @Field(() => Int, { description: "Duties after it." })
  dutyCount!: number;

  @Field(() => Int, {
    description: "Rules that the working schedule still breaks. Such a schedule is never stored.",
  })
  brokenRuleCount!: number;

  @Field(() => Float, { description: "Solving time so far." })
  elapsedSeconds!: number;
}

export const ProcedureStepConnection = connectionOf("ProcedureStep", () => ProcedureStep);

@ObjectType({ description: "A limit that a run's best schedule does not meet.", simpleResolvers: true })
export class UnmetLimit {
  @Field(() => UnmetLimitKindEnum, { description: "Which limit." })
  kind!: string;

  @Field(() => String, { nullable: true, description: "The duty type, group or depot that it is about." })
  subject!: string | null;

  @Field(() => Float, { description: "What was asked: a count, a share from 0 to 1, or a mean in minutes." })
  limit!: number;

  @Field(() => Float, { description: "What the schedule has." })
  actual!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "How far past the limit it is: in duties, or for a mean, in hours in all. Null on a run of version 1.0.",
  })
  excess!: number | null;

  @Field(() => Boolean, {
    simple: false,
    description: "It is proven that no legal schedule of the covered tasks meets every limit.",
  })
  isProven(@Root() { isProven }: Partial<solved.UnmetLimit>): boolean {
    return isProven ?? false;
  }

  @Field(() => String, { description: "The same, as a sentence." })
  message!: string;
}

@ObjectType({ description: "A rule that stands in the way of covering a task.", simpleResolvers: true })
class Obstacle {
  @Field(() => RuleNameEnum, { description: "The rule." })
  rule!: RuleName;

  @Field(() => Float, {
    nullable: true,
    description: "About how far it would have to give. Null for a rule that is not in minutes.",
  })
  giveMinutes!: number | null;
}

@ObjectType({ description: "A task that a run could put in no legal duty.", simpleResolvers: true })
export class UncoveredTask {
  @Field(() => String, { description: "The task's code." })
  taskCode!: string;

  @Field(() => [RuleNameEnum], { description: "The rules that stand in its way." })
  rules!: RuleName[];

  @Field(() => [Obstacle], {
    description: "What the least illegal way that was found to cover it would break.",
  })
  obstacles!: Obstacle[];

  @Field(() => Boolean, { description: "It is proven that no legal schedule leaves fewer tasks uncovered." })
  isProven!: boolean;

  @Field(() => String, { description: "Why, in full and in English." })
  reason!: string;
}

export const UncoveredTaskConnection = connectionOf("UncoveredTask", () => UncoveredTask);
