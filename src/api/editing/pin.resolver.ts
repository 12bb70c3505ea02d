import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from "type-graphql";
import type { Pin as PinRow, Scenario as ScenarioRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { pinDuties, pinOf, unpinDuties } from "../../planning/editing/pins.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { defineChildPager } from "../child-pages.js";
import type { Context } from "../context.js";
import { defineGroupLoader, defineRowLoader, mustLoad, scheduleById } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, type Outcome } from "../payloads.js";
import { Scenario, ScenarioPayload } from "../scenarios/scenario.type.js";
import { Duty } from "../schedules/duty.type.js";
import { PinConnection } from "./pin.type.js";

const pinsOfScenario = defineGroupLoader(
  ({ db }, ids) => db.pin.findMany({ where: { scenarioId: { in: ids } } }),
  (pin) => pin.scenarioId,
);

const pageOfPins = defineChildPager({
  table: "pins",
  parentColumn: "scenarioId",
  byId: defineRowLoader(({ db }, ids) => db.pin.findMany({ where: { id: { in: ids } } })),
});

@Resolver(() => Scenario)
export class ScenarioPinsResolver {
  @FieldResolver(() => PinConnection, { description: "The duties that its runs must keep, newest first." })
  pinnedDuties(
    @Root() scenario: ScenarioRow,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<PinRow>> {
    return pageOfPins(context, scenario.id, page);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, {
    description:
      "Pins legal duties of a current schedule, so that later runs and edits leave them as they are.",
  })
  pinDuties(
    @Arg("dutyIds", () => [ID], { description: "Duties of one scenario's current schedule." })
    dutyIds: string[],
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"scenario", ScenarioRow>> {
    return attempt("scenario", () => pinDuties(db, dutyIds, principal.name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => ScenarioPayload, {
    description: "Removes pins of one scenario. Give `dutyIds` or `pinIds`.",
  })
  unpinDuties(
    @Arg("dutyIds", () => [ID], { nullable: true, description: "Pinned duties of one schedule." })
    dutyIds: string[] | null,
    @Arg("pinIds", () => [ID], {
      nullable: true,
      description: "Pins, as `Scenario.pinnedDuties` lists them.",
    })
    pinIds: string[] | null,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"scenario", ScenarioRow>> {
    return attempt("scenario", () => unpinDuties(db, { dutyIds, pinIds }), []);
  }
}

@Resolver(() => Duty)
export class DutyPinResolver {
  @FieldResolver(() => Boolean, { description: "Whether its scenario now pins a duty with these tasks." })
  async pinned(@Root() duty: DutyRow, @Ctx() context: Context): Promise<boolean> {
    const { scenarioId } = await mustLoad(scheduleById, context, duty.scheduleId);
    return pinOf(duty, await pinsOfScenario(context, scenarioId)) !== undefined;
  }
}
