import { Arg, Args, Authorized, Ctx, Mutation, Query, Resolver } from "type-graphql";
import type { Timetable as TimetableRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rename, setArchived } from "../../planning/labels.js";
import { createTimetable } from "../../planning/timetables/create-timetable.js";
import { deleteTimetable, listTimetables } from "../../planning/timetables/manage-timetables.js";
import type { Context } from "../context.js";
import { ArchiveArgs, IdArgs, RenameArgs } from "../label-args.js";
import { timetableById } from "../loaders.js";
import type { Page } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { CreateTimetableInput } from "./create-timetable.input.js";
import { TimetablesArgs } from "./timetable.args.js";
import { Timetable, TimetableConnection, TimetablePayload } from "./timetable.type.js";

type TimetableOutcome = Promise<Outcome<"timetable", TimetableRow>>;

@Resolver()
export class TimetableResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Timetable, {
    nullable: true,
    description: "One timetable, or null if there is none with this id.",
  })
  timetable(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<TimetableRow | null> {
    return timetableById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => TimetableConnection, { description: "Timetables, newest first." })
  timetables(
    @Args(() => TimetablesArgs) args: TimetablesArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<TimetableRow>> {
    return listTimetables(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => TimetablePayload, {
    description: "Stores a timetable given as typed data, and cuts its blocks into tasks.",
  })
  createTimetable(
    @Arg("input", () => CreateTimetableInput, { description: "Its places, trips and blocks." })
    input: CreateTimetableInput,
    @Ctx() { db, principal }: Context,
  ): TimetableOutcome {
    return attempt("timetable", () => createTimetable(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => TimetablePayload, { description: "Gives a timetable another name." })
  renameTimetable(
    @Args(() => RenameArgs) { id, name }: RenameArgs,
    @Ctx() { db }: Context,
  ): TimetableOutcome {
    return attempt("timetable", () => rename(db.timetable, "timetable", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => TimetablePayload, {
    description: "Hides a timetable from lists. What rests on it is untouched.",
  })
  archiveTimetable(
    @Args(() => ArchiveArgs) { id, archived }: ArchiveArgs,
    @Ctx() { db }: Context,
  ): TimetableOutcome {
    return attempt("timetable", () => setArchived(db.timetable, "timetable", id, archived), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description: "Deletes a timetable. Refused with `IN_USE` while a scenario has it.",
  })
  deleteTimetable(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteTimetable(db, id), []);
  }
}
