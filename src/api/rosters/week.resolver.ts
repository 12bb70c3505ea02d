import {
  Arg,
  Args,
  Authorized,
  Ctx,
  FieldResolver,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import type * as Row from "../../db/generated/client.js";
import { Role } from "../../planning/access/principal.js";
import { rename, setArchived } from "../../planning/labels.js";
import { flawedDays } from "../../planning/rosters/flawed-days.js";
import { copyWeek, importWeekFromFeed } from "../../planning/rosters/solve-week.js";
import { createWeek, deleteWeek, importWeek, listWeeks } from "../../planning/rosters/weeks.js";
import { depotsOf } from "../../roster/week.js";
import { WEEKDAYS } from "../../weekdays.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { ArchiveArgs, IdArgs, RenameArgs } from "../label-args.js";
import { scenarioById, scheduleById } from "../loaders.js";
import { NamedPageArgs, type Page, PageArgs, pageOfList } from "../paging.js";
import { attempt, DeletePayload, type Outcome } from "../payloads.js";
import { Scenario } from "../scenarios/scenario.type.js";
import { Schedule } from "../schedules/schedule.type.js";
import { ImportWarning } from "../timetables/timetable.type.js";
import { daysOfWeek, dutiesOfWeek, scenariosOfWeek, weekById } from "./loaders.js";
import { RosterScenarioConnection } from "./scenario.type.js";
import {
  CopyWeekInput,
  CreateWeekInput,
  ImportWeekFromFeedInput,
  ImportWeekInput,
  Week,
  WeekConnection,
  WeekDay,
  WeekDutiesArgs,
  type WeekDuty,
  WeekDutyConnection,
  WeekPayload,
} from "./week.type.js";

type WeekOutcome = Promise<Outcome<"week", Row.Week>>;
type DayRoot = WeekDay & { source?: Row.WeekDay };

const complexity = FieldCost.WHOLE_WEEK;

@Resolver(() => Week)
export class WeekResolver {
  @Authorized(Role.VIEWER)
  @Query(() => Week, { nullable: true, description: "One week, or null if there is none with this id." })
  week(@Args(() => IdArgs) { id }: IdArgs, @Ctx() context: Context): Promise<Row.Week | null> {
    return weekById(context, id);
  }

  @Authorized(Role.VIEWER)
  @Query(() => WeekConnection, { description: "Weeks, newest first." })
  weeks(@Args(() => NamedPageArgs) args: NamedPageArgs, @Ctx() { db }: Context): Promise<Page<Row.Week>> {
    return listWeeks(db, args);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => WeekPayload, { description: "Makes a week of scenarios' schedules." })
  createWeek(
    @Arg("input", () => CreateWeekInput, { description: "A scenario for each weekday." })
    input: CreateWeekInput,
    @Ctx() { db, principal }: Context,
  ): WeekOutcome {
    return attempt("week", () => createWeek(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => WeekPayload, { description: "Stores a week of duties that were made elsewhere." })
  importWeek(
    @Arg("input", () => ImportWeekInput, { description: "The duty table." }) input: ImportWeekInput,
    @Ctx() { db, principal }: Context,
  ): WeekOutcome {
    return attempt("week", () => importWeek(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => WeekPayload, {
    description:
      "Imports a feed's usual weekday, Saturday and Sunday, queues a run of each, and returns their week at once. Roster runs may be started on it, and wait.",
  })
  importWeekFromFeed(
    @Arg("input", () => ImportWeekFromFeedInput, { description: "The feed and the rules." })
    input: ImportWeekFromFeedInput,
    @Ctx() { db, principal }: Context,
  ): WeekOutcome {
    return attempt("week", () => importWeekFromFeed(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => WeekPayload, {
    description:
      "Copies each day's scenario under other rules, queues a run of each, and returns their week at once. Use it where the rules change duties too.",
  })
  copyWeek(
    @Arg("input", () => CopyWeekInput, { description: "The week and the rules." }) input: CopyWeekInput,
    @Ctx() { db, principal }: Context,
  ): WeekOutcome {
    return attempt("week", () => copyWeek(db, { ...input, createdBy: principal.name }));
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => WeekPayload, { description: "Gives a week another name." })
  renameWeek(@Args(() => RenameArgs) { id, name }: RenameArgs, @Ctx() { db }: Context): WeekOutcome {
    return attempt("week", () => rename(db.week, "week", id, name), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => WeekPayload, { description: "Hides a week from lists, or brings it back." })
  archiveWeek(@Args(() => ArchiveArgs) { id, archived }: ArchiveArgs, @Ctx() { db }: Context): WeekOutcome {
    return attempt("week", () => setArchived(db.week, "week", id, archived), []);
  }

  @Authorized(Role.PLANNER)
  @Mutation(() => DeletePayload, {
    description: "Deletes a week that no roster scenario needs. Its days' scenarios stay.",
  })
  deleteWeek(
    @Args(() => IdArgs) { id }: IdArgs,
    @Ctx() { db }: Context,
  ): Promise<Outcome<"deletedId", string>> {
    return attempt("deletedId", () => deleteWeek(db, id), []);
  }

  @FieldResolver(() => [ImportWarning], {
    description:
      "What the reading of its table assumed or left out, or that its schedules are illegal or incomplete.",
  })
  async warnings(@Root() week: Row.Week, @Ctx() context: Context): Promise<unknown[]> {
    const ids = (await daysOfWeek(context, week.id)).flatMap((day) => day.scheduleId ?? []);
    const schedules = await Promise.all(ids.map((id) => scheduleById(context, id)));
    return [...(week.warnings as unknown[]), ...flawedDays(week.name, schedules)];
  }

  @FieldResolver(() => Boolean, { description: "False while a day waits for its scenario's schedule." })
  async ready(@Root() week: Row.Week, @Ctx() context: Context): Promise<boolean> {
    return (await daysOfWeek(context, week.id)).every((day) => day.scheduleId !== null);
  }

  @FieldResolver(() => [WeekDay], { complexity, description: "Seven, Monday first." })
  async days(@Root() { id }: Row.Week, @Ctx() context: Context): Promise<DayRoot[]> {
    const [sources, week] = await Promise.all([daysOfWeek(context, id), dutiesOfWeek(context, id)]);
    return WEEKDAYS.map((weekday, index) => ({
      weekday,
      dutyCount: week?.days[index].length ?? null,
      source: sources.find((day) => day.weekday === index),
    }));
  }

  @FieldResolver(() => Int, {
    complexity,
    nullable: true,
    description: "Over the seven days. Null until it is `ready`.",
  })
  async dutyCount(@Root() { id }: Row.Week, @Ctx() context: Context): Promise<number | null> {
    return (await dutiesOfWeek(context, id))?.days.reduce((sum, duties) => sum + duties.length, 0) ?? null;
  }

  @FieldResolver(() => [String], {
    complexity,
    description: "The depots of its duties. Empty until it is `ready`.",
  })
  async depots(@Root() { id }: Row.Week, @Ctx() context: Context): Promise<string[]> {
    const week = await dutiesOfWeek(context, id);
    return week ? depotsOf(week).filter((depot) => depot !== null) : [];
  }

  @FieldResolver(() => WeekDutyConnection, {
    complexity,
    description: "One day's duties. Empty until it is `ready`.",
  })
  async duties(
    @Root() { id }: Row.Week,
    @Args(() => WeekDutiesArgs) args: WeekDutiesArgs,
    @Ctx() context: Context,
  ): Promise<Page<WeekDuty>> {
    return pageOfList((await dutiesOfWeek(context, id))?.days[WEEKDAYS.indexOf(args.weekday)] ?? [], args);
  }

  @FieldResolver(() => RosterScenarioConnection, {
    description: "Those that are not archived, newest first.",
  })
  rosterScenarios(
    @Root() { id }: Row.Week,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<Row.RosterScenario>> {
    return scenariosOfWeek(context, id, page);
  }
}

@Resolver(() => WeekDay)
export class WeekDayResolver {
  @FieldResolver(() => Scenario, {
    nullable: true,
    description: "Where its duties come from. Null for a table's.",
  })
  async scenario(@Root() { source }: DayRoot, @Ctx() context: Context): Promise<Row.Scenario | null> {
    return source ? scenarioById(context, source.scenarioId) : null;
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    description: "The schedule that it took from that scenario.",
  })
  async schedule(@Root() { source }: DayRoot, @Ctx() context: Context): Promise<Row.Schedule | null> {
    return source?.scheduleId ? scheduleById(context, source.scheduleId) : null;
  }
}
