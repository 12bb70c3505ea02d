import { Ctx, FieldResolver, Float, Resolver, Root } from "type-graphql";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { longestStretchMinutes } from "../../rules/longest-stretch.js";
import type { Context } from "../context.js";
import { Duty } from "../schedules/duty.type.js";
import { timelineOfDuty } from "./loaders.js";

@Resolver(() => Duty)
export class DutyStretchResolver {
  @FieldResolver(() => Float, {
    description: "Its longest time with no break or split. A gap is a break once some rule counts it as one.",
  })
  async longestStretchMinutes(@Root() duty: DutyRow, @Ctx() context: Context): Promise<number> {
    return longestStretchMinutes({ ...duty, timeline: await timelineOfDuty(context, duty.id) });
  }
}
