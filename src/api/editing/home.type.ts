import { ArgsType, Field, Float, ID, Int, ObjectType } from "type-graphql";
import { Duty } from "../schedules/duty.type.js";

@ArgsType()
export class HomeArgs {
  @Field(() => ID, { description: "The schedule to look in." })
  scheduleId!: string;

  @Field(() => String, { nullable: true, description: "The task to move. It may be uncovered." })
  taskCode?: string | null;

  @Field(() => [String], {
    nullable: true,
    description: "In place of `taskCode`: tasks of one duty, such as a piece's, to move together.",
  })
  taskCodes?: string[] | null;

  @Field(() => String, {
    nullable: true,
    description: "The duty it leaves. Needed only if two duties hold it.",
  })
  fromDutyCode?: string | null;

  @Field(() => Int, { defaultValue: 5, description: "How many to return." })
  first!: number;
}

@ObjectType({ description: "A duty that would be legal with the work added.", simpleResolvers: true })
export class Home {
  @Field(() => Duty, {
    nullable: true,
    description: "The duty as it is now. Null: a new duty of the work alone.",
  })
  duty!: Duty | null;

  @Field(() => Float, {
    description: "What the move adds to the schedule's cost, in minutes. Negative if it saves.",
  })
  costChange!: number;

  @Field(() => Float, {
    description: "What the move adds to the schedule's paid time. Negative if it saves.",
  })
  paidMinutesChange!: number;

  @Field(() => Boolean, {
    description:
      "Whether the duty that the work leaves is legal without it. False only if it is illegal now.",
  })
  leavesSourceLegal!: boolean;
}
