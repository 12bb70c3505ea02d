import { Args, ArgsType, Field, InputType, ObjectType, Root } from "type-graphql";
import type * as unrolled from "../../roster/unroll.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { connectionOf, type Page, PageArgs, pageOfList } from "../paging.js";
import { PeriodArgs, WeekdayEnum } from "../savings/savings.input.js";
import { DateScalar } from "../scalars.js";
import { RosterCheck } from "./line.type.js";

@InputType({ description: "A date that does not run its own weekday's duties." })
class RosterHolidayInput {
  @Field(() => DateScalar, { description: "The date." })
  date!: string;

  @Field(() => String, { nullable: true, description: "What it is called." })
  name?: string | null;

  @Field(() => WeekdayEnum, {
    nullable: true,
    description: "The weekday whose duties it runs. Absent: `holidaysRunAs`.",
  })
  runsAs?: Weekday | null;

  @Field(() => Boolean, { nullable: true, description: "Nothing runs on it." })
  noService?: boolean | null;
}

@InputType({ description: "A period, as a month, a year, or `from` and `to`, with its holidays." })
export class RosterDatesInput extends PeriodArgs {
  @Field(() => DateScalar, {
    nullable: true,
    description:
      "A date in the week in which each driver of a rotation works their own line. Absent: the period's first. Give the same one for each month.",
  })
  firstWeek?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Whose public holidays to take, such as `BR` or `BR-SP`.",
  })
  holidayRegion?: string | null;

  @Field(() => WeekdayEnum, {
    nullable: true,
    description: "The weekday whose duties a holiday runs. Absent: Sunday.",
  })
  holidaysRunAs?: Weekday | null;

  @Field(() => [RosterHolidayInput], {
    nullable: true,
    description: "More holidays. Each replaces the region's on its date.",
  })
  holidays?: RosterHolidayInput[] | null;
}

@ObjectType({ description: "One date of an unrolled roster." })
class RosterDate {
  @Field(() => DateScalar, { description: "The date." })
  date!: string;

  @Field(() => String, { nullable: true, description: "Its name, which may be empty, if it is a holiday." })
  holiday!: string | null;

  @Field(() => WeekdayEnum, {
    name: "runsAs",
    nullable: true,
    description: "The weekday whose duties it runs. Null without service.",
  })
  weekdayRun(@Root() { runsAs }: unrolled.UnrolledDate): Weekday | null {
    return runsAs === null ? null : WEEKDAYS[runsAs];
  }
}

@ObjectType({ description: "A roster rule that a driver's dates break." })
class DatedViolation extends RosterCheck {
  @Field(() => DateScalar, { description: "The first date that it speaks of." })
  from!: string;

  @Field(() => DateScalar, { description: "The last." })
  to!: string;
}

@ObjectType({ description: "What one driver works on each date.", simpleResolvers: true })
class DriverDates {
  @Field(() => String, { description: "The staff code, or the line's code where it has no driver." })
  driver!: string;

  @Field(() => String, { description: "The code of the driver's line. In a rotation, that of `firstWeek`." })
  line!: string;

  @Field(() => [String], {
    nullable: "items",
    description: "For each date, a duty's code, or null for a day off.",
  })
  duties!: (string | null)[];

  @Field(() => [DatedViolation], { description: "The rules that these dates break." })
  violations!: unknown[];
}

@ObjectType({ description: "A duty that nobody works on a date.", simpleResolvers: true })
class DutyOnDate {
  @Field(() => DateScalar, { description: "The date." })
  date!: string;

  @Field(() => String, { description: "The duty's code." })
  duty!: string;
}

const RosterDateConnection = connectionOf("RosterDate", () => RosterDate);
const DriverDatesConnection = connectionOf("DriverDates", () => DriverDates);
const DutyOnDateConnection = connectionOf("DutyOnDate", () => DutyOnDate);

@ArgsType()
class DriversArgs extends PageArgs {
  @Field(() => Boolean, {
    nullable: true,
    description: "Only those whose dates are legal, or only the others.",
  })
  legal?: boolean | null;

  @Field(() => String, { nullable: true, description: "Only the one with this staff code." })
  driver?: string | null;
}

@ObjectType({
  description: "A roster laid over real dates, and checked on them. Nothing is known of other dates.",
})
export class UnrolledRoster {
  @Field(() => Boolean, { description: "Whether no driver's dates break a rule." })
  legal!: boolean;

  @Field(() => RosterDateConnection, { name: "dates", description: "The period's dates." })
  datePage(@Root() { dates }: unrolled.UnrolledRoster, @Args(() => PageArgs) page: PageArgs): Page<unknown> {
    return pageOfList(dates, page);
  }

  @Field(() => DriverDatesConnection, { name: "drivers", description: "One for each line, in order." })
  driverPage(
    @Root() { drivers }: unrolled.UnrolledRoster,
    @Args(() => DriversArgs) args: DriversArgs,
  ): Page<unknown> {
    const wanted = ({ driver, violations }: unrolled.UnrolledDriver): boolean =>
      (args.driver ?? driver) === driver && (args.legal == null || args.legal === (violations.length === 0));
    return pageOfList(drivers.filter(wanted), args);
  }

  @Field(() => DutyOnDateConnection, { description: "The duties that nobody works, by date." })
  uncoveredDuties(
    @Root() { uncovered }: unrolled.UnrolledRoster,
    @Args(() => PageArgs) page: PageArgs,
  ): Page<unknown> {
    return pageOfList(uncovered, page);
  }
}
