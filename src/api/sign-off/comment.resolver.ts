import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import type { Comment as CommentRow, Schedule as ScheduleRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { commentOnDuty } from "../../planning/sign-off/sign-off.js";
import type { Context } from "../context.js";
import { dutyById, mustLoad } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { Duty } from "../schedules/duty.type.js";
import { Schedule } from "../schedules/schedule.type.js";
import { commentsOfDuty, commentsOfSchedule } from "./loaders.js";
import { Comment, CommentConnection, CommentOnDutyInput, CommentPayload } from "./sign-off.type.js";

@Resolver(() => Comment)
export class CommentResolver {
  @Authorized(Role.REVIEWER)
  @Mutation(() => CommentPayload, { description: "Adds a remark on a duty to the record." })
  commentOnDuty(
    @Arg("input", () => CommentOnDutyInput, { description: "The duty and the remark." })
    input: CommentOnDutyInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"comment", CommentRow>> {
    return attempt("comment", () => commentOnDuty(db, input, principal));
  }

  @FieldResolver(() => Duty, { description: "What it is about." })
  duty(@Root() { dutyId }: CommentRow, @Ctx() context: Context): Promise<DutyRow> {
    return mustLoad(dutyById, context, dutyId);
  }
}

@Resolver(() => Duty)
export class DutyCommentsResolver {
  @FieldResolver(() => CommentConnection, { description: "Reviewers' remarks on it, newest first." })
  comments(
    @Root() duty: DutyRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<CommentRow>> {
    return commentsOfDuty(context, duty.id, page);
  }
}

@Resolver(() => Schedule)
export class ScheduleCommentsResolver {
  @FieldResolver(() => CommentConnection, {
    description: "Reviewers' remarks on all its duties, newest first.",
  })
  comments(
    @Root() schedule: ScheduleRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<CommentRow>> {
    return commentsOfSchedule(context, schedule.id, page);
  }
}
