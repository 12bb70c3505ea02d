import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { Weekday } from "../../weekdays.js";
import { FileSourceInput } from "../imports/import.input.js";
import { ImportOptionsInput } from "../imports/import-options.input.js";
import { connectionOf, PageArgs } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { ArchivableRecord } from "../record.type.js";
import { RunLimitsInput } from "../runs/run.input.js";
import { WeekdayEnum } from "../savings/savings.input.js";
import { DecimalScalar } from "../scalars.js";
import { TIME_UNIT } from "../timetables/parts.type.js";

@ObjectType({
  description: "The duties of seven days, from schedules or from a duty table. They never change.",
  simpleResolvers: true,
})
export class Week extends ArchivableRecord {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What planners call it." })
  name!: string;

  @Field(() => String, { nullable: true, description: "The duty table that it was read from, if it was." })
  fileName!: string | null;

  @Field(() => Boolean, { description: "Whether it belongs to the made-up sample network." })
  sample!: boolean;
}

export const WeekConnection = connectionOf("Week", () => Week);
export const WeekPayload = payloadOf("WeekPayload", "week", () => Week);

@ObjectType({ description: "One weekday of a week.", simpleResolvers: true })
export class WeekDay {
  @Field(() => WeekdayEnum, { description: "Which." })
  weekday!: Weekday;

  @Field(() => Int, { nullable: true, description: "Its duties. Null until the week is `ready`." })
  dutyCount!: number | null;
}

@ObjectType({ description: "A duty, as far as a roster needs to know it.", simpleResolvers: true })
export class WeekDuty {
  @Field(() => String, { description: "Its code, which names one duty of its day." })
  code!: string;

  @Field(() => Int, { description: `When it starts, ${TIME_UNIT}` })
  signOn!: number;

  @Field(() => Int, { description: `When it ends, ${TIME_UNIT}` })
  signOff!: number;

  @Field(() => String, { nullable: true, description: "The depot that it works from." })
  depot!: string | null;

  @Field(() => String, { nullable: true, description: "Its type." })
  type!: string | null;

  @Field(() => Float, { description: "Its working time." })
  workMinutes!: number;

  @Field(() => Float, { description: "Its pay, before any weekly rule." })
  paidMinutes!: number;
}

export const WeekDutyConnection = connectionOf("WeekDuty", () => WeekDuty);

@ArgsType()
export class WeekDutiesArgs extends PageArgs {
  @Field(() => WeekdayEnum, { description: "The day." })
  weekday!: Weekday;
}

@InputType({ description: "Weekdays that share a schedule." })
class WeekDaysInput {
  @Field(() => [WeekdayEnum], { description: "The weekdays." })
  weekdays!: Weekday[];

  @Field(() => ID, {
    description: "The scenario whose current schedule they take: now, or once its unfinished run ends.",
  })
  scenarioId!: string;
}

@InputType({ description: "A week of scenarios' schedules." })
export class CreateWeekInput {
  @Field(() => String, { description: "What to call it." })
  name!: string;

  @Field(() => [WeekDaysInput], { description: "A weekday that is left out has no duties." })
  days!: WeekDaysInput[];
}

@InputType({ description: "A duty table as CSV, TSV or xlsx, to store as a week." })
export class ImportWeekInput extends FileSourceInput {
  @Field(() => String, { description: "What to call the week." })
  name!: string;
}

@InputType({ description: "A GTFS feed whose usual weekday, Saturday and Sunday are to be solved." })
export class ImportWeekFromFeedInput extends FileSourceInput {
  @Field(() => String, {
    description: "What to call the week. Its timetables and scenarios are named after it.",
  })
  name!: string;

  @Field(() => ID, { description: "The rules to solve each day under." })
  ruleSetId!: string;

  @Field(() => ImportOptionsInput, {
    nullable: true,
    description: "Depots, relief points, filters and the like.",
  })
  options?: ImportOptionsInput | null;

  @Field(() => RunLimitsInput, { nullable: true, description: "How to solve each day." })
  run?: RunLimitsInput | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "What a paid hour costs in the days' scenarios.",
  })
  hourlyRate?: string | null;

  @Field(() => String, { nullable: true, description: "The ISO 4217 code of the rate's currency." })
  currency?: string | null;
}

@InputType({ description: "A week of scenarios, to solve again under other rules." })
export class CopyWeekInput {
  @Field(() => ID, { description: "The original." })
  id!: string;

  @Field(() => String, { description: "What to call the new week. Its scenarios are named after it." })
  name!: string;

  @Field(() => ID, { description: "The rules to solve each day under." })
  ruleSetId!: string;

  @Field(() => RunLimitsInput, { nullable: true, description: "How to solve each day." })
  run?: RunLimitsInput | null;
}
