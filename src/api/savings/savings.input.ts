import { ArgsType, Field, ID, InputType, Int, registerEnumType } from "type-graphql";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { DateScalar } from "../scalars.js";

export const WeekdayEnum = Object.fromEntries(WEEKDAYS.map((weekday) => [weekday, weekday]));

registerEnumType(WeekdayEnum, {
  name: "Weekday",
  description: "A day of the week.",
  valuesConfig: Object.fromEntries(
    WEEKDAYS.map((weekday, index) => [weekday, { description: `Day ${index + 1} of the ISO week.` }]),
  ),
});

@InputType({ description: "Dates that share one service, and the two scenarios to compare on them." })
class DayTypeInput {
  @Field(() => String, { nullable: true, description: "What to call it. Absent: after its weekdays." })
  name?: string | null;

  @Field(() => [WeekdayEnum], {
    description:
      "The days of the week that take it. May be empty if it has `dates` or `holidays`, or if a feed's calendar is to give its dates.",
  })
  weekdays!: Weekday[];

  @Field(() => [DateScalar], {
    nullable: true,
    description: "Dates, such as holidays, that take this day type whatever their weekday.",
  })
  dates?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Whether it takes the public holidays of `holidayRegion`. If none does, Sunday's day type does.",
  })
  holidays?: boolean | null;

  @Field(() => ID, { description: "The scenario to save against, such as the one operated today." })
  baselineId!: string;

  @Field(() => ID, { description: "The scenario that would replace it." })
  candidateId!: string;
}

const DAY_TYPES = "No two may claim the same weekday, or list the same date.";

export const ABOUT_SETTINGS = {
  holidayRegion: "Whose public holidays to keep: a code from `holidayRegions`, such as `BR-SP`.",
  useFeedCalendar:
    "Whether a timetable read from a feed takes the dates on which that feed runs its service.",
  approvedOnly:
    "Whether each scenario stands on its latest approved schedule, whatever has become current since. An operated baseline needs no approval.",
};

@InputType({ description: "How dates get their day types, and which schedules are counted." })
abstract class SavingsSettingsInput {
  @Field(() => String, { nullable: true, description: `${ABOUT_SETTINGS.holidayRegion} Null: nobody's.` })
  holidayRegion?: string | null;

  @Field(() => Boolean, { nullable: true, description: `${ABOUT_SETTINGS.useFeedCalendar} True unless set.` })
  useFeedCalendar?: boolean | null;

  @Field(() => Boolean, { nullable: true, description: `${ABOUT_SETTINGS.approvedOnly} False unless set.` })
  approvedOnly?: boolean | null;

  @Field(() => ID, {
    nullable: true,
    description: "With the next: the roster scenario that `rosters` saves against.",
  })
  baselineRosterScenarioId?: string | null;

  @Field(() => ID, { nullable: true, description: "The roster scenario that would replace it." })
  candidateRosterScenarioId?: string | null;
}

@InputType({ description: "A period, and what is operated on each of its dates." })
export class SavingsInput extends SavingsSettingsInput {
  @Field(() => DateScalar, { description: "The first date." })
  from!: string;

  @Field(() => DateScalar, { description: "The last date, which is counted too." })
  to!: string;

  @Field(() => [DayTypeInput], { description: DAY_TYPES })
  dayTypes!: DayTypeInput[];
}

@InputType({ description: "Day types and holidays to keep." })
export class CreateSavingsPlanInput extends SavingsSettingsInput {
  @Field(() => String, { description: "What to call it." })
  name!: string;

  @Field(() => [DayTypeInput], { description: DAY_TYPES })
  dayTypes!: DayTypeInput[];
}

@InputType({ description: "Changes to a savings plan. What is absent stays as it is." })
export class UpdateSavingsPlanInput extends SavingsSettingsInput {
  @Field(() => ID, { description: "The plan." })
  id!: string;

  @Field(() => String, { nullable: true, description: "A new name." })
  name?: string | null;

  @Field(() => [DayTypeInput], { nullable: true, description: "Day types that replace all of its own." })
  dayTypes?: DayTypeInput[] | null;

  @Field(() => Boolean, { nullable: true, description: "Whether lists leave it out." })
  archived?: boolean | null;
}

@ArgsType()
@InputType({ description: "A month, a year, or `from` and `to`." })
export class PeriodArgs {
  @Field(() => String, { nullable: true, description: "A calendar month, as `2027-02`." })
  month?: string | null;

  @Field(() => Int, { nullable: true, description: "A calendar year." })
  year?: number | null;

  @Field(() => DateScalar, { nullable: true, description: "The first date of any other period." })
  from?: string | null;

  @Field(() => DateScalar, { nullable: true, description: "Its last date, which is counted too." })
  to?: string | null;
}
