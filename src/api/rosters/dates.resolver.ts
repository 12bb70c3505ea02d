import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, Resolver, Root } from "type-graphql";
import type { Roster as RosterRow } from "../../db/generated/client.js";
import type { RosterFormat } from "../../formats/roster/export-roster.js";
import { rosterOnDates } from "../../planning/rosters/dates.js";
import type { UnrolledRoster as Unrolled } from "../../roster/unroll.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { describedEnum } from "../described-enum.js";
import { rosterUrl } from "../downloads/roster-files.js";
import { FieldCost } from "../field-costs.js";
import { RosterDatesInput, UnrolledRoster } from "./dates.type.js";
import { Roster } from "./roster.type.js";

const RosterFileEnum = describedEnum<RosterFormat>(
  "RosterFile",
  "A file that a roster can be downloaded as.",
  {
    GRID_CSV: "A row for each line and a column for each weekday, which `importRoster` reads back.",
    GRID_XLSX: "The same as a workbook, with pay and violations.",
    DUTIES_CSV: "Its week as a duty table, which `importWeek` reads back.",
    MONTH_XLSX: "A row for each driver and a column for each date.",
    MONTH_HTML: "The same as a page to print.",
    DRIVER_SHEETS: "A page that prints each driver's own dates.",
    TODS: "`employee_run_dates.txt`.",
  },
);

@ArgsType()
class RosterFileArgs extends LanguageArgs {
  @Field(() => RosterFileEnum, { description: "Which file." })
  file!: RosterFormat;

  @Field(() => RosterDatesInput, {
    nullable: true,
    description: "Needed by the files that show dates.",
  })
  dates?: RosterDatesInput | null;
}

@Resolver(() => Roster)
export class RosterDatesResolver {
  @FieldResolver(() => UnrolledRoster, {
    complexity: FieldCost.WHOLE_SCHEDULE,
    description: "Who works what on each date of a period. A holiday can break a rule that every line keeps.",
  })
  unrolled(
    @Root() { id }: RosterRow,
    @Arg("dates", () => RosterDatesInput, { description: "The period and its holidays." })
    dates: RosterDatesInput,
    @Ctx() { db }: Context,
  ): Promise<Unrolled> {
    return rosterOnDates(db, id, dates);
  }

  @FieldResolver(() => String, {
    description:
      "Where to download it as a file. The URL is relative to the server, and needs the same Authorization header as this request.",
  })
  downloadUrl(
    @Root() { id }: RosterRow,
    @Args(() => RosterFileArgs) { file, language, dates }: RosterFileArgs,
  ): string {
    return rosterUrl(id, file, language, dates);
  }
}
