import { Field, ID, InputType } from "type-graphql";
import { MAX_EDITS } from "../../planning/editing/edits.js";

const NEW_DUTY_CODE = "The new duty's code. Absent: the next number.";
const FROM_DUTY_CODE = "The duty that the tasks leave. Needed only for a task that two duties hold.";

@InputType({
  description: "Gives tasks to another duty. They may be uncovered, or come from several duties.",
})
class MoveInput {
  @Field(() => [String], { description: "The tasks to move." })
  taskCodes!: string[];

  @Field(() => String, { nullable: true, description: "The duty that takes them. Absent: a new duty." })
  toDutyCode?: string | null;

  @Field(() => String, { nullable: true, description: FROM_DUTY_CODE })
  fromDutyCode?: string | null;

  @Field(() => String, { nullable: true, description: NEW_DUTY_CODE })
  newDutyCode?: string | null;
}

@InputType({ description: "Exchanges tasks between two duties." })
class SwapInput {
  @Field(() => [String], { description: "Tasks of one duty." })
  taskCodes!: string[];

  @Field(() => [String], { description: "Tasks of the other." })
  withTaskCodes!: string[];
}

@InputType({ description: "Cuts a duty in two." })
class SplitInput {
  @Field(() => String, { description: "The duty to cut. It keeps the earlier tasks." })
  dutyCode!: string;

  @Field(() => String, { description: "The first task of the new duty." })
  beforeTaskCode!: string;

  @Field(() => String, { nullable: true, description: NEW_DUTY_CODE })
  newDutyCode?: string | null;
}

@InputType({ description: "Makes one duty of two." })
class MergeInput {
  @Field(() => String, { description: "The duty that goes." })
  dutyCode!: string;

  @Field(() => String, { description: "The duty that takes its tasks." })
  intoDutyCode!: string;
}

@InputType({ description: "Takes tasks out of their duty, and gives them to no other." })
class UnassignInput {
  @Field(() => [String], { description: "The tasks to take out." })
  taskCodes!: string[];

  @Field(() => String, { nullable: true, description: FROM_DUTY_CODE })
  fromDutyCode?: string | null;
}

@InputType({ description: "One change to a schedule. Give exactly one field." })
class EditInput {
  @Field(() => MoveInput, { nullable: true, description: "Move tasks." })
  move?: MoveInput | null;

  @Field(() => SwapInput, { nullable: true, description: "Swap tasks." })
  swap?: SwapInput | null;

  @Field(() => SplitInput, { nullable: true, description: "Split a duty." })
  split?: SplitInput | null;

  @Field(() => MergeInput, { nullable: true, description: "Merge two duties." })
  merge?: MergeInput | null;

  @Field(() => UnassignInput, { nullable: true, description: "Unassign tasks." })
  unassign?: UnassignInput | null;
}

@InputType({ description: "Edits to try on a schedule." })
export class PreviewEditsInput {
  @Field(() => ID, { description: "The schedule to start from. It is not changed." })
  scheduleId!: string;

  @Field(() => [EditInput], {
    description: `Up to ${MAX_EDITS}, applied in order. A duty left with no task is dropped.`,
  })
  edits!: EditInput[];
}

@InputType({ description: "Edits to save. The schedule must still be its scenario's current one." })
export class EditScheduleInput extends PreviewEditsInput {
  @Field(() => String, { nullable: true, description: "Why, for the schedule's history." })
  note?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Save even if the edits break a rule that was not broken before.",
  })
  allowViolations?: boolean | null;
}

@InputType({ description: "A schedule to go back to." })
export class RestoreScheduleInput {
  @Field(() => ID, { description: "Any schedule in the scenario's history." })
  scheduleId!: string;

  @Field(() => ID, {
    nullable: true,
    description: "The current schedule, as you last saw it. Absent: the scenario has none.",
  })
  expectedScheduleId?: string | null;
}
