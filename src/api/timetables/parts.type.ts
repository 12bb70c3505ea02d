// These resolve from a TimetableIndex, whose objects already point at each other.
import { Field, Float, ID, Int, ObjectType, registerEnumType } from "type-graphql";
import { TripKind } from "../../db/generated/enums.js";
import { connectionOf } from "../paging.js";

registerEnumType(TripKind, {
  name: "TripKind",
  description: "Why a vehicle moves, or what else its driver does.",
  valuesConfig: {
    REVENUE: { description: "With passengers." },
    DEADHEAD: { description: "Empty, between two places." },
    PULL_OUT: { description: "Empty, from the depot." },
    PULL_IN: { description: "Empty, to the depot." },
    ON_DEMAND: {
      description: "At the wheel with no fixed route, as in run-as-directed time. It counts as driving.",
    },
    OTHER_WORK: {
      description: "Paid work that is neither driving nor a break, such as an inspection or standby.",
    },
  },
});

export { TripKind };

export const TIME_UNIT = "in seconds from the start of the service day. It may pass 24:00 or be negative.";

@ObjectType({ description: "A stop, terminal or depot.", simpleResolvers: true })
export class Place {
  @Field(() => ID, { description: "Unique among all timetables." })
  id!: string;

  @Field(() => String, {
    description: "Unique in its timetable. Empty for the one place of a file that names none.",
  })
  code!: string;

  @Field(() => String, { description: "What people call it." })
  name!: string;

  @Field(() => Float, { nullable: true, description: "Latitude, in degrees." })
  lat!: number | null;

  @Field(() => Float, { nullable: true, description: "Longitude, in degrees." })
  lon!: number | null;

  @Field(() => Boolean, { description: "Whether drivers may change here." })
  relief!: boolean;

  @Field(() => Boolean, { description: "Whether vehicles are kept here." })
  depot!: boolean;

  @Field(() => Boolean, { description: "Whether someone must stay with a vehicle that lays over here." })
  attended!: boolean;

  @Field(() => Boolean, {
    description: "Whether duties may sign on, sign off and split here, under rules that ask for a base.",
  })
  base!: boolean;

  @Field(() => Boolean, {
    description: "Whether a break may be taken here, under rules that ask for facilities.",
  })
  facilities!: boolean;

  @Field(() => Int, {
    nullable: true,
    description: "Its own sign-on time, for rules that say `fromTimetable`.",
  })
  signOnSeconds!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "Its own sign-off time, for rules that say `fromTimetable`.",
  })
  signOffSeconds!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "Its own changeover time, for rules that say `fromTimetable`.",
  })
  changeoverSeconds!: number | null;
}

@ObjectType({ description: "The trips that one vehicle makes, in order.", simpleResolvers: true })
export class Block {
  @Field(() => ID, { description: "Unique among all timetables." })
  id!: string;

  @Field(() => String, { description: "Unique in its timetable." })
  code!: string;

  @Field(() => String, { nullable: true, description: "The code of the depot that its vehicle belongs to." })
  depotCode!: string | null;

  @Field(() => Place, { nullable: true, description: "That depot, if it is one of the timetable's places." })
  depot!: Place | null;

  @Field(() => String, {
    nullable: true,
    description: "The kind of vehicle or mode, such as `bus` or `tram`.",
  })
  vehicleKind!: string | null;

  @Field(() => Boolean, {
    description: "Whether the import made it up, by chaining trips that had no block.",
  })
  generated!: boolean;

  @Field(() => [Trip], { description: "Its trips, in order of time." })
  trips!: Trip[];

  @Field(() => [Task], { description: "The tasks it was cut into, in order of time." })
  tasks!: Task[];
}

@ObjectType({ description: "Something that starts at one place and time, and ends at another." })
abstract class Movement {
  @Field(() => Place, { simple: true, description: "Where it starts." })
  from!: Place;

  @Field(() => Place, { simple: true, description: "Where it ends." })
  to!: Place;

  @Field(() => Int, { simple: true, description: `When it starts, ${TIME_UNIT}` })
  start!: number;

  @Field(() => Int, { simple: true, description: `When it ends, ${TIME_UNIT}` })
  end!: number;
}

@ObjectType({ description: "One vehicle movement, or one stretch of other work.", simpleResolvers: true })
export class Trip extends Movement {
  @Field(() => ID, { description: "Unique among all timetables." })
  id!: string;

  @Field(() => String, { description: "The trip's id in the source. Unique in its timetable." })
  code!: string;

  @Field(() => Block, { description: "The block it belongs to." })
  block!: Block;

  @Field(() => String, { nullable: true, description: "The route it serves." })
  route!: string | null;

  @Field(() => TripKind, { description: "Why the vehicle moves, or what else its driver does." })
  kind!: TripKind;

  @Field(() => Boolean, { description: "Whether the import made it up, as it does a missing pull-out." })
  generated!: boolean;

  @Field(() => Boolean, { description: "Whether the import made it up and estimated how long it takes." })
  estimated!: boolean;
}

@ObjectType({
  description: "A trip, or the part of one on one side of a mid-trip relief.",
  simpleResolvers: true,
})
export class Leg extends Movement {
  @Field(() => Trip, { description: "The trip it is all or part of." })
  trip!: Trip;
}

@ObjectType({
  description:
    "The smallest thing given to a driver: a block's work from one relief opportunity to the next.",
  simpleResolvers: true,
})
export class Task extends Movement {
  @Field(() => ID, { description: "Unique among all timetables." })
  id!: string;

  @Field(() => String, {
    description: "Unique in its timetable. A task of one trip has the trip's id from the file.",
  })
  code!: string;

  @Field(() => Block, { description: "The block it was cut from." })
  block!: Block;

  @Field(() => [Leg], {
    description: "Its driving and other work, in order. The rest of it is spent attending the vehicle.",
  })
  legs!: Leg[];

  @Field(() => [Trip], { description: "The trips it drives all or part of, in order." })
  trips!: Trip[];
}

@ObjectType({
  description: "How long a driver takes between two places, without a vehicle.",
  simpleResolvers: true,
})
class TravelTime {
  @Field(() => Place, { description: "Where the driver starts." })
  from!: Place;

  @Field(() => Place, { description: "Where the driver arrives." })
  to!: Place;

  @Field(() => Int, {
    description: "How long it takes. The way back takes as long, unless it is listed too.",
  })
  seconds!: number;
}

export const PlaceConnection = connectionOf("Place", () => Place);
export const BlockConnection = connectionOf("Block", () => Block);
export const TripConnection = connectionOf("Trip", () => Trip);
export const TaskConnection = connectionOf("Task", () => Task);
export const TravelTimeConnection = connectionOf("TravelTime", () => TravelTime);
