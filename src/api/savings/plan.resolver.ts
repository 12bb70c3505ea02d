import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { rangeOf } from "../../calendar/dates.js";
import type { SavingsPlan as PlanRow, Scenario as ScenarioRow } from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { type DayTypeRequest, type NamedDayType, namedDayType } from "../../planning/savings/day-types.js";
import {
  createSavingsPlan,
  deleteSavingsPlan,
  listSavingsPlans,
  updateSavingsPlan,
} from "../../planning/savings/plans.js";
import { type SavingsReport as Report, reportSavings } from "../../planning/savings/report-savings.js";
import type { Context } from "../context.js";
import { periodCost } from "../field-costs.js";
import { defineGroupLoader, defineRowLoader, mustLoad, scenarioById } from "../loaders.js";
import { NamedPageArgs, type Page } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { DayType, SavingsPlan, SavingsPlanConnection, SavingsPlanPayload } from "./plan.type.js";
import { SavingsReport } from "./report.type.js";
import { CreateSavingsPlanInput, PeriodArgs, UpdateSavingsPlanInput } from "./savings.input.js";

const planById = defineRowLoader(({ db }, ids) => db.savingsPlan.findMany({ where: { id: { in: ids } } }));

const dayTypeRowsOfPlan = defineGroupLoader(
  ({ db }, ids) => db.dayType.findMany({ where: { planId: { in: ids } }, orderBy: { position: "asc" } }),
  (dayType) => dayType.planId,
);

@Resolver(() => SavingsPlan)
export class SavingsPlanResolver {
  @Authorized(Role.VIEWER)
  @Query(() => SavingsPlan, {
    nullable: true,
    description: "A savings plan, or null if there is none with this id.",
  })
  savingsPlan(
    @Arg("id", () => ID, { description: "Its id." }) id: string,
    @Ctx() context: Context,
  ): Promise<PlanRow | null> {
    return planById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => SavingsPlanConnection, { description: "Savings plans, newest first." })
  savingsPlans(
    @Args(() => NamedPageArgs) args: NamedPageArgs,
    @Ctx() { db }: Context,
  ): Promise<Page<PlanRow>> {
    return listSavingsPlans(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SavingsPlanPayload, {
    description: "Saves day types and holidays, to be reported on for any period.",
  })
  createSavingsPlan(
    @Arg("input", () => CreateSavingsPlanInput, { description: "The plan." }) input: CreateSavingsPlanInput,
    @Ctx() { db, principal }: Context,
  ): Promise<Outcome<"plan", PlanRow>> {
    return attempt("plan", () => createSavingsPlan(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SavingsPlanPayload, {
    description: "Renames or archives a savings plan, or changes its day types or settings.",
  })
  updateSavingsPlan(
    @Arg("input", () => UpdateSavingsPlanInput, { description: "The changes." })
    input: UpdateSavingsPlanInput,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"plan", PlanRow>> {
    return attempt("plan", () => updateSavingsPlan(db, input));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, { description: "Deletes a savings plan. Its scenarios stay." })
  deleteSavingsPlan(
    @Arg("id", () => ID, { description: "The plan." }) id: string,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteSavingsPlan(db, id), []);
  }

  @FieldResolver(() => [DayType], { description: "Its day types, in the order given." })
  async dayTypes(@Root() plan: PlanRow, @Ctx() context: Context): Promise<NamedDayType[]> {
    const rows = await dayTypeRowsOfPlan(context, plan.id);
    return rows.map((row) => namedDayType(row as DayTypeRequest));
  }

  @FieldResolver(() => SavingsReport, {
    complexity: periodCost,
    description: "Its savings over a month, a year, or `from` and `to`.",
  })
  async report(
    @Root() plan: PlanRow,
    @Args(() => PeriodArgs) period: PeriodArgs,
    @Ctx() context: Context,
  ): Promise<Report> {
    return reportSavings(context.db, {
      ...plan,
      ...rangeOf(period),
      dayTypes: await this.dayTypes(plan, context),
    });
  }
}

@Resolver(() => DayType)
export class DayTypeResolver {
  @FieldResolver(() => Scenario, { description: "The scenario saved against." })
  baseline(@Root() { baselineId }: NamedDayType, @Ctx() context: Context): Promise<ScenarioRow> {
    return mustLoad(scenarioById, context, baselineId);
  }

  @FieldResolver(() => Scenario, { description: "The scenario that would replace it." })
  candidate(@Root() { candidateId }: NamedDayType, @Ctx() context: Context): Promise<ScenarioRow> {
    return mustLoad(scenarioById, context, candidateId);
  }
}
