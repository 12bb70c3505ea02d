import { Field, ID, InputType, ObjectType, Root, registerEnumType } from "type-graphql";
import type { SavedMapping as SavedMappingRow } from "../../db/generated/client.js";
import type { Activity } from "../../formats/activities.js";
import type { DateOrder, TableMapping as Mapping, TimeFormat } from "../../formats/table/mapping.js";
import type { TripColumn } from "../../formats/table/shapes.js";
import { mappingIn } from "../../planning/imports/saved-mappings.js";
import { describedEnum } from "../described-enum.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";

const COLUMNS: Record<TripColumn, string> = {
  id: "The trip's code.",
  block: "The vehicle.",
  duty: "Who drives it today.",
  kind: "A word that says what the row is.",
  route: "The route's label.",
  from: "The place where it starts.",
  to: "The place where it ends.",
  start: "When it starts.",
  end: "When it ends.",
  duration: "How long it takes, where there is no end.",
  depot: "The block's depot.",
  vehicleKind: "The kind of vehicle.",
  date: "The service date, in a table of several.",
  dayType: "The day type, in a table of several.",
  dayOffset: "The days to add to its times.",
  endDayOffset: "The days to add to its end, where they differ.",
  reliefTime: "When drivers change in the middle of it.",
  reliefPlace: "Where they change.",
  reliefDuty: "Who drives on from there.",
};

const constantName = (column: string): string => column.replace(/[A-Z]/g, "_$&").toUpperCase();

export const TripColumnEnum = Object.fromEntries(
  Object.keys(COLUMNS).map((column) => [constantName(column), column]),
);

registerEnumType(TripColumnEnum, {
  name: "TripColumn",
  description: "What a column of a trip table holds.",
  valuesConfig: Object.fromEntries(
    Object.entries(COLUMNS).map(([column, description]) => [constantName(column), { description }]),
  ),
});

export const RowKindEnum = describedEnum<Activity>("RowKind", "What a row of a trip table stands for.", {
  REVENUE: "A trip with passengers.",
  DEADHEAD: "An empty trip between two others.",
  PULL_OUT: "An empty trip from the depot.",
  PULL_IN: "An empty trip to the depot.",
  ON_DEMAND: "Time at the wheel with no timetable.",
  OTHER_WORK: "Work that is not driving, such as standby or an inspection.",
  SIGN_ON_OFF: "Signing on or off. It makes no trip, as the rule set gives its time.",
  LAYOVER: "A wait with the vehicle. It makes no trip.",
  BREAK: "A break. It makes no trip, as the rule set decides which gaps count.",
  TRAVEL: "A driver's way between places. It makes a deadhead if it names a block.",
  LEFT_OUT: "Nothing: the row is skipped, with a warning.",
});

const TimeFormatEnum = describedEnum<TimeFormat>(
  "TimeFormat",
  "What a time written as a bare number counts.",
  {
    CLOCK: "Hours and minutes: 530 and 5.30 are 05:30.",
    HOURS: "Hours since midnight: 5.5 is 05:30.",
    MINUTES: "Minutes since midnight.",
    SECONDS: "Seconds since midnight.",
    DAYS: "A fraction of a day, as spreadsheets store times.",
  },
);

const DateOrderEnum = describedEnum<DateOrder>("DateOrder", "How to read a date such as 03/04/2027.", {
  DAY_FIRST: "3 April.",
  MONTH_FIRST: "4 March.",
});

@ObjectType({ description: "Where a table has one column.", simpleResolvers: true })
@InputType("ColumnMappingInput", { description: "Where a table has one column." })
class ColumnMapping {
  @Field(() => TripColumnEnum, { description: "What it holds." })
  column!: TripColumn;

  @Field(() => [String], {
    description:
      "Its header, or `#3` for the third column. The cells of several are joined. None leaves it unread.",
  })
  headers!: string[];
}

@ObjectType({ description: "What one word in a table's column of kinds means.", simpleResolvers: true })
@InputType("KindMappingInput", { description: "What one word in a table's column of kinds means." })
class KindMapping {
  @Field(() => String, { description: "The word, in any case." })
  word!: string;

  @Field(() => RowKindEnum, { description: "What its rows stand for." })
  kind!: Activity;
}

const MAPPING = "How to read one operator's trip table. What it leaves unsaid is recognised as usual.";

@ObjectType({ description: MAPPING, simpleResolvers: true })
@InputType("TableMappingInput", { description: MAPPING })
export class TableMapping {
  @Field(() => [ColumnMapping], { nullable: true, description: "Which header holds what." })
  columns?: ColumnMapping[] | null;

  @Field(() => [KindMapping], { nullable: true, description: "What the table's own kind words mean." })
  kinds?: KindMapping[] | null;

  @Field(() => TimeFormatEnum, { nullable: true, description: "For times that have several readings." })
  timeFormat?: TimeFormat | null;

  @Field(() => DateOrderEnum, { nullable: true, description: "For dates that have two readings." })
  dateOrder?: DateOrder | null;
}

@ObjectType({ description: "A mapping kept under a name, for the next table from the same source." })
export class SavedMapping {
  @Field(() => ID, { description: "Its id, to pass as `mappingId`." })
  id!: string;

  @Field(() => String, { description: "What planners call it. No two have the same name." })
  name!: string;

  @Field(() => String, { description: "Who saved it last." })
  savedBy!: string;

  @Field(() => Date, { description: "When it was last saved." })
  savedAt!: Date;

  @Field(() => TableMapping, { description: "What it says." })
  mapping(@Root() row: SavedMappingRow): Mapping {
    return mappingIn(row);
  }
}

@InputType({ description: "A mapping to keep." })
export class SaveMappingInput {
  @Field(() => String, { description: "What to call it. One of the same name is replaced." })
  name!: string;

  @Field(() => TableMapping, { description: "What it says." })
  mapping!: TableMapping;
}

export const SavedMappingConnection = connectionOf("SavedMapping", () => SavedMapping);
export const SaveMappingPayload = payloadOf("SaveMappingPayload", "savedMapping", () => SavedMapping);
