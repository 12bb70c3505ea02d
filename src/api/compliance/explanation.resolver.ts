import { Args, Ctx, FieldResolver, Float, Resolver, Root } from "type-graphql";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import {
  checkMessage,
  eventTitle,
  payKindTitle,
  payLineMessage,
  ruleTitle,
} from "../../rules/messages/index.js";
import type * as verdict from "../../rules/verdict.js";
import { BlockWork } from "../../timetable/block-work.js";
import type { Context } from "../context.js";
import { timetableIndexOfSchedule } from "../loaders.js";
import { Duty } from "../schedules/duty.type.js";
import { timetableOfSchedule } from "../schedules/loaders.js";
import { Place, Task, Trip } from "../timetables/parts.type.js";
import { LanguageArgs } from "./enums.js";
import {
  ABOUT_CHECKS,
  ABOUT_PAY_LINES,
  ABOUT_TIMELINE,
  Check,
  type InSchedule,
  inSchedule,
  PayLine,
  TimelineEvent,
} from "./explanation.type.js";
import { checksOfDuty, payLinesOfDuty, tasksIn, timelineOfDuty } from "./loaders.js";

type EventRoot = InSchedule<verdict.TimelineEvent>;
type CheckRoot = InSchedule<verdict.Check>;

@Resolver(() => Duty)
export class DutyExplanationResolver {
  @FieldResolver(() => [TimelineEvent], { description: ABOUT_TIMELINE })
  async timeline(@Root() duty: DutyRow, @Ctx() context: Context): Promise<EventRoot[]> {
    return inSchedule(duty.scheduleId, await timelineOfDuty(context, duty.id));
  }

  @FieldResolver(() => [PayLine], { description: ABOUT_PAY_LINES })
  payLines(@Root() duty: DutyRow, @Ctx() context: Context): Promise<verdict.PayLine[]> {
    return payLinesOfDuty(context, duty.id);
  }

  @FieldResolver(() => [Check], { description: ABOUT_CHECKS })
  async checks(@Root() duty: DutyRow, @Ctx() context: Context): Promise<CheckRoot[]> {
    return inSchedule(duty.scheduleId, await checksOfDuty(context, duty.id));
  }
}

@Resolver(() => TimelineEvent)
export class TimelineEventResolver {
  @FieldResolver(() => String, { description: "Its kind, in words." })
  title(@Root() event: EventRoot, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return eventTitle(event.kind, language);
  }

  @FieldResolver(() => Float, { description: "How long it lasts." })
  minutes(@Root() event: EventRoot): number {
    return (event.end - event.start) / 60;
  }

  @FieldResolver(() => Boolean, {
    description: "It is travel whose time is estimated or assumed, not listed.",
  })
  estimated(@Root() event: EventRoot): boolean {
    return event.estimated ?? false;
  }

  @FieldResolver(() => String, { nullable: true, description: "The code of `task`." })
  taskCode(@Root() event: EventRoot): string | null {
    return event.task;
  }

  @FieldResolver(() => String, { nullable: true, description: "The code of that task's block." })
  blockCode(@Root() event: EventRoot): string | null {
    return event.block;
  }

  @FieldResolver(() => Task, {
    nullable: true,
    description: "The task that it is part of. Null between tasks.",
  })
  async task(@Root() { scheduleId, task }: EventRoot, @Ctx() context: Context): Promise<unknown> {
    return task === null ? null : (await timetableIndexOfSchedule(context, scheduleId)).tasks.get(task);
  }

  @FieldResolver(() => Trip, {
    nullable: true,
    description: "The trip being driven, or the other work. Null on other events.",
  })
  async trip(@Root() { scheduleId, trip }: EventRoot, @Ctx() context: Context): Promise<unknown> {
    return trip === null ? null : (await timetableIndexOfSchedule(context, scheduleId)).trips.get(trip);
  }

  @FieldResolver(() => Place, { description: "Where it starts." })
  async from(@Root() { scheduleId, from }: EventRoot, @Ctx() context: Context): Promise<unknown> {
    return (await timetableIndexOfSchedule(context, scheduleId)).places.get(from);
  }

  @FieldResolver(() => Place, { description: "Where it ends." })
  async to(@Root() { scheduleId, to }: EventRoot, @Ctx() context: Context): Promise<unknown> {
    return (await timetableIndexOfSchedule(context, scheduleId)).places.get(to);
  }
}

@Resolver(() => PayLine)
export class PayLineResolver {
  @FieldResolver(() => String, { description: "Its kind, in words." })
  title(@Root() line: verdict.PayLine, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return payKindTitle(line.kind, language);
  }

  @FieldResolver(() => String, { description: "How it is worked out, in a sentence." })
  message(@Root() line: verdict.PayLine, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return payLineMessage(line, language);
  }
}

@Resolver(() => Check)
export class CheckResolver {
  @FieldResolver(() => Boolean, {
    description: "`limit` and `actual` are times of day, in minutes from the start of the service day.",
  })
  isTimeOfDay(@Root() check: CheckRoot): boolean {
    return check.isTimeOfDay ?? false;
  }

  @FieldResolver(() => String, { description: "Its rule, in words." })
  title(@Root() check: CheckRoot, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return ruleTitle(check.rule, language);
  }

  @FieldResolver(() => String, { description: "What was found, in plain sentences." })
  async message(
    @Root() check: CheckRoot,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
    @Ctx() context: Context,
  ): Promise<string> {
    const work = BlockWork.of(await timetableOfSchedule(context, check.scheduleId));
    return checkMessage(check, language, work.inSentences(language));
  }

  @FieldResolver(() => [String], { description: "The codes of `tasks`." })
  taskCodes(@Root() check: CheckRoot): string[] {
    return check.tasks;
  }

  @FieldResolver(() => [Task], { description: "The tasks involved. Empty when it concerns the whole duty." })
  tasks(@Root() check: CheckRoot, @Ctx() context: Context): Promise<unknown[]> {
    return tasksIn(context, check.scheduleId, check.tasks);
  }
}
