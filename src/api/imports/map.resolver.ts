import { Arg, Authorized, Ctx, Field, Float, ObjectType, Query, Resolver } from "type-graphql";
import { type FeedMap as DrawnFeed, MOST_STOPS } from "../../formats/gtfs/feed-map.js";
import { Role } from "../../planning/access/principal.js";
import { feedMap } from "../../planning/imports/import-files.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { TimetableFileInput } from "./import.input.js";

@ObjectType({ description: "A stop or station of a feed.", simpleResolvers: true })
class FeedStop {
  @Field(() => String, { description: "Its `stop_id`, to name it in the import's options." })
  code!: string;

  @Field(() => String, { description: "Its name." })
  name!: string;

  @Field(() => Float, { description: "Its latitude, in degrees." })
  lat!: number;

  @Field(() => Float, { description: "Its longitude, in degrees." })
  lon!: number;
}

@ObjectType({
  description: "A way that a route often takes: its shape, or else a trip's stops.",
  simpleResolvers: true,
})
class FeedLine {
  @Field(() => String, { description: "The `code` of the route." })
  route!: string;

  @Field(() => [Float], {
    description: "A latitude and a longitude for each point in turn, thinned for drawing.",
  })
  points!: number[];
}

@ObjectType({ description: "What a map needs to show a feed without tiles.", simpleResolvers: true })
class FeedMap {
  @Field(() => [FeedStop], {
    description: `The first ${MOST_STOPS} stops that have a position and are in no station.`,
  })
  stops!: FeedStop[];

  @Field(() => [FeedLine], { description: "The lines of every route, whatever the filters and the date." })
  lines!: FeedLine[];
}

@ObjectType({ description: "Raster tiles to put behind a map.", simpleResolvers: true })
export class MapTiles {
  @Field(() => String, { description: "A URL template with `{z}`, `{x}` and `{y}`." })
  url!: string;

  @Field(() => String, { description: "The credit that their provider asks for, as plain text." })
  attribution!: string;
}

@Resolver()
export class MapResolver {
  @Authorized(Role.PLANNER)
  @Query(() => FeedMap, {
    nullable: true,
    complexity: FieldCost.WHOLE_SCHEDULE,
    description:
      "A feed's stops and routes, to place depots and relief points among. Null for any other file.",
  })
  feedMap(
    @Arg("input", () => TimetableFileInput, { description: "The feed." }) input: TimetableFileInput,
    @Ctx() { db }: Context,
  ): Promise<DrawnFeed | null> {
    return feedMap(db, input);
  }

  @Authorized(Role.VIEWER)
  @Query(() => MapTiles, { nullable: true, description: "The tiles that this server is set to use, if any." })
  mapTiles(@Ctx() { mapTiles }: Context): MapTiles | undefined {
    return mapTiles;
  }
}
