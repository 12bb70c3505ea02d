import { Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow } from "../../db/generated/client.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { type LinkedTask, tasksNamed } from "../../planning/timetables/timetable-index.js";
import type { Context } from "../context.js";
import { mustLoad, scheduleById, timetableIndexOfSchedule } from "../loaders.js";
import { Task } from "../timetables/parts.type.js";
import { Duty } from "./duty.type.js";
import { Schedule } from "./schedule.type.js";

@Resolver(() => Duty)
export class DutyFieldsResolver {
  @FieldResolver(() => [Task], { description: "Its tasks, in order of time." })
  async tasks(@Root() { scheduleId, taskCodes }: DutyRow, @Ctx() context: Context): Promise<LinkedTask[]> {
    return tasksNamed(await timetableIndexOfSchedule(context, scheduleId), taskCodes);
  }

  @FieldResolver(() => Schedule, { description: "The schedule it belongs to." })
  schedule(@Root() { scheduleId }: DutyRow, @Ctx() context: Context): Promise<ScheduleRow> {
    return mustLoad(scheduleById, context, scheduleId);
  }
}
