import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { type Comparison as Compared, compareScenarios } from "../../planning/compare-scenarios.js";
import {
  type DriverConditions as Conditions,
  loadConditions,
} from "../../planning/comparisons/conditions.js";
import { type SavingSplit as Split, splitSaving } from "../../planning/comparisons/split.js";
import { messageIn, type Worded } from "../../timetable/phrase.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { candidatesCost, FieldCost } from "../field-costs.js";
import { Schedule } from "../schedules/schedule.type.js";
import { DriverConditions, SavingSplit } from "./basis.type.js";
import { Comparison, ComparisonWarning } from "./comparison.type.js";

@Resolver(() => Comparison)
export class ComparisonResolver {
  @Authorized(Role.VIEWER)
  @Query(() => [Comparison], {
    complexity: candidatesCost,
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

  @FieldResolver(() => String, {
    description: "What the baseline is, in a sentence to show beside the figures.",
  })
  basis(@Root() { basis }: Compared, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return basis[language];
  }

  @FieldResolver(() => Schedule, { description: "The baseline's schedule that was counted." })
  baselineSchedule(@Root() { baseline }: Compared): ScheduleRow {
    return baseline.schedule;
  }

  @FieldResolver(() => Schedule, { description: "The candidate's schedule that was counted." })
  candidateSchedule(@Root() { candidate }: Compared): ScheduleRow {
    return candidate.schedule;
  }

  @FieldResolver(() => SavingSplit, {
    complexity: FieldCost.WHOLE_SCHEDULE_ONCE,
    description: "`perDay`, split into the schedule's part and the rules' part.",
  })
  split(@Root() comparison: Compared, @Ctx() { db }: Context): Promise<Split> {
    return splitSaving(db, comparison);
  }
}

@Resolver(() => ComparisonWarning)
export class ComparisonWarningResolver {
  @FieldResolver(() => String, { description: "The reason, in a sentence that names the side." })
  message(@Root() warning: Worded, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return messageIn(warning, language);
  }
}

@Resolver(() => Schedule)
export class ScheduleConditionsResolver {
  @FieldResolver(() => DriverConditions, {
    complexity: FieldCost.SUM_OF_DUTIES,
    description: "What its days are like for drivers.",
  })
  conditions(@Root() { id }: ScheduleRow, @Ctx() { db }: Context): Promise<Conditions> {
    return loadConditions(db, id);
  }
}
