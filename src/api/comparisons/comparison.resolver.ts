import { Arg, Authorized, Ctx, ID, Query, Resolver } from "type-graphql";
import { Role } from "../../planning/access/principal.js";
import { type Comparison as Compared, compareScenarios } from "../../planning/compare-scenarios.js";
import type { Context } from "../context.js";
import { Comparison } from "./comparison.type.js";

@Resolver()
export class ComparisonResolver {
  @Authorized(Role.VIEWER)
  @Query(() => [Comparison], {
    description:
      "Each candidate's current schedule against the baseline's. A side without one fails with `NO_SCHEDULE`.",
  })
  compareScenarios(
    @Arg("baselineId", () => ID, { description: "The scenario to measure against." }) baselineId: string,
    @Arg("candidateIds", () => [ID], { description: "The scenarios to measure, in the order of the answer." })
    candidateIds: string[],
    @Ctx() { db }: Context,
  ): Promise<Compared[]> {
    return compareScenarios(db, baselineId, candidateIds);
  }
}
