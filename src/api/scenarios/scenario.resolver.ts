import { Arg, Args, Authorized, Ctx, Mutation, Query, Resolver } from "type-graphql";
import type { Scenario as ScenarioRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rename, setArchived } from "../../planning/labels.js";
import { copyScenario, createScenario } from "../../planning/scenarios/create-scenario.js";
import {
  deleteScenario,
  listScenarios,
  setScenarioLimits,
} from "../../planning/scenarios/manage-scenarios.js";
import type { Context } from "../context.js";
import { ArchiveArgs, IdArgs, RenameArgs } from "../label-args.js";
import { scenarioById } from "../loaders.js";
import type { Page } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import {
  CopyScenarioInput,
  CreateScenarioInput,
  DeleteScenarioArgs,
  ScenariosArgs,
  SetScenarioLimitsInput,
} from "./scenario.input.js";
import { Scenario, ScenarioConnection, ScenarioPayload } from "./scenario.type.js";

type ScenarioOutcome = Promise<Outcome<"scenario", ScenarioRow>>;

@Resolver()
export class ScenarioResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Scenario, {
    nullable: true,
    description: "One scenario, or null if there is none with this id.",
  })
  scenario(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<ScenarioRow | null> {
    return scenarioById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => ScenarioConnection, { description: "Scenarios, newest first." })
  scenarios(
    @Args(() => ScenariosArgs) args: ScenariosArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<ScenarioRow>> {
    return listScenarios(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, { description: "Pairs a timetable with a rule set and an hourly rate." })
  createScenario(
    @Arg("input", () => CreateScenarioInput, { description: "What to plan, and how." })
    input: CreateScenarioInput,
    @Ctx() { db, principal }: Context,
  ): ScenarioOutcome {
    return attempt("scenario", () => createScenario(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, {
    description:
      "Makes a scenario like another, with its limits, pins and current duties. Runs are not copied.",
  })
  copyScenario(
    @Arg("input", () => CopyScenarioInput, { description: "The original, and what differs." })
    input: CopyScenarioInput,
    @Ctx() { db, principal }: Context,
  ): ScenarioOutcome {
    return attempt("scenario", () => copyScenario(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, {
    description: "Changes the caps and the reference schedule that later runs keep to.",
  })
  setScenarioLimits(
    @Arg("input", () => SetScenarioLimitsInput, { description: "The scenario and its new limits." })
    input: SetScenarioLimitsInput,
    @Ctx() { db }: Context,
  ): ScenarioOutcome {
    return attempt("scenario", () => setScenarioLimits(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, { description: "Gives a scenario another name." })
  renameScenario(@Args(() => RenameArgs) { id, name }: RenameArgs, @Ctx() { db }: Context): ScenarioOutcome {
    return attempt("scenario", () => rename(db.scenario, "scenario", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, {
    description: "Hides a scenario from lists. Its schedules and runs are kept.",
  })
  archiveScenario(
    @Args(() => ArchiveArgs) { id, archived }: ArchiveArgs,
    @Ctx() { db }: Context,
  ): ScenarioOutcome {
    return attempt("scenario", () => setArchived(db.scenario, "scenario", id, archived), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description:
      "Deletes a scenario and its runs. Refused with `IN_USE` while an unfinished run, a comment, a sign-off, a sweep, a savings plan or another scenario needs it.",
  })
  deleteScenario(
    @Args(() => DeleteScenarioArgs) { id, withSchedules }: DeleteScenarioArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteScenario(db, id, withSchedules), []);
  }
}
