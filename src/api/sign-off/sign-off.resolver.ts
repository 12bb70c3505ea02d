import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow, SignOff as SignOffRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { signOff } from "../../planning/sign-off/sign-off.js";
import type { Context } from "../context.js";
import { mustLoad, scheduleById } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { Schedule } from "../schedules/schedule.type.js";
import { signOffsOfSchedule } from "./loaders.js";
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
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"signOff", SignOffRow>> {
    return attempt("signOff", () => signOff(db, "APPROVED", input, principal));
  }

  @Authorized(Role.REVIEWER)
  @Mutation(() => SignOffPayload, { description: "Records that you reject a schedule, and why." })
  rejectSchedule(
    @Arg("input", () => SignOffInput, { description: "The schedule and the reason." }) input: SignOffInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"signOff", SignOffRow>> {
    return attempt("signOff", () => signOff(db, "REJECTED", input, principal));
  }

  @FieldResolver(() => Schedule, { description: "What was decided on." })
  schedule(@Root() { scheduleId }: SignOffRow, @Ctx() context: Context): Promise<ScheduleRow> {
    return mustLoad(scheduleById, context, scheduleId);
  }
}

@Resolver(() => Schedule)
export class ScheduleSignOffsResolver {
  @FieldResolver(() => ApprovalStatusEnum, { description: "The latest decision on it." })
  async approvalStatus(@Root() schedule: ScheduleRow, @Ctx() context: Context): Promise<ApprovalStatus> {
    const { nodes } = await signOffsOfSchedule(context, schedule.id, { first: 1 });
    return nodes[0]?.decision ?? "PENDING";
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
