import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { editSchedule, restoreSchedule, undoEdit } from "../../planning/editing/edit-schedule.js";
import type { Home as FoundHome } from "../../planning/editing/homes.js";
import {
  newViolations,
  type EditPreview as Preview,
  previewEdits,
} from "../../planning/editing/preview-edits.js";
import { suggestHomes } from "../../planning/editing/suggest-homes.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { attempt, type Outcome } from "../payloads.js";
import { SchedulePayload } from "../schedules/schedule.type.js";
import { EditScheduleInput, PreviewEditsInput, RestoreScheduleInput } from "./edit.input.js";
import { Home, HomeArgs } from "./home.type.js";
import { EditPreview, EditPreviewPayload } from "./preview.type.js";

@Resolver(() => EditPreview)
export class EditResolver {
  @Authorized(Role.VIEWER)
  @Query(() => EditPreviewPayload, {
    complexity: FieldCost.WHOLE_SCHEDULE,
    description: "The verdicts and the change in pay that edits would bring. Nothing is stored.",
  })
  previewEdits(
    @Arg("input", () => PreviewEditsInput, { description: "The schedule and the edits." })
    input: PreviewEditsInput,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"preview", Preview>> {
    return attempt("preview", () => previewEdits(db, input));
  }

  @FieldResolver(() => [String], {
    description:
      "What the edits break, or break by more than before. Unless empty, saving needs `allowViolations`.",
  })
  newViolations(@Root() preview: Preview, @Args(() => LanguageArgs) { language }: LanguageArgs): string[] {
    return newViolations(preview, language);
  }

  @Authorized(Role.VIEWER)
  @Query(() => [Home], {
    complexity: FieldCost.WHOLE_SCHEDULE,
    description:
      "The duties that could legally take some work, cheapest first. Pinned ones are left out. Empty if the duty that it leaves would break a rule, or break one by more.",
  })
  suggestHomes(@Args(() => HomeArgs) args: HomeArgs, @Ctx() { db }: Context): Promise<FoundHome<DutyRow>[]> {
    return suggestHomes(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SchedulePayload, {
    description:
      "Saves edits as a new current schedule that knows its parent. Refused with `CONFLICT` if the schedule edited is no longer current.",
  })
  editSchedule(
    @Arg("input", () => EditScheduleInput, { description: "The schedule and the edits." })
    input: EditScheduleInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"schedule", ScheduleRow>> {
    return attempt("schedule", () => editSchedule(db, input, principal.name));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SchedulePayload, {
    description: "Makes the current schedule's parent current again, and returns it.",
  })
  undoEdit(
    @Arg("scheduleId", () => ID, { description: "The current schedule, as you last saw it." })
    scheduleId: string,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"schedule", ScheduleRow>> {
    return attempt("schedule", () => undoEdit(db, scheduleId, principal.name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SchedulePayload, {
    description: "Makes any schedule in a scenario's history its current one.",
  })
  restoreSchedule(
    @Arg("input", () => RestoreScheduleInput, { description: "Which, and in place of which." })
    input: RestoreScheduleInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"schedule", ScheduleRow>> {
    return attempt("schedule", () => restoreSchedule(db, input, principal.name));
  }
}
