import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow } from "../../db/generated/client.js";
import type { ImportWarning as Warning } from "../../formats/imported.js";
import { Role } from "../../planning/access/principal.js";
import { pinWarnings } from "../../planning/editing/pins.js";
import { rename, setArchived } from "../../planning/labels.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { importSchedule } from "../../planning/schedules/import-schedule.js";
import { deleteSchedule, listSchedules } from "../../planning/schedules/manage-schedules.js";
import type { Context } from "../context.js";
import { ArchiveArgs, IdArgs, RenameArgs } from "../label-args.js";
import { dutyById, scheduleById } from "../loaders.js";
import type { Page } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { ImportWarning } from "../timetables/timetable.type.js";
import { Duty } from "./duty.type.js";
import { ImportScheduleInput, SchedulesArgs } from "./schedule.input.js";
import { Schedule, ScheduleConnection, SchedulePayload } from "./schedule.type.js";

type ScheduleOutcome = Promise<Outcome<"schedule", ScheduleRow>>;

@Resolver()
export class ScheduleResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Schedule, {
    nullable: true,
    description: "One schedule, or null if there is none with this id.",
  })
  schedule(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<ScheduleRow | null> {
    return scheduleById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => ScheduleConnection, { description: "Schedules, newest first." })
  schedules(
    @Args(() => SchedulesArgs) args: SchedulesArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<ScheduleRow>> {
    return listSchedules(db, args);
  }

  @Authorized(Role.VIEWER)
  @Query(() => Duty, { nullable: true, description: "One duty, or null if there is none with this id." })
  duty(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<DutyRow | null> {
    return dutyById(context, id);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SchedulePayload, {
    description: "Stores duties made elsewhere, legal or not, as the scenario's current schedule.",
  })
  importSchedule(
    @Arg("input", () => ImportScheduleInput, { description: "The scenario and the duties." })
    input: ImportScheduleInput,
    @Ctx() { db, principal }: Context,
  ): ScheduleOutcome {
    return attempt("schedule", () => importSchedule(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SchedulePayload, { description: "Gives a schedule a name, or another one." })
  renameSchedule(@Args(() => RenameArgs) { id, name }: RenameArgs, @Ctx() { db }: Context): ScheduleOutcome {
    return attempt("schedule", () => rename(db.schedule, "schedule", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SchedulePayload, {
    description: "Hides a schedule from lists. A current one stays current.",
  })
  archiveSchedule(
    @Args(() => ArchiveArgs) { id, archived }: ArchiveArgs,
    @Ctx() { db }: Context,
  ): ScheduleOutcome {
    return attempt("schedule", () => setArchived(db.schedule, "schedule", id, archived), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description:
      "Deletes a schedule. Refused with `IN_USE` while a scenario, a run, an edit, a comment or a sign-off needs it.",
  })
  deleteSchedule(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteSchedule(db, id), []);
  }
}

@Resolver(() => SchedulePayload)
export class SchedulePayloadResolver {
  @FieldResolver(() => [ImportWarning], {
    nullable: true,
    description:
      "One `PIN_BROKEN` for each of the scenario's pins that the schedule does not hold. Null if refused.",
  })
  async warnings(
    @Root() { schedule }: { schedule?: ScheduleRow },
    @Ctx() { db }: Context,
  ): Promise<Warning[] | null> {
    return schedule ? pinWarnings(db, schedule) : null;
  }
}
