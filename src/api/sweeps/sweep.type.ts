import { ArgsType, Field, Float, ID, InputType, ObjectType } from "type-graphql";
import { MAX_SWEEP_VALUES } from "../../planning/sweeps/start-sweep.js";
import { Saving } from "../comparisons/saving.type.js";
import { connectionOf, NamedPageArgs } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { RunSettingsInput } from "../runs/run.input.js";
import { Run } from "../runs/run.type.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { Totals } from "../schedules/totals.type.js";

@ObjectType({
  description: "One scenario solved at several values of a rule or preference.",
  simpleResolvers: true,
})
export class Sweep {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What planners call it." })
  name!: string;

  @Field(() => String, { description: "What varies, such as `maxSpread.minutes`." })
  parameter!: string;

  @Field(() => String, { description: "Who started it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was started." })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: "When it was archived. Null if it is not." })
  archivedAt!: Date | null;
}

@ObjectType({ description: "A sweep's result at one value.", simpleResolvers: true })
export class SweepRow {
  @Field(() => Float, { description: "The parameter's value." })
  value!: number;

  @Field(() => Scenario, { description: "The copy of the base scenario that has this value." })
  scenario!: Scenario;

  @Field(() => Run, { nullable: true, description: "That scenario's newest run." })
  run!: Run | null;

  @Field(() => Totals, {
    nullable: true,
    description: "Of the scenario's current schedule, or until it has one, of the run's best so far.",
  })
  totals!: Totals | null;

  @Field(() => Saving, {
    nullable: true,
    description: "What this row saves a day against the first. Null until both have totals.",
  })
  saving!: Saving | null;

  @Field(() => Boolean, {
    description: "Whether this row and the first are both legal, complete and within their limits.",
  })
  reliable!: boolean;
}

@InputType({ description: "A scenario, and the values to solve it at." })
export class StartSweepInput {
  @Field(() => ID, {
    description: "The base scenario. It is copied, with its pins and limits, and not changed.",
  })
  scenarioId!: string;

  @Field(() => String, { nullable: true, description: "If absent, the scenario's name and the parameter." })
  name?: string | null;

  @Field(() => String, {
    description:
      "The path of any number in the rules, such as `maxSpread.minutes`, `overtime.tiers.0.multiplier` or `dutyTypes.1.rules.guarantee.minutes`; or `maxDuties`.",
  })
  parameter!: string;

  @Field(() => [Float], {
    description: `From 1 to ${MAX_SWEEP_VALUES}. Savings are counted against the first.`,
  })
  values!: number[];

  @Field(() => RunSettingsInput, { nullable: true, description: "How to solve each." })
  run?: RunSettingsInput | null;
}

@ArgsType()
export class SweepListArgs extends NamedPageArgs {
  @Field(() => ID, { nullable: true, description: "Only those with this base scenario." })
  scenarioId?: string | null;
}

export const SweepConnection = connectionOf("Sweep", () => Sweep);
export const SweepPayload = payloadOf("SweepPayload", "sweep", () => Sweep);
