import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import type { ImportWarning } from "../../formats/imported.js";
import { Role } from "../../planning/access/principal.js";
import { checkedName } from "../../planning/names.js";
import { findRoster } from "../../planning/rosters/current-roster.js";
import { importRoster, restoreRoster } from "../../planning/rosters/edit-roster.js";
import { assignDrivers } from "../../planning/rosters/lines.js";
import type { LineDays } from "../../roster/week.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { IdArgs, RenameArgs } from "../label-args.js";
import { mustLoad } from "../loaders.js";
import { type Page, pageOfList } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { Line, LineConnection, type LineRoot } from "./line.type.js";
import { type LineLabel, labelsOfRoster, lineOf, rosterById, rosterScenarioById } from "./loaders.js";
import {
  AssignDriversInput,
  ImportRosterInput,
  ImportRosterPayload,
  LinesArgs,
  RestoreRosterInput,
  Roster,
  RosterPayload,
} from "./roster.type.js";
import { RosterScenario } from "./scenario.type.js";

type RosterOutcome = Promise<Outcome<"roster", Row.Roster>>;

function isWanted(line: LineLabel, { legal, search }: LinesArgs): boolean {
  if (legal != null && line.legal !== legal) return false;
  const text = search?.trim().toLowerCase();
  return (
    !text || [line.code, line.driver, ...(line.days as LineDays)].some((code) => code?.toLowerCase() === text)
  );
}

async function lineRoot(context: Context, { scenarioId }: Row.Roster, label: LineLabel): Promise<LineRoot> {
  return { ...(await lineOf(context, label)), scenarioId };
}

@Resolver(() => Roster)
export class RosterResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Roster, { nullable: true, description: "One roster, or null if there is none with this id." })
  roster(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<Row.Roster | null> {
    return rosterById(context, id);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ImportRosterPayload, {
    description: "Stores a grid of lines, legal or not, as the roster scenario's current roster.",
  })
  async importRoster(
    @Arg("input", () => ImportRosterInput, { description: "The scenario and the file." })
    input: ImportRosterInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"roster", Row.Roster> & { warnings?: ImportWarning[] }> {
    const { made, userErrors } = await attempt("made", () =>
      importRoster(db, { ...input, createdBy: principal.name }),
    );
    return { ...made, userErrors };
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterPayload, {
    description:
      "Makes any roster of a scenario its current one: an edit's parent, or a result that a run set aside.",
  })
  restoreRoster(
    @Arg("input", () => RestoreRosterInput, { description: "Which, and in place of which." })
    input: RestoreRosterInput,
    @Ctx() { db }: Context,
  ): RosterOutcome {
    return attempt("roster", () => restoreRoster(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterPayload, {
    description: "Gives lines to drivers by their staff codes. Verdicts and sign-offs stay as they are.",
  })
  assignDrivers(
    @Arg("input", () => AssignDriversInput, { description: "The roster and the drivers." })
    input: AssignDriversInput,
    @Ctx() { db }: Context,
  ): RosterOutcome {
    return attempt("roster", () => assignDrivers(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterPayload, { description: "Gives a roster a name." })
  renameRoster(@Args(() => RenameArgs) { id, name }: RenameArgs, @Ctx() { db }: Context): RosterOutcome {
    const renamed = async (): Promise<Row.Roster> => {
      await db.roster.updateMany({ where: { id }, data: { name: checkedName(name) } });
      return findRoster(db, id, ["id"]);
    };
    return attempt("roster", renamed, []);
  }

  @FieldResolver(() => RosterScenario, { description: "Whose week, rules and rates it has." })
  rosterScenario(@Root() { scenarioId }: Row.Roster, @Ctx() context: Context): Promise<Row.RosterScenario> {
    return mustLoad(rosterScenarioById, context, scenarioId);
  }

  @FieldResolver(() => Roster, {
    nullable: true,
    description: "The roster that it was edited or copied from.",
  })
  async parent(@Root() { parentId }: Row.Roster, @Ctx() context: Context): Promise<Row.Roster | null> {
    return parentId ? rosterById(context, parentId) : null;
  }

  @FieldResolver(() => LineConnection, {
    complexity: FieldCost.WHOLE_WEEK,
    description: "Its lines, in the order in which a rotation's drivers move through them.",
  })
  async lines(
    @Root() roster: Row.Roster,
    @Args(() => LinesArgs) args: LinesArgs,
    @Ctx() context: Context,
  ): Promise<Omit<Page<LineLabel>, "nodes"> & { nodes: LineRoot[] }> {
    const labels = (await labelsOfRoster(context, roster.id)).filter((line) => isWanted(line, args));
    const page = pageOfList(labels, args);
    return { ...page, nodes: await Promise.all(page.nodes.map((label) => lineRoot(context, roster, label))) };
  }

  @FieldResolver(() => Line, {
    complexity: FieldCost.WHOLE_WEEK,
    nullable: true,
    description: "One line, or null if none has this code.",
  })
  async line(
    @Root() roster: Row.Roster,
    @Arg("code", () => String, { description: "Its code." }) code: string,
    @Ctx() context: Context,
  ): Promise<LineRoot | null> {
    const label = (await labelsOfRoster(context, roster.id)).find((line) => line.code === code);
    return label ? lineRoot(context, roster, label) : null;
  }
}
