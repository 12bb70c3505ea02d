import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { RunStatus } from "../../db/generated/client.js";
import type { NotAdopted as Refusal } from "../../runs/scenario-store.js";
import type { Method, StopReason } from "../../solver/problem.js";
import { describedEnum } from "../described-enum.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { MethodEnum, RunStatusEnum, StopReasonEnum } from "./enums.js";
import { LOWER_BOUND_DESCRIPTION, UnmetLimit } from "./run-parts.type.js";

const NotAdoptedReason = describedEnum<Refusal["reason"]>(
  "NotAdoptedReason",
  "A kind of reason why a run left its scenario's current schedule or roster in place.",
  {
    IDENTICAL: "The result has the same duties or lines.",
    CHANGED_MEANWHILE: "That one was made current after the run was queued.",
    PINNED_MEANWHILE: "The result lacks a duty or line that was pinned after the run began.",
    APPROVED: "That one is approved, and the run was not asked to replace it.",
    WORSE: "The run was cancelled with a worse result.",
    ILLEGAL: "To cover all work, the result has illegal duties.",
  },
);

@ObjectType({
  description: "Why a run's result is not its scenario's current one.",
  simpleResolvers: true,
})
class NotAdopted {
  @Field(() => NotAdoptedReason, { description: "Its kind." })
  reason!: Refusal["reason"];

  @Field(() => String, { description: "The reason, in a sentence." })
  message!: string;
}

@ObjectType({ description: "One execution of a solver." })
export abstract class AnyRun {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => RunStatusEnum, { description: "Where it stands." })
  status!: RunStatus;

  @Field(() => Int, { description: "The seed of the solver's random choices." })
  seed!: number;

  @Field(() => Int, { nullable: true, description: "The threads it uses. Null until a worker has chosen." })
  threads!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "Its limit on solving time. Null if only `effort` limits it.",
  })
  timeLimitSeconds!: number | null;

  @Field(() => Float, { nullable: true, description: "Its limit in units of work." })
  effort!: number | null;

  @Field(() => String, { description: "The version of Jornada that solved it." })
  programVersion!: string;

  @Field(() => StopReasonEnum, {
    nullable: true,
    description: "Why it stopped. Null until then, and if it failed.",
  })
  stopReason!: StopReason | null;

  @Field(() => String, { nullable: true, description: "Why it failed." })
  failure!: string | null;

  @Field(() => Boolean, {
    description:
      "Whether its result became the scenario's current one, as it ended or later, on a planner's word.",
  })
  adopted!: boolean;

  @Field(() => NotAdopted, {
    nullable: true,
    description: "Why not. Null until it ends, and if it failed or found nothing.",
  })
  notAdopted!: NotAdopted | null;

  @Field(() => Int, { description: "How many times a worker has taken it." })
  attempts!: number;

  @Field(() => Int, { description: "The `sequence` of its newest event." })
  lastSequence!: number;

  @Field(() => Float, { description: "Solving time so far, without time spent in the queue." })
  elapsedSeconds!: number;

  @Field(() => String, { description: "Who started it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was queued." })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: "When a worker first took it." })
  startedAt!: Date | null;

  @Field(() => Date, { nullable: true, description: "When someone asked for it to stop." })
  cancelRequestedAt!: Date | null;

  @Field(() => Date, { nullable: true, description: "When it ended." })
  finishedAt!: Date | null;
}

@ObjectType({ description: "One execution of a solver on a scenario.", simpleResolvers: true })
export class Run extends AnyRun {
  @Field(() => MethodEnum, { description: "How it solves." })
  method!: Method;

  @Field(() => Float, { nullable: true, description: LOWER_BOUND_DESCRIPTION })
  lowerBound!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "Where its schedule leaves a task uncovered or a limit unmet: no legal duties over the same tasks cost less, unless they pass a limit by more. Null unless proven.",
  })
  coveredLowerBound!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "The price, in minutes, of its schedule's departures from the scenario's reference schedule.",
  })
  departureCost!: number | null;

  @Field(() => [UnmetLimit], { description: "The limits that its best schedule does not meet." })
  unmetLimits!: UnmetLimit[];
}

export const RunConnection = connectionOf("Run", () => Run);
export const RunPayload = payloadOf("RunPayload", "run", () => Run);
