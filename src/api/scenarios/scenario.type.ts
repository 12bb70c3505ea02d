import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { EditableRecord } from "../record.type.js";
import { DecimalScalar } from "../scalars.js";

@ObjectType({ description: "A cap on the duties that work from one depot.", simpleResolvers: true })
export class DepotLimit {
  @Field(() => String, { description: "The depot's code." })
  depot!: string;

  @Field(() => Int, { description: "The most duties it may have." })
  maxDuties!: number;
}

@ObjectType({
  description:
    "A timetable, a rule set, rates, pinned duties and a current schedule. The first three never change: `copyScenario` makes one with others.",
  simpleResolvers: true,
})
export class Scenario extends EditableRecord {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What planners call it." })
  name!: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "What a paid hour costs. Without it, money is null.",
  })
  hourlyRate!: string | null;

  @Field(() => String, { nullable: true, description: "The ISO 4217 code of the rate's currency." })
  currency!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "What each duty costs beyond its pay, such as benefits. Runs weigh it against pay.",
  })
  dutyCost!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The employer's charges on pay, in percent: 35 adds 35%.",
  })
  employerChargesPercent!: string | null;

  @Field(() => Int, {
    description:
      "Rises with each change of its current schedule, pins or limits. Pass it as `expectedVersion` to be refused if someone else changed them first.",
  })
  version!: number;

  @Field(() => Int, { nullable: true, description: "The most duties that a run may use." })
  maxDuties!: number | null;

  @Field(() => [DepotLimit], { description: "The most duties that a run may use at each of these depots." })
  depotLimits!: DepotLimit[];

  @Field(() => Float, {
    nullable: true,
    description:
      "What a run pays, in minutes of cost, for each pair of consecutive tasks that `referenceSchedule` lacks.",
  })
  referenceChangeMinutes!: number | null;
}

export const ScenarioConnection = connectionOf("Scenario", () => Scenario);
export const ScenarioPayload = payloadOf("ScenarioPayload", "scenario", () => Scenario);
