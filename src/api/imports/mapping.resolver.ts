import { Arg, Args, Authorized, Ctx, Mutation, Query, Resolver } from "type-graphql";
import type { SavedMapping } from "../../db/generated/client.js";
import type { TablePreview as Preview } from "../../formats/table/preview-table.js";
import { Role } from "../../planning/access/principal.js";
import { previewTable } from "../../planning/imports/import-files.js";
import { deleteMapping, listMappings, saveMapping } from "../../planning/imports/saved-mappings.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { IdArgs } from "../label-args.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { TimetableFileInput } from "./import.input.js";
import { SavedMappingConnection, SaveMappingInput, SaveMappingPayload } from "./mapping.type.js";
import { refusingIn } from "./refusal-language.js";
import { TablePreview } from "./table-preview.type.js";

@Resolver()
export class MappingResolver {
  @Authorized(Role.PLANNER)
  @Query(() => TablePreview, {
    nullable: true,
    description: "How a trip table's columns and kind words are read. Null for a feed or a benchmark file.",
  })
  previewTable(
    @Arg("input", () => TimetableFileInput, { description: "The file, and the mapping so far." })
    input: TimetableFileInput,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
    @Ctx() { db }: Context,
  ): Promise<Preview | null> {
    return refusingIn(language, previewTable(db, input));
  }

  @Authorized(Role.PLANNER)
  @Query(() => SavedMappingConnection, { description: "The saved mappings, newest first." })
  savedMappings(@Args(() => PageArgs) page: PageArgs, @Ctx() { db }: Context): Promise<Page<SavedMapping>> {
    return listMappings(db, page);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SaveMappingPayload, { description: "Keeps a trip table's mapping for next time." })
  saveMapping(
    @Arg("input", () => SaveMappingInput, { description: "The mapping and its name." })
    input: SaveMappingInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"savedMapping", SavedMapping>> {
    return attempt("savedMapping", () => saveMapping(db, { ...input, savedBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, { description: "Deletes a saved mapping. Timetables read with it stay." })
  deleteMapping(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteMapping(db, id), []);
  }
}
