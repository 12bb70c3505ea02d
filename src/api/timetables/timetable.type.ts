import { Args, Field, Float, ID, Int, ObjectType, Root } from "type-graphql";
import type { FileFormat } from "../../formats/imported.js";
import { messageIn, type Worded } from "../../timetable/phrase.js";
import { LanguageArgs } from "../compliance/enums.js";
import { describedEnum } from "../described-enum.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { DateScalar } from "../scalars.js";

export const FileFormatEnum = describedEnum<FileFormat>(
  "FileFormat",
  "A kind of file that holds a timetable.",
  {
    GTFS: "A GTFS feed, as a zip.",
    TRIP_TABLE: "A table with a row for each trip: CSV, TSV or xlsx.",
    MARINGA: "The text format of the Maringá benchmark days.",
    AUSTRIA: "The JSON format of the Austrian benchmark days.",
  },
);

@ObjectType({ description: "Something an import assumed or left out." })
export class ImportWarning {
  @Field(() => String, { description: "A stable name for the kind of warning." })
  code!: string;

  // A method named as the root's own property would be hidden by it.
  @Field(() => String, { name: "message", description: "What was assumed or left out, in a sentence." })
  sentence(@Root() warning: Worded, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return messageIn(warning, language);
  }
}

@ObjectType({ description: "A change of the clocks during the service day.", simpleResolvers: true })
export class ClockChange {
  @Field(() => Int, { description: "When, in seconds from the start of the service day." })
  at!: number;

  @Field(() => Int, { description: "Seconds to add to an earlier time to get the wall clock." })
  offsetBefore!: number;

  @Field(() => Int, { description: "Seconds to add to a later time to get the wall clock." })
  offsetAfter!: number;
}

@ObjectType({
  description: "One service day: places, trips, blocks and travel times. Its contents never change.",
  simpleResolvers: true,
})
export class Timetable {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What planners call it." })
  name!: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: "The date it was taken from, if the source has dates.",
  })
  serviceDate!: Date | null;

  @Field(() => FileFormatEnum, {
    nullable: true,
    description: "What it was read from. Null for typed input.",
  })
  format!: FileFormat | null;

  @Field(() => String, { nullable: true, description: "The name of the file it was read from." })
  fileName!: string | null;

  @Field(() => Int, { description: "How many places it has." })
  placeCount!: number;

  @Field(() => Int, { description: "How many blocks it has, and so how many vehicles it needs." })
  blockCount!: number;

  @Field(() => Int, { description: "How many trips it has, without the empty ones that the import made up." })
  tripCount!: number;

  @Field(() => Int, { description: "How many tasks its blocks were cut into." })
  taskCount!: number;

  @Field(() => Int, {
    description:
      "How many duties its source gave as operated today. `importSchedule` without `duties` takes them.",
  })
  operatedDutyCount!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "The straight-line speed that estimates travel between places with no listed time. Null where a feed's own running times do, or no place has a position.",
  })
  travelSpeedKph!: number | null;

  @Field(() => ClockChange, { nullable: true, description: "Set on a day when the clocks change." })
  clockChange!: ClockChange | null;

  @Field(() => [ImportWarning], { description: "What the import assumed or left out." })
  warnings!: ImportWarning[];

  @Field(() => Boolean, { description: "Whether it is part of the made-up sample network." })
  sample!: boolean;

  @Field(() => String, { description: "Who imported it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it was imported." })
  createdAt!: Date;

  @Field(() => Date, { nullable: true, description: "When it was archived. Null unless it is." })
  archivedAt!: Date | null;
}

export const TimetableConnection = connectionOf("Timetable", () => Timetable);
export const TimetablePayload = payloadOf("TimetablePayload", "timetable", () => Timetable);
export const ImportTimetablePayload = payloadOf("ImportTimetablePayload", "timetable", () => Timetable);
