import { ArgsType, Field, Int, ObjectType } from "type-graphql";
import type { DutyDiffKind } from "../../planning/editing/diff.js";
import { Saving } from "../comparisons/saving.type.js";
import { describedEnum } from "../described-enum.js";
import { connectionOf, PageArgs } from "../paging.js";
import { Duty } from "../schedules/duty.type.js";
import { Schedule } from "../schedules/schedule.type.js";

const DutyDiffKindEnum = describedEnum<DutyDiffKind>(
  "DutyDiffKind",
  "What became of a duty between two schedules.",
  {
    UNCHANGED: "Both have a duty with these tasks, whatever its code.",
    CHANGED: "It gained or lost tasks.",
    ADDED: "Only the second schedule has it.",
    REMOVED: "Only the first schedule has it.",
  },
);

@ObjectType({
  description:
    "A duty and its counterpart: the one with the same tasks, else with the same code and a shared task, else with the most shared tasks.",
  simpleResolvers: true,
})
class DutyDiff {
  @Field(() => DutyDiffKindEnum, { description: "What became of it." })
  kind!: DutyDiffKind;

  @Field(() => Duty, { nullable: true, description: "In the first schedule. Null if it was added." })
  before!: Duty | null;

  @Field(() => Duty, { nullable: true, description: "In the second schedule. Null if it was removed." })
  after!: Duty | null;

  @Field(() => [String], { description: "The tasks it gained." })
  addedTaskCodes!: string[];

  @Field(() => [String], { description: "The tasks it lost." })
  removedTaskCodes!: string[];
}

export const DutyDiffConnection = connectionOf("DutyDiff", () => DutyDiff);

@ArgsType()
export class DutyDiffArgs extends PageArgs {
  @Field(() => [DutyDiffKindEnum], {
    nullable: true,
    description: "Only these kinds. Absent: all but `UNCHANGED`.",
  })
  kinds?: DutyDiffKind[] | null;
}

@ObjectType({ description: "Two schedules, duty by duty.", simpleResolvers: true })
export class ScheduleDiff {
  @Field(() => Schedule, { description: "The first schedule." })
  before!: Schedule;

  @Field(() => Schedule, { description: "The second schedule." })
  after!: Schedule;

  @Field(() => Saving, { description: "What the second saves over the first." })
  saving!: Saving;

  @Field(() => Int, { description: "How many duties both have." })
  unchangedCount!: number;

  @Field(() => Int, { description: "How many gained or lost tasks." })
  changedCount!: number;

  @Field(() => Int, { description: "How many only the second has." })
  addedCount!: number;

  @Field(() => Int, { description: "How many only the first has." })
  removedCount!: number;
}
