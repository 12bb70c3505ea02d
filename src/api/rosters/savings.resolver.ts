import { Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import type { SavingsReport as Report } from "../../planning/savings/report-savings.js";
import type { Context } from "../context.js";
import { SavingsPlan } from "../savings/plan.type.js";
import { SavingsReport } from "../savings/report.type.js";
import { RosterComparison } from "./comparison.resolver.js";
import { rosterScenarioById } from "./loaders.js";
import { RosterScenario } from "./scenario.type.js";
import { RosterSaving } from "./totals.type.js";

@ObjectType({
  description: "What a roster saves in the part of a period that lies in one month.",
  simpleResolvers: true,
})
class RosterMonthSaving {
  @Field(() => String, { description: "As `2027-02`." })
  month!: string;

  @Field(() => Int, { description: "Its dates in the period." })
  dayCount!: number;

  @Field(() => RosterSaving, { description: "The saving over those." })
  saving!: RosterSaving;
}

@ObjectType({
  description:
    "What one roster saves over another in a period, each date as a seventh of a week. It holds the duties' pay, so quote it in place of the report's `total`, never added to that.",
  simpleResolvers: true,
})
class RosterSavings {
  @Field(() => RosterComparison, { description: "One week of it, with its warnings." })
  comparison!: RosterComparison;

  @Field(() => Int, { description: "All the period's dates. A holiday counts as any other." })
  dayCount!: number;

  @Field(() => RosterSaving, {
    description: "Time and money over the period. `lines` and `drivers` are head counts.",
  })
  total!: RosterSaving;

  @Field(() => [RosterMonthSaving], {
    description: "Each calendar month that the period touches. They add up to `total`.",
  })
  months!: RosterMonthSaving[];

  @Field(() => Boolean, {
    description: "False if the baseline is only a solver's result. Call the figures a difference then.",
  })
  isSaving!: boolean;

  @Field(() => Boolean, {
    description: "False if it rests on violations, uncovered duties, or different work or rules.",
  })
  reliable!: boolean;
}

@Resolver(() => SavingsReport)
export class RosterSavingsResolver {
  @FieldResolver(() => RosterSavings, {
    nullable: true,
    description: "The saving in drivers and weekly pay. Null unless two roster scenarios were given.",
  })
  rosters(@Root() report: Report): Report["rosters"] {
    return report.rosters;
  }
}

@Resolver(() => SavingsPlan)
export class PlanRostersResolver {
  @FieldResolver(() => RosterScenario, {
    nullable: true,
    description: "The roster scenario that its reports save against.",
  })
  async baselineRosterScenario(
    @Root() { baselineRosterScenarioId: id }: Row.SavingsPlan,
    @Ctx() context: Context,
  ): Promise<Row.RosterScenario | null> {
    return id ? rosterScenarioById(context, id) : null;
  }

  @FieldResolver(() => RosterScenario, {
    nullable: true,
    description: "The roster scenario that would replace it.",
  })
  async candidateRosterScenario(
    @Root() { candidateRosterScenarioId: id }: Row.SavingsPlan,
    @Ctx() context: Context,
  ): Promise<Row.RosterScenario | null> {
    return id ? rosterScenarioById(context, id) : null;
  }
}
