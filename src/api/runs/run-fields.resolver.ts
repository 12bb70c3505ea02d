import { Args, Ctx, FieldResolver, Float, Resolver, Root } from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { totalsOf } from "../../planning/schedules/store-schedule.js";
import { tasksNamed } from "../../planning/timetables/timetable-index.js";
import { obstaclesMessage } from "../../rules/messages/index.js";
import { gapOf } from "../../runs/run-events.js";
import { parametersOf } from "../../runs/solve-options.js";
import { MAX_STEPS } from "../../runs/solver-thread/protocol.js";
import { variantName } from "../../solver/assignment/options.js";
import type { Solution } from "../../solver/problem.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { mustLoad, scenarioById, scheduleById, timetableIndexById } from "../loaders.js";
import { type Page, PageArgs, pageOfList } from "../paging.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { Schedule } from "../schedules/schedule.type.js";
import { Task } from "../timetables/parts.type.js";
import { eventsOfRun, runById, runsOfScenario, stepsOfRun } from "./loaders.js";
import { AssignmentOptions } from "./run.input.js";
import { Run, RunConnection } from "./run.type.js";
import {
  GAP_DESCRIPTION,
  ProcedureStepConnection,
  RunEvent,
  RunEventConnection,
  UncoveredTask,
  UncoveredTaskConnection,
} from "./run-parts.type.js";

/** An improvement may replace the best schedule between reading the run and reading the schedule. */
async function bestScheduleOf(context: Context, run: Row.Run | null): Promise<Row.Schedule | null> {
  if (!run?.scheduleId) return null;
  return (
    (await scheduleById(context, run.scheduleId)) ?? bestScheduleOf(context, await runById(context, run.id))
  );
}

@Resolver(() => Run)
export class RunFieldsResolver {
  @FieldResolver(() => Scenario, { description: "What it solves." })
  scenario(@Root() run: Row.Run, @Ctx() context: Context): Promise<Row.Scenario> {
    return mustLoad(scenarioById, context, run.scenarioId as string);
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    description: "The best schedule so far. The next improvement deletes it, unless something rests on it.",
  })
  schedule(@Root() run: Row.Run, @Ctx() context: Context): Promise<Row.Schedule | null> {
    return bestScheduleOf(context, run);
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    description: "The schedule that it was told to start from.",
  })
  async startSchedule(@Root() run: Row.Run, @Ctx() context: Context): Promise<Row.Schedule | null> {
    return run.startScheduleId ? scheduleById(context, run.startScheduleId) : null;
  }

  @FieldResolver(() => Float, { nullable: true, description: GAP_DESCRIPTION })
  async gap(@Root() run: Row.Run, @Ctx() context: Context): Promise<number | null> {
    const schedule = run.lowerBound === null ? null : await bestScheduleOf(context, run);
    return schedule && gapOf(totalsOf(schedule).cost, run.lowerBound);
  }

  @FieldResolver(() => AssignmentOptions, {
    nullable: true,
    description: "Its options, for the method ASSIGNMENT.",
  })
  assignment(@Root() run: Row.Run): AssignmentOptions | undefined {
    return parametersOf(run).assignment;
  }

  @FieldResolver(() => Boolean, { description: "Whether it may break rules to cover every task." })
  coverAll(@Root() run: Row.Run): boolean {
    return parametersOf(run).coverAll ?? false;
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: "The proven gap, in percent, at which it stops.",
  })
  targetGapPercent(@Root() run: Row.Run): number | undefined {
    return parametersOf(run).targetGapPercent;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      "The paper's name for its variant, such as `K(D)P_f2`. Null for BEST, and for a list of `procedures`.",
  })
  variant(@Root() run: Row.Run): string | null {
    const options = parametersOf(run).assignment;
    return options && !options.procedures ? variantName(options) : null;
  }

  @FieldResolver(() => RunEventConnection, { description: "What has happened to it, oldest first." })
  events(
    @Root() run: Row.Run,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.RunEvent>> {
    return eventsOfRun(context, run, page);
  }

  @FieldResolver(() => ProcedureStepConnection, {
    description: `The cost after each procedure of the assignment method, up to ${MAX_STEPS}: the paper's Figures 7 and 8. Empty for BEST.`,
  })
  steps(
    @Root() run: Row.Run,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.ProcedureStep>> {
    return stepsOfRun(context, run, page);
  }

  @FieldResolver(() => UncoveredTaskConnection, {
    description: "The tasks that its best schedule leaves out, and why.",
  })
  uncoveredTasks(@Root() run: Row.Run, @Args(() => PageArgs) page: PageArgs): Page<UncoveredTask> {
    const tasks = run.uncovered as unknown as Solution["uncovered"];
    // Version 1.0 stored no obstacles and no proof.
    return pageOfList(
      tasks.map(({ task, obstacles = [], isProven = false, ...why }) => ({
        scenarioId: run.scenarioId,
        taskCode: task,
        obstacles,
        isProven,
        ...why,
      })),
      page,
    );
  }
}

@Resolver(() => UncoveredTask)
export class UncoveredTaskResolver {
  @FieldResolver(() => Task, { description: "The task." })
  async task(
    @Root() { scenarioId, taskCode }: UncoveredTask & { scenarioId: string },
    @Ctx() context: Context,
  ): Promise<unknown> {
    const { timetableId } = await mustLoad(scenarioById, context, scenarioId);
    return tasksNamed(await timetableIndexById(context, timetableId), [taskCode])[0];
  }

  @FieldResolver(() => String, { description: "Its `obstacles` and `isProven`, in a sentence or two." })
  message(@Root() task: UncoveredTask, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return obstaclesMessage(task, language);
  }
}

@Resolver(() => RunEvent)
export class RunEventResolver {
  @FieldResolver(() => Float, { nullable: true, description: GAP_DESCRIPTION })
  gap(@Root() event: Row.RunEvent): number | null {
    const totals = (event.totals ?? event.rosterTotals) as { cost: number } | null;
    return totals && gapOf(totals.cost, event.lowerBound);
  }
}

@Resolver(() => Scenario)
export class ScenarioRunsResolver {
  @FieldResolver(() => RunConnection, { description: "Its runs, newest first." })
  runs(
    @Root() scenario: Row.Scenario,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.Run>> {
    return runsOfScenario(context, scenario.id, page);
  }
}

@Resolver(() => Schedule)
export class ScheduleRunResolver {
  @FieldResolver(() => Run, {
    nullable: true,
    description: "The run that found it. Null unless it was solved.",
  })
  async run(@Root() schedule: Row.Schedule, @Ctx() context: Context): Promise<Row.Run | null> {
    return schedule.runId ? runById(context, schedule.runId) : null;
  }
}
