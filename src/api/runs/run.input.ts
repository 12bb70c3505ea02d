import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { RunStatus } from "../../db/generated/client.js";
import { limits } from "../../limits.js";
import { DEFAULT_SEED, DEFAULT_TIME_LIMIT_SECONDS } from "../../planning/runs/run-settings.js";
import type { CostFunction, Procedure, ProcedureOrder } from "../../solver/assignment/options.js";
import type { Method } from "../../solver/problem.js";
import { PageArgs } from "../paging.js";
import { CostFunctionEnum, MethodEnum, ProcedureEnum, ProcedureOrderEnum, RunStatusEnum } from "./enums.js";

@ObjectType({
  description: "The options that a run of the assignment method was given.",
  simpleResolvers: true,
})
@InputType("AssignmentOptionsInput", {
  description: "A variant of the assignment method. With nothing set, it is the paper's K(D)P_f2.",
})
export class AssignmentOptions {
  @Field(() => ProcedureOrderEnum, { nullable: true, description: "The order of procedures. KDP if absent." })
  order?: ProcedureOrder | null;

  @Field(() => CostFunctionEnum, {
    nullable: true,
    description: "What the construction minimises. F2 if absent.",
  })
  costFunction?: CostFunction | null;

  @Field(() => Boolean, { nullable: true, description: "Stay on a procedure until it stops helping." })
  vnd?: boolean | null;

  @Field(() => [ProcedureEnum], {
    nullable: true,
    description:
      "Run these in turn, in place of `order`. One runs on its own; none leaves only the construction.",
  })
  procedures?: Procedure[] | null;

  @Field(() => Int, { nullable: true, description: "The most procedures in one descent. 30 if absent." })
  maxProcedures?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "End each round with the procedure aimed at overtime.",
  })
  overtimeNeighbourhood?: boolean | null;

  @Field(() => Int, {
    nullable: true,
    description: "VNS: how many times to shake the best schedule and descend again. 0 if absent.",
  })
  shakes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The paper's Pen, the price of a broken rule. The cost of a new duty if absent.",
  })
  penaltyMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "The paper's CF, the price of leaving a duty idle for a layer of the construction. A quarter of the cost of a new duty if absent.",
  })
  idleLayerMinutes?: number | null;
}

@InputType({ description: "How long and how widely to solve." })
export class RunLimitsInput {
  @Field(() => Int, {
    nullable: true,
    description: `Solving time, from 1 to ${limits.timeLimitSeconds}. ${DEFAULT_TIME_LIMIT_SECONDS} if absent, unless \`effort\` is given.`,
  })
  timeLimitSeconds?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "A limit in units of work: for a schedule, each a few tenths of a second. With one thread and no time limit, an uninterrupted run is exactly repeatable.",
  })
  effort?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: `Seeds the solver's random choices. ${DEFAULT_SEED} if absent.`,
  })
  seed?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "Threads to use, up to the worker's own number. If absent, that number, or 1 with `effort`.",
  })
  threads?: number | null;
}

@InputType({ description: "How to solve." })
export class RunSettingsInput extends RunLimitsInput {
  @Field(() => MethodEnum, { nullable: true, description: "BEST if absent, unless `assignment` is given." })
  method?: Method | null;

  @Field(() => AssignmentOptions, { nullable: true, description: "The variant, for the method ASSIGNMENT." })
  assignment?: AssignmentOptions | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Start from the scenario's current schedule. If that is legal and complete, the result is no worse.",
  })
  fromCurrentSchedule?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Cover every task, with the fewest and smallest violations. A result with illegal duties becomes current only through `adoptRun`.",
  })
  coverAll?: boolean | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "For BEST: stop once the schedule is proven within this many percent of the least possible cost.",
  })
  targetGapPercent?: number | null;
}

@InputType({ description: "A scenario to solve, and how." })
export class StartRunInput extends RunSettingsInput {
  @Field(() => ID, { description: "The scenario." })
  scenarioId!: string;

  @Field(() => Boolean, {
    nullable: true,
    description: "Let the result take the place of the current schedule although that is approved now.",
  })
  replaceApproved?: boolean | null;

  @Field(() => [ID], {
    nullable: true,
    description:
      "Solve only these duties of the current schedule again, with any uncovered tasks. The others keep their work and codes, and must be legal.",
  })
  onlyDutyIds?: string[] | null;
}

@InputType({ description: "A run whose best schedule is to be the current one." })
export class AdoptRunInput {
  @Field(() => ID, { description: "A run that has ended." })
  runId!: string;

  @Field(() => ID, {
    nullable: true,
    description: "The scenario's current schedule, as you last saw it. Absent if it has none.",
  })
  expectedScheduleId?: string | null;
}

@ArgsType()
export class RunListArgs extends PageArgs {
  @Field(() => ID, { nullable: true, description: "Only this scenario's." })
  scenarioId?: string | null;

  @Field(() => [RunStatusEnum], { nullable: true, description: "Only those with one of these." })
  status?: RunStatus[] | null;

  @Field(() => MethodEnum, { nullable: true, description: "Only those of this method." })
  method?: Method | null;
}

@ArgsType()
export class RunProgressArgs {
  @Field(() => ID, { description: "The run to follow." })
  runId!: string;

  @Field(() => Int, {
    nullable: true,
    defaultValue: 0,
    description: "The last `sequence` that you have. After a reconnect, pass it to miss and repeat nothing.",
  })
  afterSequence?: number | null;
}
