import { Arg, Args, Authorized, Ctx, Mutation, Query, Resolver } from "type-graphql";
import type { Schedule, Timetable, Upload as UploadRow } from "../../db/generated/client.js";
import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { ImportedTimetable, ImportWarning } from "../../formats/imported.js";
import { Role } from "../../planning/access/principal.js";
import {
  importRunEvents,
  importTimetable,
  inspectFeed,
  previewTimetable,
} from "../../planning/imports/import-files.js";
import { deleteUpload, findUpload } from "../../planning/imports/uploads.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { IdArgs } from "../label-args.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { ImportTimetablePayload } from "../timetables/timetable.type.js";
import { Feed } from "./feed.type.js";
import { ImportRunEventsInput, ImportTimetableInput, TimetableFileInput } from "./import.input.js";
import { ImportRunEventsPayload, TimetablePreview, Upload } from "./import.type.js";
import { refusingIn } from "./refusal-language.js";

@Resolver()
export class ImportResolver {
  @Authorized(Role.PLANNER)
  @Query(() => Upload, {
    nullable: true,
    description: "One upload, or null if there is none with this id or it has expired.",
  })
  upload(@Args(() => IdArgs) { id }: IdArgs, @Ctx() { db }: Context): Promise<UploadRow | null> {
    return findUpload(db, id);
  }

  @Authorized(Role.PLANNER)
  @Query(() => Feed, {
    description: "The dates and routes that a GTFS feed serves, to choose from before importing it.",
  })
  inspectFeed(
    @Arg("input", () => TimetableFileInput, { description: "The feed, and any route filters." })
    input: TimetableFileInput,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
    @Ctx() { db }: Context,
  ): Promise<FeedSummary> {
    return refusingIn(language, inspectFeed(db, input));
  }

  @Authorized(Role.PLANNER)
  @Query(() => TimetablePreview, {
    description: "Reads a file as `importTimetable` would, and stores nothing.",
  })
  previewTimetable(
    @Arg("input", () => TimetableFileInput, { description: "The file, and how to read it." })
    input: TimetableFileInput,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
    @Ctx() { db }: Context,
  ): Promise<ImportedTimetable> {
    return refusingIn(language, previewTimetable(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ImportTimetablePayload, {
    description: "Stores one service day from a file. A refusal lists every fault and stores nothing.",
  })
  importTimetable(
    @Arg("input", () => ImportTimetableInput, { description: "The file, and how to read it." })
    input: ImportTimetableInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"timetable", Timetable>> {
    return attempt("timetable", () => importTimetable(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ImportRunEventsPayload, {
    description: "Stores the duties in a file, legal or not, as the scenario's current schedule.",
  })
  async importRunEvents(
    @Arg("input", () => ImportRunEventsInput, { description: "The scenario and the file." })
    input: ImportRunEventsInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"schedule", Schedule> & { warnings: ImportWarning[] }> {
    const { made, userErrors } = await attempt("made", () =>
      importRunEvents(db, { ...input, createdBy: principal.name }),
    );
    return { schedule: made?.schedule, warnings: made?.warnings ?? [], userErrors };
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description:
      "Deletes an upload before it expires. Timetables made from it stay, and keep the file until they are deleted.",
  })
  deleteUpload(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteUpload(db, id), []);
  }
}
