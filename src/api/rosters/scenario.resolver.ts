import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rename, setArchived } from "../../planning/labels.js";
import { pinsOf } from "../../planning/rosters/current-roster.js";
import { pinLines, unpinLines } from "../../planning/rosters/lines.js";
import {
  copyRosterScenario,
  createRosterScenario,
  deleteRosterScenario,
  listRosterScenarios,
} from "../../planning/rosters/roster-scenarios.js";
import type { Context } from "../context.js";
import { ArchiveArgs, IdArgs, RenameArgs } from "../label-args.js";
import { mustLoad, ruleSetById } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { RuleSet } from "../rule-sets/rule-set.type.js";
import { rosterById, rosterScenarioById, rostersOfScenario, weekById } from "./loaders.js";
import { Roster, RosterConnection } from "./roster.type.js";
import {
  CopyRosterScenarioInput,
  CreateRosterScenarioInput,
  PinLinesInput,
  RosterScenario,
  RosterScenarioConnection,
  RosterScenarioPayload,
  RosterScenariosArgs,
  UnpinLinesInput,
} from "./scenario.type.js";
import { Week } from "./week.type.js";

type ScenarioOutcome = Promise<Outcome<"rosterScenario", Row.RosterScenario>>;

@Resolver(() => RosterScenario)
export class RosterScenarioResolver {
  @Authorized(Role.VIEWER)
  @Query(() => RosterScenario, {
    nullable: true,
    description: "One roster scenario, or null if there is none with this id.",
  })
  rosterScenario(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() context: Context,
  ): Promise<Row.RosterScenario | null> {
    return rosterScenarioById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => RosterScenarioConnection, { description: "Roster scenarios, newest first." })
  rosterScenarios(
    @Args(() => RosterScenariosArgs) args: RosterScenariosArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<Row.RosterScenario>> {
    return listRosterScenarios(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterScenarioPayload, { description: "Pairs a week with a rule set and rates." })
  createRosterScenario(
    @Arg("input", () => CreateRosterScenarioInput, { description: "What to roster, and how." })
    input: CreateRosterScenarioInput,
    @Ctx() { db, principal }: Context,
  ): ScenarioOutcome {
    return attempt("rosterScenario", () => createRosterScenario(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterScenarioPayload, {
    description:
      "Makes a roster scenario like another, with its pins and current lines. Runs are not copied.",
  })
  copyRosterScenario(
    @Arg("input", () => CopyRosterScenarioInput, { description: "The original, and what differs." })
    input: CopyRosterScenarioInput,
    @Ctx() { db, principal }: Context,
  ): ScenarioOutcome {
    return attempt("rosterScenario", () => copyRosterScenario(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterScenarioPayload, {
    description: "Keeps lines as they are through later runs and edits.",
  })
  pinLines(
    @Arg("input", () => PinLinesInput, { description: "The lines." }) input: PinLinesInput,
    @Ctx() { db }: Context,
  ): ScenarioOutcome {
    return attempt("rosterScenario", () => pinLines(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterScenarioPayload, { description: "Frees pinned lines." })
  unpinLines(
    @Arg("input", () => UnpinLinesInput, { description: "The lines." }) input: UnpinLinesInput,
    @Ctx() { db }: Context,
  ): ScenarioOutcome {
    return attempt("rosterScenario", () => unpinLines(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterScenarioPayload, { description: "Gives a roster scenario another name." })
  renameRosterScenario(
    @Args(() => RenameArgs) { id, name }: RenameArgs,
    @Ctx() { db }: Context,
  ): ScenarioOutcome {
    return attempt("rosterScenario", () => rename(db.rosterScenario, "roster scenario", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterScenarioPayload, {
    description: "Hides a roster scenario from lists, or brings it back.",
  })
  archiveRosterScenario(
    @Args(() => ArchiveArgs) { id, archived }: ArchiveArgs,
    @Ctx() { db }: Context,
  ): ScenarioOutcome {
    return attempt(
      "rosterScenario",
      () => setArchived(db.rosterScenario, "roster scenario", id, archived),
      [],
    );
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description:
      "Deletes a roster scenario with its runs and rosters. Refused with `IN_USE` while an unfinished run, a sign-off, a sweep or a savings plan needs it.",
  })
  deleteRosterScenario(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteRosterScenario(db, id), []);
  }

  @FieldResolver(() => Week, { description: "The duties that it covers." })
  week(@Root() { weekId }: Row.RosterScenario, @Ctx() context: Context): Promise<Row.Week> {
    return mustLoad(weekById, context, weekId);
  }

  @FieldResolver(() => RuleSet, { description: "Its `roster` rules judge and pay the lines." })
  ruleSet(@Root() { ruleSetId }: Row.RosterScenario, @Ctx() context: Context): Promise<Row.RuleSet> {
    return mustLoad(ruleSetById, context, ruleSetId);
  }

  @FieldResolver(() => Roster, {
    nullable: true,
    description: "Its current roster. Null until one is solved or imported.",
  })
  async roster(
    @Root() { rosterId }: Row.RosterScenario,
    @Ctx() context: Context,
  ): Promise<Row.Roster | null> {
    return rosterId ? rosterById(context, rosterId) : null;
  }

  @FieldResolver(() => RosterConnection, { description: "Every roster that it has, newest first." })
  rosters(
    @Root() { id }: Row.RosterScenario,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.Roster>> {
    return rostersOfScenario(context, id, page);
  }

  @FieldResolver(() => [String], { description: "The codes of the lines that runs and edits must keep." })
  pinnedLines(@Root() scenario: Row.RosterScenario): string[] {
    return pinsOf(scenario).map(({ code }) => code);
  }
}
