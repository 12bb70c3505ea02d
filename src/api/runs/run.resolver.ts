import { Arg, Args, Authorized, Ctx, ID, Mutation, Query, Resolver, Root, Subscription } from "type-graphql";
import type { RunEvent as RunEventRow, Run as RunRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { adoptRun } from "../../planning/runs/adoption.js";
import { cancelRun } from "../../planning/runs/cancel-run.js";
import { followRun, listRuns } from "../../planning/runs/read-runs.js";
import { startRun } from "../../planning/runs/start-run.js";
import type { Context } from "../context.js";
import type { Page } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { runById } from "./loaders.js";
import { AdoptRunInput, RunListArgs, RunProgressArgs, StartRunInput } from "./run.input.js";
import { Run, RunConnection, RunPayload } from "./run.type.js";
import { RunEvent } from "./run-parts.type.js";

@Resolver()
export class RunResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Run, { nullable: true, description: "A run, or null if there is none with this id." })
  async run(
    @Arg("id", () => ID, { description: "Its id." }) id: string,
    @Ctx() context: Context,
  ): Promise<RunRow | null> {
    const run = await runById(context, id);
    return run?.scenarioId ? run : null;
  }

  @Authorized(Role.VIEWER)
  @Query(() => RunConnection, { description: "Runs, newest first." })
  runs(@Args(() => RunListArgs) args: RunListArgs, @Ctx() { db }: Context): Promise<Page<RunRow>> {
    return listRuns(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RunPayload, {
    description:
      "Queues a run and returns at once. Its result becomes the scenario's current schedule, unless `Run.notAdopted` says why not.",
  })
  startRun(
    @Arg("input", () => StartRunInput, { description: "What to solve, and how." }) input: StartRunInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"run", RunRow>> {
    return attempt("run", () => startRun(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RunPayload, {
    description:
      "Stops a run and keeps its best schedule. A running one ends a moment later, once its worker has saved; one that has ended is returned as it is.",
  })
  cancelRun(
    @Arg("id", () => ID, { description: "The run." }) id: string,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"run", RunRow>> {
    return attempt("run", () => cancelRun(db, id), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RunPayload, {
    description:
      "Makes a run's best schedule the scenario's current one, even in place of an approved or a better one.",
  })
  adoptRun(
    @Arg("input", () => AdoptRunInput, { description: "Which, and in place of which." }) input: AdoptRunInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"run", RunRow>> {
    return attempt("run", () => adoptRun(db, input, principal.name));
  }

  @Authorized(Role.VIEWER)
  @Subscription(() => RunEvent, {
    description:
      "Replays the events after `afterSequence`, follows the run or roster run live, and completes after its last event.",
    subscribe: ({ args, context }) => {
      const { db, runFeed } = context as Context;
      const { runId, afterSequence } = args as RunProgressArgs;
      return followRun(db, runFeed, runId, afterSequence ?? 0);
    },
  })
  runProgress(@Root() event: RunEventRow, @Args(() => RunProgressArgs) _args: RunProgressArgs): RunEventRow {
    return event;
  }
}
