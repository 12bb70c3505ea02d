import { Field, ID, InputType, Int } from "type-graphql";
import { DateScalar } from "../scalars.js";
import { FileInput, ImportOptionsInput } from "./import-options.input.js";

@InputType({ description: "A file, given in one of two ways." })
export abstract class FileSourceInput {
  @Field(() => FileInput, { nullable: true, description: "The file itself. Give this or `uploadId`." })
  file?: FileInput | null;

  @Field(() => ID, {
    nullable: true,
    description: "The `id` that `POST /uploads` answered with. Give this or `file`.",
  })
  uploadId?: string | null;
}

@InputType({
  description: "A GTFS zip, a trip table as CSV, TSV or xlsx, or a benchmark file, and how to read it.",
})
export class TimetableFileInput extends FileSourceInput {
  @Field(() => DateScalar, {
    nullable: true,
    description: "The date to take from a feed or a table of several. Absent: its busiest.",
  })
  serviceDate?: string | null;

  @Field(() => ImportOptionsInput, {
    nullable: true,
    description: "Depots, relief points, filters and the like.",
  })
  options?: ImportOptionsInput | null;

  @Field(() => ID, {
    nullable: true,
    description:
      "A timetable to make a new version of. Its options hold where none is given, and null clears one. Without `file` or `uploadId`, so do its file and date.",
  })
  basedOnId?: string | null;
}

@InputType({ description: "A file to store as a timetable." })
export class ImportTimetableInput extends TimetableFileInput {
  @Field(() => String, { description: "What to call the timetable." })
  name!: string;
}

@InputType({
  description:
    "Duties to store as a schedule: TODS, ODS 1.0, `runcut.txt`, or a table such as a schedule's own xlsx or CSV.",
})
export class ImportRunEventsInput extends FileSourceInput {
  @Field(() => ID, {
    description: "The scenario whose timetable has the trips, and whose rules judge the duties.",
  })
  scenarioId!: string;

  @Field(() => String, { nullable: true, description: "What to call the schedule." })
  name?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The workbook's sheet of duties. Absent: the first that has them.",
  })
  sheet?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: "Refuse with `CONFLICT` unless this is still the scenario's `version`.",
  })
  expectedVersion?: number | null;
}
