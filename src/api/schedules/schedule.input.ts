import { ArgsType, Field, ID, InputType, Int } from "type-graphql";
import { NamedPageArgs } from "../paging.js";
import { ScheduleOrigin } from "./schedule.type.js";

@InputType({ description: "One driver's day, as the codes of its tasks." })
class DutyInput {
  @Field(() => String, {
    nullable: true,
    description: "Its name, unique in the schedule. Absent: its position, from 1.",
  })
  code?: string | null;

  @Field(() => [String], { description: "The codes of its tasks, in any order." })
  taskCodes!: string[];
}

@InputType({ description: "Duties made elsewhere." })
export class ImportScheduleInput {
  @Field(() => ID, { description: "The scenario whose rules and rate judge and pay them." })
  scenarioId!: string;

  @Field(() => [DutyInput], {
    nullable: true,
    description: "Absent: the duties that came with the timetable, such as a trip table's `duty` column.",
  })
  duties?: DutyInput[] | null;

  @Field(() => String, { nullable: true, description: "What to call the schedule." })
  name?: string | null;

  @Field(() => String, { nullable: true, description: "Anything to say about it." })
  note?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: "Refuse with `CONFLICT` unless this is still the scenario's `version`.",
  })
  expectedVersion?: number | null;
}

@ArgsType()
export class SchedulesArgs extends NamedPageArgs {
  @Field(() => ID, { nullable: true, description: "Only those of this scenario." })
  scenarioId?: string | null;

  @Field(() => ID, { nullable: true, description: "Only those of this timetable." })
  timetableId?: string | null;

  @Field(() => ScheduleOrigin, { nullable: true, description: "Only those that came to be in this way." })
  origin?: ScheduleOrigin | null;
}
