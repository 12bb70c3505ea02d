import { Field, Float, InputType, Int } from "type-graphql";
import { DEFAULT_TRAVEL_SPEED_KPH } from "../../timetable/draft.js";
import { DateScalar } from "../scalars.js";
import { TIME_UNIT, TripKind } from "./parts.type.js";

@InputType({ description: "A stop, terminal or depot." })
class PlaceInput {
  @Field(() => String, { description: "What trips call it. Unique in the timetable." })
  code!: string;

  @Field(() => String, { nullable: true, description: "What people call it. Absent: its code." })
  name?: string | null;

  @Field(() => Float, { nullable: true, description: "Latitude, in degrees." })
  lat?: number | null;

  @Field(() => Float, { nullable: true, description: "Longitude, in degrees." })
  lon?: number | null;

  @Field(() => Boolean, { nullable: true, description: "Whether drivers may change here. Absent: true." })
  relief?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: "Whether vehicles are kept here. Absent: false." })
  depot?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether someone must stay with a vehicle that lays over here. Absent: false.",
  })
  attended?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Whether duties may sign on, sign off and split here, under rules that ask for a base. Absent: false.",
  })
  base?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Whether a break may be taken here, under rules that ask for facilities. Absent: false.",
  })
  facilities?: boolean | null;

  @Field(() => Int, {
    nullable: true,
    description: "Its own sign-on time, for rules that say `fromTimetable`.",
  })
  signOnSeconds?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "Its own sign-off time, for rules that say `fromTimetable`.",
  })
  signOffSeconds?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "Its own changeover time, for rules that say `fromTimetable`.",
  })
  changeoverSeconds?: number | null;
}

@InputType({ description: "What there is to say of a block, beyond its trips." })
class BlockInput {
  @Field(() => String, { description: "The code that its trips give as `block`." })
  code!: string;

  @Field(() => String, { nullable: true, description: "The code of the depot that its vehicle belongs to." })
  depot?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The kind of vehicle or mode, such as `bus` or `tram`.",
  })
  vehicleKind?: string | null;
}

@InputType({ description: "A point in the middle of a trip where drivers may change." })
class MidTripReliefInput {
  @Field(() => String, { description: "The place's code." })
  place!: string;

  @Field(() => Int, { description: `When the trip is there, ${TIME_UNIT}` })
  time!: number;

  @Field(() => String, { nullable: true, description: "The duty that drives on from here today." })
  duty?: string | null;
}

@InputType({ description: "One vehicle movement, or one stretch of other work." })
class TripInput {
  @Field(() => String, {
    nullable: true,
    description: "Unique in the timetable. Absent: its position, from 1.",
  })
  code?: string | null;

  @Field(() => String, { nullable: true, description: "Its block's code. Absent: it is a block of its own." })
  block?: string | null;

  @Field(() => String, { nullable: true, description: "The route it serves." })
  route?: string | null;

  @Field(() => TripKind, {
    nullable: true,
    description: "Why the vehicle moves, or what else its driver does. Absent: `REVENUE`.",
  })
  kind?: TripKind | null;

  @Field(() => String, {
    nullable: true,
    description: "The code of the place where it starts. Leave it out of every trip if places do not matter.",
  })
  from?: string | null;

  @Field(() => String, { nullable: true, description: "The code of the place where it ends." })
  to?: string | null;

  @Field(() => Int, { description: `When it starts, ${TIME_UNIT}` })
  start!: number;

  @Field(() => Int, { description: `When it ends, ${TIME_UNIT}` })
  end!: number;

  @Field(() => [MidTripReliefInput], {
    nullable: true,
    description: "Where drivers may change on the way, in order.",
  })
  reliefs?: MidTripReliefInput[] | null;

  @Field(() => String, {
    nullable: true,
    description: "The duty that drives it today. `importSchedule` without `duties` takes these.",
  })
  duty?: string | null;
}

@InputType({ description: "How long a driver takes between two places, without a vehicle." })
class TravelTimeInput {
  @Field(() => String, { description: "The code of the place where the driver starts." })
  from!: string;

  @Field(() => String, { description: "The code of the place where the driver arrives." })
  to!: string;

  @Field(() => Int, {
    description: "How long it takes. The way back takes as long, unless it is listed too.",
  })
  seconds!: number;
}

@InputType({ description: "A timetable as typed data." })
export class CreateTimetableInput {
  @Field(() => String, { description: "What to call it." })
  name!: string;

  @Field(() => DateScalar, { nullable: true, description: "The date it stands for." })
  serviceDate?: string | null;

  @Field(() => [PlaceInput], {
    nullable: true,
    description: "Absent: every place that a trip names, as a relief point.",
  })
  places?: PlaceInput[] | null;

  @Field(() => [TripInput], { description: "Every vehicle movement, in any order." })
  trips!: TripInput[];

  @Field(() => [BlockInput], {
    nullable: true,
    description: "Only blocks that have a depot or a kind of vehicle need be listed.",
  })
  blocks?: BlockInput[] | null;

  @Field(() => [TravelTimeInput], { nullable: true, description: "Travel times between relief points." })
  travelTimes?: TravelTimeInput[] | null;

  @Field(() => Float, {
    nullable: true,
    description: `The straight-line speed that estimates other travel between places with positions. Absent: ${DEFAULT_TRAVEL_SPEED_KPH}.`,
  })
  travelSpeedKph?: number | null;
}
