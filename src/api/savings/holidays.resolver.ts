import { Arg, Args, Authorized, Field, ObjectType, Query, Resolver } from "type-graphql";
import { rangeOf } from "../../calendar/dates.js";
import { holidayRegions, publicHolidays } from "../../calendar/holidays.js";
import { Role } from "../../planning/access/principal.js";
import { FieldCost } from "../field-costs.js";
import { DateScalar } from "../scalars.js";
import { PeriodArgs } from "./savings.input.js";

@ObjectType({
  description: "A country, state or town whose public holidays are known.",
  simpleResolvers: true,
})
export class HolidayRegion {
  @Field(() => String, {
    description: "A country, then perhaps a state and a town: `BR`, `BR-SP`, `BR-SP-SP`.",
  })
  code!: string;

  @Field(() => String, { description: "Its name, the country first." })
  name!: string;
}

@ObjectType({ description: "A public holiday that takes a whole day.", simpleResolvers: true })
export class PublicHoliday {
  @Field(() => DateScalar, { description: "The date." })
  date!: string;

  @Field(() => String, { description: "Its name, in the region's own language." })
  name!: string;
}

@Resolver()
export class HolidayResolver {
  @Authorized(Role.VIEWER)
  @Query(() => [HolidayRegion], {
    complexity: FieldCost.OWN_THREAD,
    description: "Every region whose public holidays are known.",
  })
  holidayRegions(): Promise<HolidayRegion[]> {
    return holidayRegions();
  }

  @Authorized(Role.VIEWER)
  @Query(() => [PublicHoliday], {
    complexity: FieldCost.OWN_THREAD,
    description: "A region's public holidays in a month, a year, or from `from` to `to`.",
  })
  publicHolidays(
    @Arg("region", () => String, { description: "A code from `holidayRegions`." }) region: string,
    @Args(() => PeriodArgs) period: PeriodArgs,
  ): Promise<PublicHoliday[]> {
    return publicHolidays(region, rangeOf(period), ["region"]);
  }
}
