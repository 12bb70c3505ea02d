import { Args, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Scenario as ScenarioRow, Timetable as TimetableRow } from "../../db/generated/client.js";
import {
  filterBlocks,
  filterPlaces,
  filterTasks,
  filterTrips,
} from "../../planning/timetables/filter-parts.js";
import type {
  LinkedBlock,
  LinkedPlace,
  LinkedTask,
  LinkedTravelTime,
  LinkedTrip,
} from "../../planning/timetables/timetable-index.js";
import { defineChildPager, NOT_ARCHIVED } from "../child-pages.js";
import type { Context } from "../context.js";
import { scenarioById, timetableIndexById } from "../loaders.js";
import { type Page, PageArgs, pageOfList } from "../paging.js";
import { ScenarioConnection } from "../scenarios/scenario.type.js";
import {
  BlockConnection,
  PlaceConnection,
  TaskConnection,
  TravelTimeConnection,
  TripConnection,
} from "./parts.type.js";
import { BlocksArgs, MovementsArgs, PlacesArgs, TripsArgs } from "./timetable.args.js";
import { Timetable } from "./timetable.type.js";

const scenariosOfTimetable = defineChildPager({
  table: "scenarios",
  parentColumn: "timetableId",
  condition: NOT_ARCHIVED,
  byId: scenarioById,
});

@Resolver(() => Timetable)
export class TimetableFieldsResolver {
  @FieldResolver(() => PlaceConnection, { description: "Its places, in the source's order." })
  async places(
    @Root() { id }: TimetableRow,
    @Args(() => PlacesArgs) args: PlacesArgs,
    @Ctx() context: Context,
  ): Promise<Page<LinkedPlace>> {
    return pageOfList(filterPlaces(await timetableIndexById(context, id), args), args);
  }

  @FieldResolver(() => BlockConnection, { description: "Its blocks, in the source's order." })
  async blocks(
    @Root() { id }: TimetableRow,
    @Args(() => BlocksArgs) args: BlocksArgs,
    @Ctx() context: Context,
  ): Promise<Page<LinkedBlock>> {
    return pageOfList(filterBlocks(await timetableIndexById(context, id), args), args);
  }

  @FieldResolver(() => TripConnection, { description: "Its trips, in the source's order." })
  async trips(
    @Root() { id }: TimetableRow,
    @Args(() => TripsArgs) args: TripsArgs,
    @Ctx() context: Context,
  ): Promise<Page<LinkedTrip>> {
    return pageOfList(filterTrips(await timetableIndexById(context, id), args), args);
  }

  @FieldResolver(() => TaskConnection, { description: "Its tasks, in the order of their first trips." })
  async tasks(
    @Root() { id }: TimetableRow,
    @Args(() => MovementsArgs) args: MovementsArgs,
    @Ctx() context: Context,
  ): Promise<Page<LinkedTask>> {
    return pageOfList(filterTasks(await timetableIndexById(context, id), args), args);
  }

  @FieldResolver(() => TravelTimeConnection, {
    description: "The travel times that it lists. Estimates are not among them.",
  })
  async travelTimes(
    @Root() { id }: TimetableRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<LinkedTravelTime>> {
    return pageOfList((await timetableIndexById(context, id)).travelTimes, args);
  }

  @FieldResolver(() => ScenarioConnection, {
    description: "The scenarios that plan it and are not archived, newest first.",
  })
  scenarios(
    @Root() { id }: TimetableRow,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<ScenarioRow>> {
    return scenariosOfTimetable(context, id, args);
  }
}
