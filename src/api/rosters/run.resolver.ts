import {
  Arg,
  Args,
  Authorized,
  Ctx,
  FieldResolver,
  Float,
  Mutation,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { obstaclesOf, uncoveredDutiesOf } from "../../planning/rosters/roster-store.js";
import { startRosterRun } from "../../planning/rosters/start-roster-run.js";
import { rosterTotalsOf } from "../../planning/rosters/store-roster.js";
import { cancelRun } from "../../planning/runs/cancel-run.js";
import type { Obstacle, UncoveredDuty } from "../../roster/problem.js";
import { gapOf } from "../../runs/run-events.js";
import type { Context } from "../context.js";
import { IdArgs } from "../label-args.js";
import { mustLoad } from "../loaders.js";
import { type Page, PageArgs, pageOfList } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { eventsOfRun, runById } from "../runs/loaders.js";
import { RunEvent, RunEventConnection } from "../runs/run-parts.type.js";
import { rosterById, rosterScenarioById, runsOfRosterScenario } from "./loaders.js";
import { Roster } from "./roster.type.js";
import {
  RosterObstacle,
  RosterRun,
  RosterRunConnection,
  RosterRunPayload,
  StartRosterRunInput,
  UncoveredDutyConnection,
} from "./run.type.js";
import { RosterScenario } from "./scenario.type.js";
import { RosterTotals } from "./totals.type.js";

type RunOutcome = Promise<Outcome<"rosterRun", Row.Run>>;

/** An improvement may replace the best roster between reading the run and reading the roster. */
export async function bestRosterOf(context: Context, run: Row.Run | null): Promise<Row.Roster | null> {
  if (!run?.rosterId) return null;
  return (await rosterById(context, run.rosterId)) ?? bestRosterOf(context, await runById(context, run.id));
}

@Resolver(() => RosterRun)
export class RosterRunResolver {
  @Authorized(Role.VIEWER)
  @Query(() => RosterRun, {
    nullable: true,
    description: "A roster run, or null if there is none with this id.",
  })
  async rosterRun(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<Row.Run | null> {
    const run = await runById(context, id);
    return run?.rosterScenarioId ? run : null;
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterRunPayload, {
    description:
      "Queues a run and returns at once. It waits for any day of its week that is being solved. Its result becomes the current roster, unless `notAdopted` says why not.",
  })
  startRosterRun(
    @Arg("input", () => StartRosterRunInput, { description: "What to solve, and how." })
    input: StartRosterRunInput,
    @Ctx() { db, principal }: Context,
  ): RunOutcome {
    return attempt("rosterRun", () => startRosterRun(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterRunPayload, {
    description: "Stops a roster run and keeps its best roster, as `cancelRun` does.",
  })
  cancelRosterRun(@Args(() => IdArgs) { id }: IdArgs, @Ctx() { db }: Context): RunOutcome {
    return attempt("rosterRun", () => cancelRun(db, id, "roster run"), []);
  }

  @FieldResolver(() => RosterScenario, { description: "What it solves." })
  rosterScenario(@Root() run: Row.Run, @Ctx() context: Context): Promise<Row.RosterScenario> {
    return mustLoad(rosterScenarioById, context, run.rosterScenarioId as string);
  }

  @FieldResolver(() => Roster, {
    nullable: true,
    description: "The best roster so far. The next improvement deletes it, unless something rests on it.",
  })
  roster(@Root() run: Row.Run, @Ctx() context: Context): Promise<Row.Roster | null> {
    return bestRosterOf(context, run);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "How far `lowerBound` lies below the best roster's cost, as a share of that. Null without a bound.",
  })
  async gap(@Root() run: Row.Run, @Ctx() context: Context): Promise<number | null> {
    const roster = run.lowerBound === null ? null : await bestRosterOf(context, run);
    return roster && gapOf(rosterTotalsOf(roster).cost, run.lowerBound);
  }

  @FieldResolver(() => RunEventConnection, { description: "What has happened to it, oldest first." })
  events(
    @Root() run: Row.Run,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.RunEvent>> {
    return eventsOfRun(context, run, page);
  }

  @FieldResolver(() => [RosterObstacle], {
    description: "What keeps its best roster from being complete, or from meeting a limit.",
  })
  obstacles(@Root() run: Row.Run): Obstacle[] {
    return obstaclesOf(run);
  }

  @FieldResolver(() => UncoveredDutyConnection, {
    description: "The duties that its best roster leaves out.",
  })
  uncoveredDuties(@Root() run: Row.Run, @Args(() => PageArgs) page: PageArgs): Page<UncoveredDuty> {
    return pageOfList(uncoveredDutiesOf(run), page);
  }
}

@Resolver(() => RunEvent)
export class RosterEventResolver {
  @FieldResolver(() => RosterTotals, {
    nullable: true,
    description: "In a roster run, in place of `totals`: those of the best roster so far.",
  })
  rosterTotals(@Root() event: Row.RunEvent): unknown {
    return event.rosterTotals;
  }
}

@Resolver(() => RosterScenario)
export class RosterScenarioRunsResolver {
  @FieldResolver(() => RosterRunConnection, { description: "Its runs, newest first." })
  runs(
    @Root() { id }: Row.RosterScenario,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.Run>> {
    return runsOfRosterScenario(context, id, page);
  }
}

@Resolver(() => Roster)
export class RosterOfRunResolver {
  @FieldResolver(() => RosterRun, {
    nullable: true,
    description: "The run that found it. Null unless it was solved.",
  })
  async run(@Root() { runId }: Row.Roster, @Ctx() context: Context): Promise<Row.Run | null> {
    return runId ? runById(context, runId) : null;
  }
}
