import { Args, Field, Int, ObjectType, Root } from "type-graphql";
import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import { vehicleKindOf } from "../../formats/gtfs/route-types.js";
import type { ServicePattern as Pattern } from "../../formats/gtfs/service-days.js";
import { connectionOf, type Page, PageArgs, pageOfList } from "../paging.js";
import { DateScalar } from "../scalars.js";

const DateConnection = connectionOf("Date", () => DateScalar);

@ObjectType({
  description: "Dates of a feed on which the same services run, so that one timetable serves them all.",
})
class ServicePattern {
  @Field(() => [String], { description: "The feed's `service_id`s." })
  services!: string[];

  @Field(() => Int, {
    description: "How many trips the feed lists for each of these dates, with frequencies expanded.",
  })
  tripCount!: number;

  @Field(() => DateScalar, { description: "The earliest of the dates." })
  firstDate(@Root() { dates }: Pattern): string {
    return dates[0];
  }

  @Field(() => DateConnection, { name: "dates", description: "The dates, earliest first." })
  datePage(@Root() { dates }: Pattern, @Args(() => PageArgs) page: PageArgs): Page<string> {
    return pageOfList(dates, page);
  }
}

@ObjectType({ description: "An agency in a feed.", simpleResolvers: true })
class FeedAgency {
  @Field(() => String, { description: "Its `agency_id`, which may be empty in a feed of one agency." })
  code!: string;

  @Field(() => String, { description: "Its name." })
  name!: string;

  @Field(() => String, { description: "Its time zone, such as `America/Sao_Paulo`." })
  timeZone!: string;
}

@ObjectType({ description: "A route in a feed." })
class FeedRoute {
  @Field(() => String, { description: "Its `route_id`." })
  code!: string;

  @Field(() => String, { description: "Its number or short name. It may be empty." })
  shortName!: string;

  @Field(() => String, { description: "Its full name. It may be empty." })
  longName!: string;

  @Field(() => Int, { nullable: true, description: "Its GTFS `route_type`: 3 is bus." })
  type!: number | null;

  @Field(() => String, { nullable: true, description: "That type as a word, such as `bus` or `tram`." })
  vehicleKind(@Root() { type }: FeedRoute): string | null {
    return vehicleKindOf(type);
  }

  @Field(() => String, { description: "The `code` of its agency." })
  agency!: string;

  @Field(() => Int, { description: "How many trips it has, over all services." })
  tripCount!: number;
}

const ServicePatternConnection = connectionOf("ServicePattern", () => ServicePattern);
const FeedAgencyConnection = connectionOf("FeedAgency", () => FeedAgency);
const FeedRouteConnection = connectionOf("FeedRoute", () => FeedRoute);

@ObjectType({ description: "What a GTFS feed serves, within any route filters given." })
export class Feed {
  @Field(() => DateScalar, {
    nullable: true,
    description: "The first date with trips. Null if there is none.",
  })
  firstDate!: string | null;

  @Field(() => DateScalar, { nullable: true, description: "The last date with trips." })
  lastDate!: string | null;

  @Field(() => DateScalar, {
    nullable: true,
    description: "The date with most trips, which an import takes by default.",
  })
  busiestDate!: string | null;

  @Field(() => DateScalar, {
    nullable: true,
    description: "The first date with the service that most days from Monday to Friday have.",
  })
  usualWeekday!: string | null;

  @Field(() => ServicePatternConnection, {
    description: "Every date with trips, grouped by service, the busiest first.",
  })
  servicePatterns(@Root() { patterns }: FeedSummary, @Args(() => PageArgs) page: PageArgs): Page<Pattern> {
    return pageOfList(patterns, page);
  }

  @Field(() => FeedAgencyConnection, { name: "agencies", description: "Its agencies." })
  agencyPage(@Root() { agencies }: FeedSummary, @Args(() => PageArgs) page: PageArgs): Page<FeedAgency> {
    return pageOfList(agencies, page);
  }

  @Field(() => FeedRouteConnection, { name: "routes", description: "Its routes that have trips." })
  routePage(@Root() { routes }: FeedSummary, @Args(() => PageArgs) page: PageArgs): Page<object> {
    return pageOfList(routes, page);
  }
}
