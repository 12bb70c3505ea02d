import { Arg, Args, Authorized, Ctx, Field, ID, ObjectType, Query, Resolver, Root } from "type-graphql";
import { Role } from "../../planning/access/principal.js";
import {
  type RosterComparison as Compared,
  compareRosterScenarios,
  type RosterWarning as Warning,
} from "../../planning/rosters/compare.js";
import { messageIn } from "../../timetable/phrase.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { describedEnum } from "../described-enum.js";
import { candidatesCost } from "../field-costs.js";
import { RosterScenario } from "./scenario.type.js";
import { RosterSaving, RosterTotals } from "./totals.type.js";

const RosterWarningCodeEnum = describedEnum<Warning["code"]>(
  "RosterWarningCode",
  "A reason why the difference between two rosters may not be a saving.",
  {
    DIFFERENT_WORK: "They come from different timetables, duty tables or depots.",
    DIFFERENT_RULES: "They, or the duties of their weeks, are judged or paid under different rules.",
    VIOLATIONS: "One breaks a rule.",
    UNCOVERED_DUTIES: "One leaves duties out.",
    FLAWED_DAYS: "A schedule in one's week has violations or uncovered tasks.",
    MIXED_CURRENCIES: "They are paid in different currencies.",
    DIFFERENT_RATES: "Their rates, costs or shares of spare drivers differ.",
  },
);

@ObjectType({ description: "Why the difference between two rosters may not be a saving." })
export class RosterWarning {
  @Field(() => RosterWarningCodeEnum, { description: "Its kind." })
  code!: string;

  @Field(() => String, { name: "message", description: "The same, as a sentence." })
  sentence(@Root() warning: Warning, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return messageIn(warning, language);
  }
}

@ObjectType({ description: "Two roster scenarios' current rosters, for one week.", simpleResolvers: true })
export class RosterComparison {
  @Field(() => RosterScenario, { description: "What is saved against." })
  baseline!: RosterScenario;

  @Field(() => RosterScenario, { description: "What might replace it." })
  candidate!: RosterScenario;

  @Field(() => RosterTotals, { description: "The baseline's figures." })
  baselineTotals!: RosterTotals;

  @Field(() => RosterTotals, { description: "The candidate's figures." })
  candidateTotals!: RosterTotals;

  @Field(() => RosterSaving, { description: "The difference in each week." })
  perWeek!: RosterSaving;

  @Field(() => [RosterWarning], { description: "Show these with the figures." })
  warnings!: RosterWarning[];
}

@Resolver()
export class RosterComparisonResolver {
  @Authorized(Role.VIEWER)
  @Query(() => [RosterComparison], {
    complexity: candidatesCost,
    description: "Each candidate against the baseline, in drivers, paid time, weekly overtime and money.",
  })
  compareRosters(
    @Arg("baselineId", () => ID, { description: "The roster scenario to save against." }) baselineId: string,
    @Arg("candidateIds", () => [ID], { description: "The roster scenarios that might replace it." })
    candidateIds: string[],
    @Ctx() { db }: Context,
  ): Promise<Compared[]> {
    return compareRosterScenarios(db, baselineId, candidateIds);
  }
}
