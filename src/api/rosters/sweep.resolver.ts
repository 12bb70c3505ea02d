import { Arg, Args, Authorized, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rosterTotalsOf } from "../../planning/rosters/store-roster.js";
import { cancelRosterSweep, deleteRosterSweep, startRosterSweep } from "../../planning/rosters/sweeps.js";
import type { RosterTotals } from "../../roster/audit-report.js";
import { compareRosters } from "../../roster/compare-rosters.js";
import { isFinished } from "../../runs/run-events.js";
import type { Context } from "../context.js";
import { IdArgs } from "../label-args.js";
import { mustLoad } from "../loaders.js";
import { type Page, PageArgs } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import {
  membersOfSweep,
  rosterById,
  rosterScenarioById,
  rosterSweepById,
  runsOfRosterScenario,
  sweepsOfRosterScenario,
} from "./loaders.js";
import { bestRosterOf } from "./run.resolver.js";
import { RosterScenario } from "./scenario.type.js";
import {
  RosterSweep,
  RosterSweepConnection,
  RosterSweepPayload,
  RosterSweepRow,
  StartRosterSweepInput,
} from "./sweep.type.js";

type SweepOutcome = Promise<Outcome<"rosterSweep", Row.RosterSweep>>;
type MemberRow = Omit<RosterSweepRow, "saving"> & { run: Row.Run | null; totals: RosterTotals | null };

async function rowsOf(context: Context, { id }: Row.RosterSweep): Promise<MemberRow[]> {
  const rowOf = async (rosterScenario: Row.RosterScenario): Promise<MemberRow> => {
    const [run = null] = (await runsOfRosterScenario(context, rosterScenario.id, { first: 1 })).nodes;
    const { rosterId, sweepValue } = rosterScenario;
    const shown = await (rosterId ? rosterById(context, rosterId) : bestRosterOf(context, run));
    return { value: sweepValue ?? 0, rosterScenario, run, totals: shown && rosterTotalsOf(shown) };
  };
  return Promise.all((await membersOfSweep(context, id)).map(rowOf));
}

@Resolver(() => RosterSweep)
export class RosterSweepResolver {
  @Authorized(Role.VIEWER)
  @Query(() => RosterSweep, {
    nullable: true,
    description: "A roster sweep, or null if there is none with this id.",
  })
  rosterSweep(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<Row.RosterSweep | null> {
    return rosterSweepById(context, id);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterSweepPayload, {
    description:
      "Copies a roster scenario for each value and queues a run of each, behind single runs. Returns at once.",
  })
  startRosterSweep(
    @Arg("input", () => StartRosterSweepInput, { description: "What to vary, and how to solve." })
    input: StartRosterSweepInput,
    @Ctx() { db, principal }: Context,
  ): SweepOutcome {
    return attempt("rosterSweep", () => startRosterSweep(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => RosterSweepPayload, {
    description: "Cancels all of a roster sweep's runs that have not ended.",
  })
  cancelRosterSweep(@Args(() => IdArgs) { id }: IdArgs, @Ctx() { db }: Context): SweepOutcome {
    return attempt("rosterSweep", () => cancelRosterSweep(db, id), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description: "Deletes a roster sweep's table. Its scenarios and their runs stay.",
  })
  deleteRosterSweep(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteRosterSweep(db, id), []);
  }

  @FieldResolver(() => RosterScenario, { description: "The roster scenario that was copied." })
  baseScenario(@Root() sweep: Row.RosterSweep, @Ctx() context: Context): Promise<Row.RosterScenario> {
    return mustLoad(rosterScenarioById, context, sweep.baseScenarioId);
  }

  @FieldResolver(() => [RosterSweepRow], { description: "One for each value, in the order given." })
  async rows(@Root() sweep: Row.RosterSweep, @Ctx() context: Context): Promise<RosterSweepRow[]> {
    const rows = await rowsOf(context, sweep);
    const first = rows[0]?.totals;
    return rows.map((row) => ({
      ...row,
      saving: first && row.totals ? compareRosters(first, row.totals) : null,
    }));
  }

  @FieldResolver(() => Boolean, { description: "Whether the run of every row has ended." })
  async finished(@Root() sweep: Row.RosterSweep, @Ctx() context: Context): Promise<boolean> {
    return (await rowsOf(context, sweep)).every(({ run }) => run === null || isFinished(run));
  }
}

@Resolver(() => RosterScenario)
export class RosterScenarioSweepsResolver {
  @FieldResolver(() => RosterSweepConnection, {
    description: "The sweeps that were started from it, newest first.",
  })
  sweeps(
    @Root() { id }: Row.RosterScenario,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.RosterSweep>> {
    return sweepsOfRosterScenario(context, id, page);
  }

  @FieldResolver(() => RosterSweep, { nullable: true, description: "The sweep that made it, if one did." })
  async sweep(
    @Root() { sweepId }: Row.RosterScenario,
    @Ctx() context: Context,
  ): Promise<Row.RosterSweep | null> {
    return sweepId ? rosterSweepById(context, sweepId) : null;
  }
}
