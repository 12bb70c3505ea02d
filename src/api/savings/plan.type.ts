import { Field, ID, ObjectType } from "type-graphql";
import type { Weekday } from "../../weekdays.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { EditableRecord } from "../record.type.js";
import { DateScalar } from "../scalars.js";
import { ABOUT_SETTINGS, WeekdayEnum } from "./savings.input.js";

@ObjectType({
  description: "Dates that share one service, and the two scenarios compared on them.",
  simpleResolvers: true,
})
export class DayType {
  @Field(() => String, { description: "What it is called." })
  name!: string;

  @Field(() => [WeekdayEnum], { description: "The days of the week that take it." })
  weekdays!: Weekday[];

  @Field(() => [DateScalar], { description: "Dates, such as holidays, that take it whatever their weekday." })
  dates!: string[];

  @Field(() => Boolean, { description: "Whether it is set to take the public holidays." })
  holidays!: boolean;
}

@ObjectType({
  description:
    "Saved day types and holidays. Its reports use each scenario's current schedule, or its approved one.",
  simpleResolvers: true,
})
export class SavingsPlan extends EditableRecord {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What it is called." })
  name!: string;

  @Field(() => String, { nullable: true, description: ABOUT_SETTINGS.holidayRegion })
  holidayRegion!: string | null;

  @Field(() => Boolean, { description: ABOUT_SETTINGS.useFeedCalendar })
  useFeedCalendar!: boolean;

  @Field(() => Boolean, { description: ABOUT_SETTINGS.approvedOnly })
  approvedOnly!: boolean;
}

export const SavingsPlanConnection = connectionOf("SavingsPlan", () => SavingsPlan);
export const SavingsPlanPayload = payloadOf("SavingsPlanPayload", "plan", () => SavingsPlan);
