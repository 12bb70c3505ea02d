import { Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import {
  DEFAULT_GROUPING_METRES,
  DEFAULT_MAX_DEADHEAD_MINUTES,
  DEFAULT_MIN_LAYOVER_MINUTES,
  DEFAULT_OVERLAP_TOLERANCE_MINUTES,
  DEFAULT_PARK_AFTER_MINUTES,
  type OverlapPolicy,
} from "../../formats/import-options.js";
import { describedEnum } from "../described-enum.js";
import { TableMapping } from "./mapping.type.js";

const OverlapPolicyEnum = describedEnum<OverlapPolicy>(
  "OverlapPolicy",
  "What to do with a block whose trips overlap.",
  {
    REFUSE: "Refuse the file, naming each such trip.",
    SPLIT: "Spread the block over as few vehicles as hold its trips, and warn of each.",
  },
);

@ObjectType("SideFile", {
  description: "A file that was given as an option of an import.",
  simpleResolvers: true,
})
@InputType({ description: "A file sent within the request. Send a large one to `POST /uploads` instead." })
export class FileInput {
  @Field(() => String, { description: "Its name, for messages. The format is recognised from the content." })
  name!: string;

  @Field(() => String, { description: "Its bytes, in base64." })
  base64!: string;
}

@ObjectType("GivenDepot", { description: "A depot that an import was given.", simpleResolvers: true })
@InputType({ description: "A depot: a stop or place that the file has, or a new one at a position." })
class DepotInput {
  @Field(() => String, { description: "The stop's or place's id or name, or the new depot's code." })
  code!: string;

  @Field(() => String, { nullable: true, description: "A new depot's name." })
  name?: string;

  @Field(() => Float, { nullable: true, description: "A new depot's latitude, in degrees." })
  lat?: number;

  @Field(() => Float, { nullable: true, description: "A new depot's longitude, in degrees." })
  lon?: number;
}

@ObjectType("TravelOverride", {
  description: "A travel time that an import was given.",
  simpleResolvers: true,
})
@InputType({ description: "A known travel time. It holds both ways unless the other way is given too." })
class TravelOverrideInput {
  @Field(() => String, { description: "A stop's or place's id or name." })
  from!: string;

  @Field(() => String, { description: "Another stop's or place's id or name." })
  to!: string;

  @Field(() => Float, { description: "How long the way takes." })
  minutes!: number;
}

@ObjectType({ description: "The options that a file was read with. Null is an option left absent." })
@InputType("SharedImportOptions", { description: "The options that are read back as they were given." })
export class ImportOptions {
  @Field(() => FileInput, {
    nullable: true,
    description:
      "A table of `id`, `name`, `lat`, `lon`, `relief`, `depot`, `attended`, `base` and `facilities`.",
  })
  places?: FileInput | null;

  @Field(() => FileInput, { nullable: true, description: "A table of `from`, `to` and `minutes`." })
  travelTimes?: FileInput | null;

  @Field(() => FileInput, {
    nullable: true,
    description:
      "Today's duties, as TODS, ODS 1.0 or `runcut.txt`, bare or zipped. Blocks are cut wherever they change drivers.",
  })
  runEvents?: FileInput | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether to leave out the trips that no duty drives today. Absent: they stay.",
  })
  onlyCrewed?: boolean | null;

  @Field(() => [DepotInput], {
    nullable: true,
    description: "Each block gets a pull-out from, and a pull-in to, the nearest of these.",
  })
  depots?: DepotInput[] | null;

  @Field(() => [String], {
    nullable: true,
    description:
      "The only stops or places, besides depots, where drivers may change. Absent: wherever a trip ends.",
  })
  reliefPoints?: string[] | null;

  @Field(() => [String], {
    nullable: true,
    description: "Stops or places where duties may sign on, sign off and split.",
  })
  bases?: string[] | null;

  @Field(() => [String], { nullable: true, description: "Stops or places with facilities for a break." })
  breakPlaces?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether drivers may change where a feed's trip passes a relief point. Absent: they may.",
  })
  midTripRelief?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Whether a driver stays with the vehicle in a layover. Absent: yes for a feed; for a table, as its places say.",
  })
  attendLayovers?: boolean | null;

  @Field(() => [String], { nullable: true, description: "Stops or places where a vehicle may be left." })
  unattendedPlaces?: string[] | null;

  @Field(() => Float, {
    nullable: true,
    description: `In a longer layover the vehicle is parked, or goes to its depot. Absent: ${DEFAULT_PARK_AFTER_MINUTES}, but never in a table with its own blocks.`,
  })
  parkAfterMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The straight-line speed that estimates travel. Absent: the file's own running times do.",
  })
  travelSpeedKph?: number | null;

  @Field(() => [TravelOverrideInput], {
    nullable: true,
    description: "Times that overrule both the estimates and `travelTimes`.",
  })
  travelOverrides?: TravelOverrideInput[] | null;

  @Field(() => OverlapPolicyEnum, {
    nullable: true,
    description: "Absent: `SPLIT` for a feed, `REFUSE` for any other file.",
  })
  overlaps?: OverlapPolicy | null;

  @Field(() => Float, {
    nullable: true,
    description: `A trip that overlaps its block's next by no more than this ends early. Absent: ${DEFAULT_OVERLAP_TOLERANCE_MINUTES} where blocks are split, else 0.`,
  })
  overlapToleranceMinutes?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether trips with no block may join the file's own blocks. Absent: only in a feed.",
  })
  joinBlocks?: boolean | null;

  @Field(() => Float, {
    nullable: true,
    description: `The least wait between two trips chained onto one vehicle. Absent: ${DEFAULT_MIN_LAYOVER_MINUTES}.`,
  })
  minLayoverMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: `The longest deadhead between two trips chained onto one vehicle. Absent: ${DEFAULT_MAX_DEADHEAD_MINUTES}.`,
  })
  maxDeadheadMinutes?: number | null;

  @Field(() => [Int], { nullable: true, description: "Only a feed's routes of these GTFS types. 3 is bus." })
  routeTypes?: number[] | null;

  @Field(() => [String], { nullable: true, description: "Only these routes of a feed, by id or short name." })
  routes?: string[] | null;

  @Field(() => [String], { nullable: true, description: "Only these agencies of a feed, by id or name." })
  agencies?: string[] | null;

  @Field(() => Float, {
    nullable: true,
    description: `A feed's stops this close together are one place. Absent: ${DEFAULT_GROUPING_METRES}.`,
  })
  groupingMetres?: number | null;

  @Field(() => String, {
    nullable: true,
    description: "The workbook's sheet of trips. Absent: the first that has them.",
  })
  sheet?: string | null;

  @Field(() => [String], {
    nullable: true,
    description:
      "The day types to take from a table of several. Absent: those of `serviceDate`, else the busiest.",
  })
  dayTypes?: string[] | null;

  @Field(() => TableMapping, {
    nullable: true,
    description: "How to read a table's columns and kind words. `previewTable` shows what it needs.",
  })
  mapping?: TableMapping | null;

  @Field(() => String, {
    nullable: true,
    description: "The encoding of text with no byte-order mark. Absent: UTF-8, or failing that Windows-1252.",
  })
  encoding?: string | null;
}

@InputType({
  description: "What a file leaves unsaid. Each default that is used is named in the timetable's `warnings`.",
})
export class ImportOptionsInput extends ImportOptions {
  @Field(() => ID, {
    nullable: true,
    description: "A saved mapping. `mapping` overrules it, entry by entry.",
  })
  mappingId?: string | null;
}
