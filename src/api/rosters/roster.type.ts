import { ArgsType, Field, ID, InputType, ObjectType } from "type-graphql";
import type { ScheduleOrigin } from "../../db/generated/client.js";
import { describedEnum } from "../described-enum.js";
import { FileSourceInput } from "../imports/import.input.js";
import { connectionOf, PageArgs } from "../paging.js";
import { Payload, payloadOf } from "../payloads.js";
import { ImportWarning } from "../timetables/timetable.type.js";
import { RosterReport } from "./report.type.js";
import { RosterTotals } from "./totals.type.js";

const RosterOriginEnum = describedEnum<ScheduleOrigin>("RosterOrigin", "How a roster came to be.", {
  SOLVED: "A run found it.",
  IMPORTED: "It was read from a grid.",
  EDITED: "A planner changed its `parent`.",
  COPIED: "It has its `parent`'s lines, under another scenario's rules and rates.",
});

@ObjectType({
  description: "Lines that hold a week's duties, judged and paid once. Only its name and its drivers change.",
  simpleResolvers: true,
})
export class Roster {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { nullable: true, description: "What planners call it." })
  name!: string | null;

  @Field(() => RosterOriginEnum, { description: "How it came to be." })
  origin!: ScheduleOrigin;

  @Field(() => String, { nullable: true, description: "Why it was edited." })
  note!: string | null;

  @Field(() => RosterTotals, { description: "Its head count, pay and violations, for one week." })
  totals!: RosterTotals;

  @Field(() => RosterReport, { description: "Its compliance, rule by rule." })
  report!: RosterReport;

  @Field(() => String, { description: "Who made it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was made." })
  createdAt!: Date;
}

export const RosterConnection = connectionOf("Roster", () => Roster);
export const RosterPayload = payloadOf("RosterPayload", "roster", () => Roster);

@ObjectType({ description: "The outcome of importing a roster." })
export class ImportRosterPayload extends Payload {
  @Field(() => Roster, { nullable: true, description: "What was stored. Null if refused." })
  roster?: Roster;

  @Field(() => [ImportWarning], {
    nullable: true,
    description: "What the reading assumed or left out. Null if refused.",
  })
  warnings?: ImportWarning[];
}

@ArgsType()
export class LinesArgs extends PageArgs {
  @Field(() => Boolean, { nullable: true, description: "Only the legal ones, or only the others." })
  legal?: boolean | null;

  @Field(() => String, {
    nullable: true,
    description: "Only those whose code, driver or one of whose duties is this, in any case.",
  })
  search?: string | null;
}

@InputType({
  description: "A grid as CSV, TSV or xlsx: a row for each line or driver, and a column for each day.",
})
export class ImportRosterInput extends FileSourceInput {
  @Field(() => ID, {
    description: "The roster scenario whose week has the duties, and whose rules judge the lines.",
  })
  rosterScenarioId!: string;

  @Field(() => String, { nullable: true, description: "What to call the roster." })
  name?: string | null;
}

@InputType({ description: "A roster to make its scenario's current one." })
export class RestoreRosterInput {
  @Field(() => ID, { description: "The roster." })
  rosterId!: string;

  @Field(() => ID, {
    nullable: true,
    description: "The scenario's current roster, as you last saw it. Absent if it has none.",
  })
  expectedRosterId?: string | null;
}

@InputType({ description: "Who works a line." })
class LineDriverInput {
  @Field(() => String, { description: "The line's code." })
  line!: string;

  @Field(() => String, { nullable: true, description: "The driver's staff code. Absent: nobody." })
  driver?: string | null;
}

@InputType({ description: "Drivers for some of a roster's lines. The others keep theirs." })
export class AssignDriversInput {
  @Field(() => ID, { description: "The roster." })
  rosterId!: string;

  @Field(() => [LineDriverInput], { description: "A driver may have one line only." })
  drivers!: LineDriverInput[];
}
