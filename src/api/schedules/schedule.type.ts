import { Field, ID, ObjectType, registerEnumType } from "type-graphql";
import { ScheduleOrigin } from "../../db/generated/enums.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { DecimalScalar } from "../scalars.js";
import { Totals } from "./totals.type.js";

registerEnumType(ScheduleOrigin, {
  name: "ScheduleOrigin",
  description: "How a schedule came to be.",
  valuesConfig: {
    SOLVED: { description: "A run found it." },
    IMPORTED: { description: "It was made elsewhere, such as the one operated today." },
    EDITED: { description: "A planner changed its parent." },
    COPIED: { description: "It holds the duties of a schedule of another scenario, judged and paid afresh." },
  },
});

export { ScheduleOrigin };

@ObjectType({
  description: "Duties for a timetable. Its duties, verdicts and pay are stored with it, and never change.",
  simpleResolvers: true,
})
export class Schedule {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { nullable: true, description: "What planners call it, if they named it." })
  name!: string | null;

  @Field(() => ScheduleOrigin, { description: "How it came to be." })
  origin!: ScheduleOrigin;

  @Field(() => String, { nullable: true, description: "What its author said about it." })
  note!: string | null;

  @Field(() => Totals, { description: "The sums over its duties." })
  totals!: Totals;

  @Field(() => DecimalScalar, { nullable: true, description: "The hourly rate it was paid at." })
  hourlyRate!: string | null;

  @Field(() => String, { nullable: true, description: "The ISO 4217 code of its money's currency." })
  currency!: string | null;

  @Field(() => String, { description: "Who imported or edited it, or started its run." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was stored." })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: "When it was archived. Null unless it is." })
  archivedAt!: Date | null;
}

export const ScheduleConnection = connectionOf("Schedule", () => Schedule);
export const SchedulePayload = payloadOf("SchedulePayload", "schedule", () => Schedule);
