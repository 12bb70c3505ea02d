import { Arg, Authorized, Ctx, Mutation, Query, Resolver } from "type-graphql";
import type { Roster as RosterRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import {
  editRoster,
  type RosterPreview as Preview,
  previewRosterEdits,
} from "../../planning/rosters/edit-roster.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { attempt, type Outcome } from "../payloads.js";
import { EditRosterInput, PreviewRosterEditsInput, RosterPreview } from "./edit.type.js";
import { RosterPayload } from "./roster.type.js";

@Resolver()
export class RosterEditResolver {
  @Authorized(Role.VIEWER)
  @Query(() => RosterPreview, {
    complexity: FieldCost.WHOLE_SCHEDULE,
    description: "Judges and pays a roster as it would be after some edits, and stores nothing.",
  })
  previewRosterEdits(
    @Arg("input", () => PreviewRosterEditsInput, { description: "The roster and the edits." })
    input: PreviewRosterEditsInput,
    @Ctx() { db }: Context,
  ): Promise<Preview> {
    return previewRosterEdits(db, input);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterPayload, {
    description: "Stores the edited lines as a child of the current roster, and makes it current.",
  })
  editRoster(
    @Arg("input", () => EditRosterInput, { description: "The roster and the edits." }) input: EditRosterInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"roster", RosterRow>> {
    return attempt("roster", () => editRoster(db, input, principal.name));
  }
}
