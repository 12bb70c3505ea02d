import { ArgsType, Field, Float, ID, InputType, Int } from "type-graphql";
import { IdArgs } from "../label-args.js";
import { NamedPageArgs } from "../paging.js";
import { DecimalScalar } from "../scalars.js";

@InputType({ description: "A cap on the duties that work from one depot." })
class DepotLimitInput {
  @Field(() => String, { description: "The depot's code." })
  depot!: string;

  @Field(() => Int, { description: "The most duties it may have." })
  maxDuties!: number;
}

@InputType()
abstract class LimitFields {
  @Field(() => Int, { nullable: true, description: "The most duties that a run may use." })
  maxDuties?: number | null;

  @Field(() => [DepotLimitInput], {
    nullable: true,
    description: "The most duties that a run may use at each of these depots.",
  })
  depotLimits?: DepotLimitInput[] | null;

  @Field(() => ID, {
    nullable: true,
    description:
      "A schedule that runs should stay close to. It may be of an earlier timetable: tasks are matched by code.",
  })
  referenceScheduleId?: string | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "What a run pays, in minutes of cost, for each pair of consecutive tasks that the reference lacks.",
  })
  referenceChangeMinutes?: number | null;
}

@InputType()
abstract class RateAndLimitFields extends LimitFields {
  @Field(() => DecimalScalar, {
    nullable: true,
    description: "What a paid hour costs. Without it, money is null.",
  })
  hourlyRate?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The ISO 4217 code of the rate's currency, such as `BRL`.",
  })
  currency?: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "What each duty costs beyond its pay, such as benefits. Runs weigh it against pay.",
  })
  dutyCost?: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The employer's charges on pay, in percent: 35 adds 35%.",
  })
  employerChargesPercent?: string | null;
}

@InputType({ description: "A new scenario." })
export class CreateScenarioInput extends RateAndLimitFields {
  @Field(() => String, { description: "What to call it." })
  name!: string;

  @Field(() => ID, { description: "The work to cover." })
  timetableId!: string;

  @Field(() => ID, { description: "The rules to judge and pay duties by." })
  ruleSetId!: string;
}

@InputType({
  description: "A scenario to copy, and what to change. An absent field is taken from the original.",
})
export class CopyScenarioInput extends RateAndLimitFields {
  @Field(() => ID, { description: "The scenario to copy." })
  id!: string;

  @Field(() => String, { nullable: true, description: "What to call the copy." })
  name?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "Another timetable. The copy then takes no pins and no schedule.",
  })
  timetableId?: string | null;

  @Field(() => ID, { nullable: true, description: "Another rule set." })
  ruleSetId?: string | null;

  @Field(() => Boolean, {
    defaultValue: true,
    description:
      "Whether to take the current schedule's duties, judged and paid under the copy's rules and rate.",
  })
  withSchedule?: boolean;
}

@InputType({
  description: "New limits for a scenario's runs. An absent field keeps its value, and null clears it.",
})
export class SetScenarioLimitsInput extends LimitFields {
  @Field(() => ID, { description: "The scenario to change." })
  scenarioId!: string;

  @Field(() => Int, {
    nullable: true,
    description: "Refuse with `CONFLICT` unless this is still the scenario's `version`.",
  })
  expectedVersion?: number | null;
}

@ArgsType()
export class ScenariosArgs extends NamedPageArgs {
  @Field(() => ID, { nullable: true, description: "Only those of this timetable." })
  timetableId?: string | null;

  @Field(() => ID, { nullable: true, description: "Only those under this rule set." })
  ruleSetId?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Only those with a current schedule, or only those without.",
  })
  hasSchedule?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: "Only those that a sweep made, or only the others." })
  inSweep?: boolean | null;
}

@ArgsType()
export class DeleteScenarioArgs extends IdArgs {
  @Field(() => Boolean, {
    defaultValue: false,
    description: "Delete its schedules too, rather than be refused.",
  })
  withSchedules!: boolean;
}
