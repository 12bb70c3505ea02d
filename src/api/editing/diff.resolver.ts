import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import { Role } from "../../planning/access/principal.js";
import { type ScheduleDiff as Diff, diffSchedules } from "../../planning/editing/diff-schedules.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { type Page, pageOfList } from "../paging.js";
import { DutyDiffArgs, DutyDiffConnection, ScheduleDiff } from "./diff.type.js";

@Resolver(() => ScheduleDiff)
export class ScheduleDiffResolver {
  @Authorized(Role.VIEWER)
  @Query(() => ScheduleDiff, {
    complexity: FieldCost.WHOLE_SCHEDULE,
    description: "Compares any two schedules duty by duty. Tasks are matched by code.",
  })
  diffSchedules(
    @Arg("beforeId", () => ID, { description: "The first schedule." }) beforeId: string,
    @Arg("afterId", () => ID, { description: "The second schedule." }) afterId: string,
    @Ctx() { db }: Context,
  ): Promise<Diff> {
    return diffSchedules(db, beforeId, afterId);
  }

  @FieldResolver(() => DutyDiffConnection, {
    description: "In the first schedule's order, then the added ones.",
  })
  duties(@Root() diff: Diff, @Args(() => DutyDiffArgs) args: DutyDiffArgs): Page<Diff["duties"][number]> {
    const wanted = diff.duties.filter(({ kind }) => args.kinds?.includes(kind) ?? kind !== "UNCHANGED");
    return pageOfList(wanted, args);
  }
}
