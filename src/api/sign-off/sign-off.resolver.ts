import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow, SignOff as SignOffRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { unmetLimitTexts } from "../../planning/schedules/unmet-limits.js";
import { signOff } from "../../planning/sign-off/sign-off.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { mustLoad, scheduleById } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { Schedule } from "../schedules/schedule.type.js";
import { signOffsOfSchedule, unmetCapsOfSchedule } from "./loaders.js";
import {
  type ApprovalStatus,
  ApprovalStatusEnum,
  SignOff,
  SignOffConnection,
  SignOffInput,
  SignOffPayload,
} from "./sign-off.type.js";

@Resolver(() => SignOff)
export class SignOffResolver {
  @Authorized(Role.REVIEWER)
  @Mutation(() => SignOffPayload, {
    description: "Records that you approve a schedule. Its later edits are not approved.",
  })
  approveSchedule(
    @Arg("input", () => SignOffInput, { description: "The schedule and a note." }) input: SignOffInput,
    @Ctx() { db, principal, approvalPolicy }: Context,
  ): Promise<Outcome<"signOff", SignOffRow>> {
    return attempt("signOff", () => signOff(db, "APPROVED", input, principal, approvalPolicy));
  }

  @Authorized(Role.REVIEWER)
  @Mutation(() => SignOffPayload, { description: "Records that you reject a schedule, and why." })
  rejectSchedule(
    @Arg("input", () => SignOffInput, { description: "The schedule and the reason." }) input: SignOffInput,
    @Ctx() { db, principal, approvalPolicy }: Context,
  ): Promise<Outcome<"signOff", SignOffRow>> {
    return attempt("signOff", () => signOff(db, "REJECTED", input, principal, approvalPolicy));
  }

  @FieldResolver(() => Schedule, { description: "What was decided on." })
  schedule(@Root() { scheduleId }: SignOffRow, @Ctx() context: Context): Promise<ScheduleRow> {
    return mustLoad(scheduleById, context, scheduleId as string);
  }
}

async function latestSignOff(context: Context, schedule: ScheduleRow): Promise<SignOffRow | null> {
  return (await signOffsOfSchedule(context, schedule.id, { first: 1 })).nodes[0] ?? null;
}

@Resolver(() => Schedule)
export class ScheduleSignOffsResolver {
  @FieldResolver(() => ApprovalStatusEnum, { description: "The latest decision on it." })
  async approvalStatus(@Root() schedule: ScheduleRow, @Ctx() context: Context): Promise<ApprovalStatus> {
    return (await latestSignOff(context, schedule))?.decision ?? "PENDING";
  }

  @FieldResolver(() => SignOff, {
    nullable: true,
    description:
      "The decision that gives it its `approvalStatus`. Show its `selfApproved` and `overruled` with that.",
  })
  latestSignOff(@Root() schedule: ScheduleRow, @Ctx() context: Context): Promise<SignOffRow | null> {
    return latestSignOff(context, schedule);
  }

  @FieldResolver(() => [String], {
    description:
      "The limits on the whole schedule that it does not meet: its rules', and its scenario's present caps.",
  })
  async unmetLimits(
    @Root() schedule: ScheduleRow,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
    @Ctx() context: Context,
  ): Promise<string[]> {
    return unmetLimitTexts(schedule, await unmetCapsOfSchedule(context, schedule.id)).map(
      (text) => text[language],
    );
  }

  @FieldResolver(() => SignOffConnection, { description: "Every decision on it, newest first." })
  signOffs(
    @Root() schedule: ScheduleRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<SignOffRow>> {
    return signOffsOfSchedule(context, schedule.id, page);
  }
}
