import { Args, Field, Float, ID, Int, ObjectType, Root } from "type-graphql";
import type { ImportedTimetable } from "../../formats/imported.js";
import { UPLOAD_HOURS } from "../../planning/imports/uploads.js";
import { hintedPlaces, type Way, waysInUse } from "../../timetable/set-up-hints.js";
import type { Place } from "../../timetable/timetable.js";
import { countTrips } from "../../timetable/timetable-counts.js";
import { connectionOf, type Page, PageArgs, pageOfList } from "../paging.js";
import { Payload } from "../payloads.js";
import { DateScalar } from "../scalars.js";
import { Schedule } from "../schedules/schedule.type.js";
import { FileFormatEnum, ImportWarning } from "../timetables/timetable.type.js";

@ObjectType({ description: "How far an import has come.", simpleResolvers: true })
class ImportProgress {
  @Field(() => String, {
    description: "The file being read or the step being taken; at the end, `done` or `failed`.",
  })
  step!: string;

  @Field(() => Float, { description: "The share of the work behind it, from 0 to 1." })
  fraction!: number;
}

@ObjectType({
  description: `A file sent to \`POST /uploads\`. It is kept for ${UPLOAD_HOURS} hours, and can be imported many times.`,
  simpleResolvers: true,
})
export class Upload {
  @Field(() => ID, { description: "Its id, to pass as `uploadId`." })
  id!: string;

  @Field(() => String, { description: "The file's name." })
  name!: string;

  @Field(() => Int, { description: "Its size in bytes." })
  size!: number;

  @Field(() => ImportProgress, {
    nullable: true,
    description: "Of its latest `importTimetable`; poll it while that runs. Null before the first.",
  })
  progress!: ImportProgress | null;

  @Field(() => String, { description: "Who sent it." })
  createdBy!: string;

  @Field(() => Date, { description: "When it stops being available." })
  expiresAt!: Date;
}

@ObjectType({ description: "A place that an import would make.", simpleResolvers: true })
class PreviewPlace {
  @Field(() => String, { description: "Its code, to name it in the import's options." })
  code!: string;

  @Field(() => String, { description: "Its name." })
  name!: string;

  @Field(() => Float, { nullable: true, description: "Its latitude, in degrees." })
  lat!: number | null;

  @Field(() => Float, { nullable: true, description: "Its longitude, in degrees." })
  lon!: number | null;

  @Field(() => Boolean, { description: "Whether drivers could change here." })
  relief!: boolean;

  @Field(() => Boolean, { description: "Whether it would be a depot." })
  depot!: boolean;

  @Field(() => Boolean, { description: "Whether someone would stay with a vehicle that lays over here." })
  attended!: boolean;

  @Field(() => Boolean, { description: "Whether duties could sign on, sign off and split here." })
  base!: boolean;

  @Field(() => Boolean, { description: "Whether it would have facilities for a break." })
  facilities!: boolean;

  @Field(() => Int, { description: "How many times a trip that is not empty starts or ends here." })
  tripEndCount!: number;

  @Field(() => Boolean, {
    description:
      "Whether it is among the busiest terminals that together let each block change drivers every three hours, as far as any can.",
  })
  suggestedRelief!: boolean;
}

@ObjectType({
  description: "A way between two places that the day needs, and how long it would take.",
  simpleResolvers: true,
})
class PreviewWay {
  @Field(() => PreviewPlace, { description: "One end: the depot, if either is one." })
  from!: PreviewPlace;

  @Field(() => PreviewPlace, { description: "The other." })
  to!: PreviewPlace;

  @Field(() => Int, { description: "How long it takes." })
  seconds!: number;

  @Field(() => Boolean, { description: "Whether that is an estimate. `travelOverrides` corrects it." })
  estimated!: boolean;

  @Field(() => Int, { description: "How many empty trips the import would add on it, in either direction." })
  emptyTripCount!: number;
}

const PreviewWayConnection = connectionOf("PreviewWay", () => PreviewWay);
const PreviewPlaceConnection = connectionOf("PreviewPlace", () => PreviewPlace);

@ObjectType({ description: "What an import would store." })
export class TimetablePreview {
  @Field(() => FileFormatEnum, { description: "What the file is." })
  format!: string;

  @Field(() => [ImportWarning], { description: "What the import would assume or leave out." })
  warnings!: ImportWarning[];

  @Field(() => DateScalar, { nullable: true, description: "The date taken, if the file has dates." })
  serviceDate(@Root() { timetable }: ImportedTimetable): string | null {
    return timetable.serviceDate;
  }

  @Field(() => Int, { description: "How many trips, without the empty ones that the import would add." })
  tripCount(@Root() { timetable }: ImportedTimetable): number {
    return countTrips(timetable);
  }

  @Field(() => Int, { description: "How many blocks, and so vehicles." })
  blockCount(@Root() { timetable }: ImportedTimetable): number {
    return timetable.blocks.length;
  }

  @Field(() => Int, { description: "How many tasks the blocks would be cut into." })
  taskCount(@Root() { timetable }: ImportedTimetable): number {
    return timetable.tasks.length;
  }

  @Field(() => Int, { description: "How many duties the file gives as operated today." })
  operatedDutyCount(@Root() { duties }: ImportedTimetable): number {
    return duties?.length ?? 0;
  }

  @Field(() => PreviewPlaceConnection, {
    description: "The places, from which to choose relief points. The busiest come first.",
  })
  places(@Root() { timetable }: ImportedTimetable, @Args(() => PageArgs) page: PageArgs): Page<Place> {
    return pageOfList(hintedPlaces(timetable), page);
  }

  @Field(() => PreviewWayConnection, {
    description:
      "The ways of added empty trips, and those from a depot or base to a relief point. The longest come first.",
  })
  ways(@Root() { timetable }: ImportedTimetable, @Args(() => PageArgs) page: PageArgs): Page<Way> {
    return pageOfList(waysInUse({ ...timetable, places: hintedPlaces(timetable) }), page);
  }
}

@ObjectType({ description: "The outcome of importing duties: `schedule`, or why there is none." })
export class ImportRunEventsPayload extends Payload {
  @Field(() => Schedule, { nullable: true, description: "The schedule made. Null if refused." })
  schedule?: Schedule;

  @Field(() => [ImportWarning], { nullable: true, description: "What the import assumed or left out." })
  warnings!: ImportWarning[];
}
