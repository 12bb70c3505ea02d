import { Ctx, Field, Int, ObjectType, Root } from "type-graphql";
import type { SavedMapping as SavedMappingRow } from "../../db/generated/client.js";
import type { TablePreview as Preview } from "../../formats/table/preview-table.js";
import { mappingsThatFit } from "../../planning/imports/saved-mappings.js";
import type { Context } from "../context.js";
import { UserError } from "../payloads.js";
import { DateScalar } from "../scalars.js";
import { ImportWarning } from "../timetables/timetable.type.js";
import { RowKindEnum, SavedMapping, TripColumnEnum } from "./mapping.type.js";

@ObjectType({ description: "One column of a trip table.", simpleResolvers: true })
class TableColumn {
  @Field(() => String, { description: "Its header as a mapping names it: `#3` if it has none of its own." })
  header!: string;

  @Field(() => [String], { description: "A few of its cells." })
  samples!: string[];

  @Field(() => TripColumnEnum, { nullable: true, description: "What it is read as. Null if it is not read." })
  column!: string | null;

  @Field(() => TripColumnEnum, {
    nullable: true,
    description: "What its cells look like, if it is not read.",
  })
  suggested!: string | null;
}

@ObjectType({ description: "One word in a trip table's column of kinds.", simpleResolvers: true })
class KindWord {
  @Field(() => String, { description: "The word." })
  word!: string;

  @Field(() => Int, { description: "How many rows have it." })
  rowCount!: number;

  @Field(() => RowKindEnum, { nullable: true, description: "What it is read as. Null if it is unknown." })
  kind!: string | null;
}

@ObjectType({ description: "How a trip table would be read, whether or not it can be." })
export class TablePreview {
  @Field(() => [String], { description: "A workbook's sheets that are not empty." })
  sheets!: string[];

  @Field(() => String, { nullable: true, description: "The sheet that was read. Null for a text file." })
  sheet!: string | null;

  @Field(() => Int, { nullable: true, description: "The header's row, from 1. Null if it has no header." })
  headerRow!: number | null;

  @Field(() => [TableColumn], { description: "Its first 100 columns." })
  columns!: TableColumn[];

  @Field(() => [KindWord], { description: "The first 100 words in its column of kinds." })
  kinds!: KindWord[];

  @Field(() => [String], { description: "Its day types, to choose `dayTypes` from." })
  dayTypes!: string[];

  @Field(() => [DateScalar], { description: "Its first 400 dates, to choose `serviceDate` from." })
  dates!: string[];

  @Field(() => Int, { nullable: true, description: "How many trips were read. Null while it has problems." })
  tripCount!: number | null;

  @Field(() => [UserError], { description: "Why its rows cannot be read with this mapping." })
  problems!: UserError[];

  @Field(() => [ImportWarning], { description: "What reading its rows assumed or left out." })
  warnings!: ImportWarning[];

  @Field(() => [SavedMapping], {
    description: "The saved mappings whose headers it has. The last saved comes first.",
  })
  savedMappings(@Root() preview: Preview, @Ctx() { db }: Context): Promise<SavedMappingRow[]> {
    return mappingsThatFit(db, preview);
  }
}
