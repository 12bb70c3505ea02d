import { Args, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type {
  RuleSet as RuleSetRow,
  Scenario as ScenarioRow,
  Schedule as ScheduleRow,
  Timetable as TimetableRow,
} from "../../db/generated/client.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { defineChildPager } from "../child-pages.js";
import type { Context } from "../context.js";
import { mustLoad, ruleSetById, scenarioById, scheduleById, timetableById } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { RuleSet } from "../rule-sets/rule-set.type.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { Timetable } from "../timetables/timetable.type.js";
import { DutiesArgs } from "./duties.args.js";
import { DutyConnection } from "./duty.type.js";
import { pageOfDuties } from "./duty-pages.js";
import { Schedule, ScheduleConnection } from "./schedule.type.js";

const childrenOfSchedule = defineChildPager({
  table: "schedules",
  parentColumn: "parentId",
  byId: scheduleById,
});

@Resolver(() => Schedule)
export class ScheduleFieldsResolver {
  @FieldResolver(() => DutyConnection, { description: "Its duties, in pages of up to 500." })
  duties(
    @Root() { id }: ScheduleRow,
    @Args(() => DutiesArgs) args: DutiesArgs,
    @Ctx() context: Context,
  ): Promise<Page<DutyRow>> {
    return pageOfDuties(context, id, args);
  }

  @FieldResolver(() => Scenario, { description: "The scenario it was made for." })
  scenario(@Root() { scenarioId }: ScheduleRow, @Ctx() context: Context): Promise<ScenarioRow> {
    return mustLoad(scenarioById, context, scenarioId);
  }

  @FieldResolver(() => Timetable, { description: "The work it covers." })
  timetable(@Root() { timetableId }: ScheduleRow, @Ctx() context: Context): Promise<TimetableRow> {
    return mustLoad(timetableById, context, timetableId);
  }

  @FieldResolver(() => RuleSet, { description: "The rules it was judged and paid by." })
  ruleSet(@Root() { ruleSetId }: ScheduleRow, @Ctx() context: Context): Promise<RuleSetRow> {
    return mustLoad(ruleSetById, context, ruleSetId);
  }

  @FieldResolver(() => Schedule, { nullable: true, description: "The schedule it was made from." })
  parent(@Root() { parentId }: ScheduleRow, @Ctx() context: Context): Promise<ScheduleRow | null> | null {
    return parentId === null ? null : scheduleById(context, parentId);
  }

  @FieldResolver(() => ScheduleConnection, { description: "The schedules made from it, newest first." })
  children(
    @Root() { id }: ScheduleRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<ScheduleRow>> {
    return childrenOfSchedule(context, id, args);
  }
}
