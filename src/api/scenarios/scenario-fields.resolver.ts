import { Args, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type {
  RuleSet as RuleSetRow,
  Scenario as ScenarioRow,
  Schedule as ScheduleRow,
  Timetable as TimetableRow,
} from "../../db/generated/client.js";
import { defineChildPager, NOT_ARCHIVED } from "../child-pages.js";
import type { Context } from "../context.js";
import { mustLoad, ruleSetById, scheduleById, timetableById } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { RuleSet } from "../rule-sets/rule-set.type.js";
import { Schedule, ScheduleConnection } from "../schedules/schedule.type.js";
import { Timetable } from "../timetables/timetable.type.js";
import { Scenario } from "./scenario.type.js";

const schedulesOfScenario = defineChildPager({
  table: "schedules",
  parentColumn: "scenarioId",
  condition: NOT_ARCHIVED,
  byId: scheduleById,
});

@Resolver(() => Scenario)
export class ScenarioFieldsResolver {
  @FieldResolver(() => Timetable, { description: "The work to cover." })
  timetable(@Root() { timetableId }: ScenarioRow, @Ctx() context: Context): Promise<TimetableRow> {
    return mustLoad(timetableById, context, timetableId);
  }

  @FieldResolver(() => RuleSet, { description: "The rules that its duties are judged and paid by." })
  ruleSet(@Root() { ruleSetId }: ScenarioRow, @Ctx() context: Context): Promise<RuleSetRow> {
    return mustLoad(ruleSetById, context, ruleSetId);
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    description: "Its current schedule. Null until one is solved or imported.",
  })
  schedule(@Root() { scheduleId }: ScenarioRow, @Ctx() context: Context): Promise<ScheduleRow | null> | null {
    return scheduleId === null ? null : scheduleById(context, scheduleId);
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    description: "The schedule that its runs should stay close to.",
  })
  referenceSchedule(
    @Root() { referenceScheduleId }: ScenarioRow,
    @Ctx() context: Context,
  ): Promise<ScheduleRow | null> | null {
    return referenceScheduleId === null ? null : scheduleById(context, referenceScheduleId);
  }

  @FieldResolver(() => ScheduleConnection, {
    description: "Its schedules that are not archived, newest first.",
  })
  schedules(
    @Root() { id }: ScenarioRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<ScheduleRow>> {
    return schedulesOfScenario(context, id, args);
  }
}
