import { Arg, Args, Authorized, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rename, setArchived } from "../../planning/labels.js";
import { cancelSweep, deleteSweep, listSweeps } from "../../planning/sweeps/manage-sweeps.js";
import { startSweep } from "../../planning/sweeps/start-sweep.js";
import { describeSweep, sweepTables, type SweepRow as TableRow } from "../../planning/sweeps/sweep-table.js";
import { isFinished } from "../../runs/run-events.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { ArchiveArgs, RenameArgs } from "../label-args.js";
import { defineLoader, defineRowLoader, mustLoad, scenarioById } from "../loaders.js";
import type { Page } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { Scenario } from "../scenarios/scenario.type.js";
import {
  StartSweepInput,
  Sweep,
  SweepConnection,
  SweepListArgs,
  SweepPayload,
  SweepRow,
} from "./sweep.type.js";

type SweepOutcome = Promise<Outcome<"sweep", Row.Sweep>>;

const sweepById = defineRowLoader(({ db }, ids) => db.sweep.findMany({ where: { id: { in: ids } } }));
const tableOfSweep = defineLoader(({ db }, ids) => sweepTables(db, ids));
const SWEEP_ID = { description: "The sweep's id." };

@Resolver(() => Sweep)
export class SweepResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Sweep, { nullable: true, description: "A sweep, or null if there is none with this id." })
  sweep(@Arg("id", () => ID, SWEEP_ID) id: string, @Ctx() context: Context): Promise<Row.Sweep | null> {
    return sweepById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => SweepConnection, { description: "Sweeps, newest first." })
  sweeps(@Args(() => SweepListArgs) args: SweepListArgs, @Ctx() { db }: Context): Promise<Page<Row.Sweep>> {
    return listSweeps(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SweepPayload, {
    description:
      "Copies a scenario for each value and queues a run of each, behind single runs. Returns at once.",
  })
  startSweep(
    @Arg("input", () => StartSweepInput, { description: "What to vary, and how to solve." })
    input: StartSweepInput,
    @Ctx() { db, principal }: Context,
  ): SweepOutcome {
    return attempt("sweep", () => startSweep(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SweepPayload, { description: "Cancels all of a sweep's runs that have not ended." })
  cancelSweep(@Arg("id", () => ID, SWEEP_ID) id: string, @Ctx() { db }: Context): SweepOutcome {
    return attempt("sweep", () => cancelSweep(db, id), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SweepPayload, { description: "Renames a sweep." })
  renameSweep(@Args(() => RenameArgs) { id, name }: RenameArgs, @Ctx() { db }: Context): SweepOutcome {
    return attempt("sweep", () => rename(db.sweep, "sweep", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => SweepPayload, { description: "Takes a sweep out of the usual lists, or brings it back." })
  archiveSweep(@Args(() => ArchiveArgs) { id, archived }: ArchiveArgs, @Ctx() { db }: Context): SweepOutcome {
    return attempt("sweep", () => setArchived(db.sweep, "sweep", id, archived), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description: "Deletes a sweep's table. Its scenarios and their runs stay.",
  })
  deleteSweep(
    @Arg("id", () => ID, SWEEP_ID) id: string,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteSweep(db, id), []);
  }

  @FieldResolver(() => Scenario, { description: "The scenario that was copied." })
  baseScenario(@Root() sweep: Row.Sweep, @Ctx() context: Context): Promise<Row.Scenario> {
    return mustLoad(scenarioById, context, sweep.baseScenarioId);
  }

  @FieldResolver(() => String, {
    description: "What its differences are, in a sentence to show beside them.",
  })
  basis(@Root() sweep: Row.Sweep, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return describeSweep(sweep.parameter)[language];
  }

  @FieldResolver(() => [SweepRow], { description: "One for each value, in the order given." })
  rows(@Root() sweep: Row.Sweep, @Ctx() context: Context): Promise<TableRow[]> {
    return tableOfSweep(context, sweep.id);
  }

  @FieldResolver(() => Boolean, { description: "Whether the run of every row has ended." })
  async finished(@Root() sweep: Row.Sweep, @Ctx() context: Context): Promise<boolean> {
    return (await tableOfSweep(context, sweep.id)).every(({ run }) => run === null || isFinished(run));
  }
}

@Resolver(() => SweepRow)
export class SweepRowResolver {
  @FieldResolver(() => [String], {
    description:
      "The limits on the whole schedule that it does not meet: its rules', and its scenario's caps.",
  })
  unmetLimits(@Root() row: TableRow, @Args(() => LanguageArgs) { language }: LanguageArgs): string[] {
    return row.unmetLimits.map((text) => text[language]);
  }
}

@Resolver(() => Scenario)
export class ScenarioSweepResolver {
  @FieldResolver(() => Sweep, { nullable: true, description: "The sweep that made it, if one did." })
  async sweep(@Root() scenario: Row.Scenario, @Ctx() context: Context): Promise<Row.Sweep | null> {
    return scenario.sweepId ? sweepById(context, scenario.sweepId) : null;
  }
}
