import { Arg, Args, Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow } from "../../db/generated/client.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { reportOf } from "../../planning/schedules/store-schedule.js";
import type * as report from "../../rules/audit-report.js";
import { dutyTypeLimitMessage, payKindTitle, ruleTitle } from "../../rules/messages/index.js";
import { isNearLimit, type Margins } from "../../rules/verdict.js";
import type { Context } from "../context.js";
import { dutiesOfSchedule } from "../loaders.js";
import { type Page, PageArgs, pageOfList } from "../paging.js";
import { Duty } from "../schedules/duty.type.js";
import { Schedule } from "../schedules/schedule.type.js";
import { Task, TaskConnection } from "../timetables/parts.type.js";
import { LanguageArgs } from "./enums.js";
import { type InSchedule, inSchedule } from "./explanation.type.js";
import { marginsOfSchedule, tasksIn } from "./loaders.js";
import {
  ComplianceReport,
  DoublyCoveredTask,
  DoublyCoveredTaskConnection,
  DutyTypeCompliance,
  DutyTypeLimit,
  PayTotal,
  RuleCompliance,
} from "./report.type.js";

/** Margins are read only if asked for: from the stored duties, or from an audit under other rules. */
type WithMargins<Part> = Part & { margins(): Promise<Margins[]> };

export type ReportRoot = WithMargins<InSchedule<report.ComplianceReport>>;
type RuleRoot = WithMargins<report.RuleTally>;
type LimitRoot = report.DutyTypeLimit & { typeName: string };
type DoubleRoot = InSchedule<report.DoublyCoveredTask>;

const WITHIN_MINUTES = { defaultValue: 10, description: "The widest margin that counts as near." };

@Resolver(() => Schedule)
export class ScheduleComplianceResolver {
  @FieldResolver(() => ComplianceReport, {
    description: "How it stands against its own rule set, as judged when it was stored.",
  })
  compliance(@Root() schedule: ScheduleRow, @Ctx() context: Context): ReportRoot {
    return {
      ...reportOf(schedule),
      scheduleId: schedule.id,
      margins: () => marginsOfSchedule(context, schedule.id),
    };
  }
}

@Resolver(() => ComplianceReport)
export class ComplianceReportResolver {
  @FieldResolver(() => [RuleCompliance], { description: "Each rule that bears on some duty, broken or not." })
  rules(@Root() { rules, margins }: ReportRoot): RuleRoot[] {
    return rules.map((rule) => ({ ...rule, margins }));
  }

  @FieldResolver(() => Int, {
    description: "How many duties have a least margin from 0 to so many minutes.",
  })
  async nearLimitCount(
    @Root() root: ReportRoot,
    @Arg("withinMinutes", () => Float, WITHIN_MINUTES) withinMinutes: number,
  ): Promise<number> {
    return (await root.margins()).filter((duty) => isNearLimit(duty, withinMinutes)).length;
  }

  @FieldResolver(() => [DutyTypeCompliance], {
    description: "Each of the rule set's groups of duties, with its limits.",
  })
  dutyGroups(@Root() root: ReportRoot): report.DutyTypeTally[] {
    return root.dutyGroups ?? [];
  }

  @FieldResolver(() => TaskConnection, { description: "The tasks that are in no duty." })
  async uncoveredTasks(
    @Root() root: ReportRoot,
    @Args(() => PageArgs) request: PageArgs,
    @Ctx() context: Context,
  ): Promise<Page<unknown>> {
    const page = pageOfList(root.uncovered, request);
    return { ...page, nodes: await tasksIn(context, root.scheduleId, page.nodes) };
  }

  @FieldResolver(() => DoublyCoveredTaskConnection, {
    description: "The tasks that are in more than one duty.",
  })
  doublyCoveredTasks(@Root() root: ReportRoot, @Args(() => PageArgs) request: PageArgs): Page<DoubleRoot> {
    return pageOfList(inSchedule(root.scheduleId, root.doublyCovered), request);
  }
}

@Resolver(() => RuleCompliance)
export class RuleComplianceResolver {
  @FieldResolver(() => String, { description: "The rule, in words." })
  title(@Root() { rule }: RuleRoot, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return ruleTitle(rule, language);
  }

  @FieldResolver(() => Int, { description: "How many duties break it." })
  violationCount(@Root() { brokenBy }: RuleRoot): number {
    return brokenBy.length;
  }

  @FieldResolver(() => Int, { description: "Where the rule is a wish: how many duties miss it, legally." })
  missedWishCount(@Root() { missedBy }: RuleRoot): number {
    return missedBy?.length ?? 0;
  }

  @FieldResolver(() => Int, { description: "How many duties meet it with at most so many minutes to spare." })
  async nearLimitCount(
    @Root() root: RuleRoot,
    @Arg("withinMinutes", () => Float, WITHIN_MINUTES) withinMinutes: number,
  ): Promise<number> {
    return (await root.margins()).filter((duty) => isNearLimit(duty, withinMinutes, root.rule)).length;
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description:
      "The least margin of any duty: negative when past the limit. Null for a rule that is not in minutes.",
  })
  async leastMarginMinutes(@Root() root: RuleRoot): Promise<number | null> {
    const margins = (await root.margins()).flatMap((duty) => duty[root.rule] ?? []);
    return margins.length > 0 ? margins.reduce((least, margin) => Math.min(least, margin)) : null;
  }
}

@Resolver(() => DutyTypeCompliance)
export class DutyTypeComplianceResolver {
  @FieldResolver(() => [DutyTypeLimit], { description: "The limits on their count, share and means." })
  limits(@Root() { name, limits }: report.DutyTypeTally): LimitRoot[] {
    return limits.map((limit) => ({ ...limit, typeName: name }));
  }
}

@Resolver(() => DutyTypeLimit)
export class DutyTypeLimitResolver {
  @FieldResolver(() => Float, {
    description: "How far inside the limit the schedule is: negative when past it.",
  })
  margin(@Root() { kind, limit, actual }: LimitRoot): number {
    return kind.startsWith("MAX") ? limit - actual : actual - limit;
  }

  @FieldResolver(() => String, { description: "What was found, in a sentence." })
  message(@Root() limit: LimitRoot, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return dutyTypeLimitMessage(limit.typeName, limit, language);
  }
}

@Resolver(() => PayTotal)
export class PayTotalResolver {
  @FieldResolver(() => String, { description: "Its kind, in words." })
  title(@Root() { kind }: report.PayTotal, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return payKindTitle(kind, language);
  }
}

@Resolver(() => DoublyCoveredTask)
export class DoublyCoveredTaskResolver {
  @FieldResolver(() => Task, { description: "The task." })
  async task(@Root() { scheduleId, task }: DoubleRoot, @Ctx() context: Context): Promise<unknown> {
    return (await tasksIn(context, scheduleId, [task]))[0];
  }

  @FieldResolver(() => [Duty], { description: "The duties that hold it." })
  async duties(@Root() { scheduleId, duties }: DoubleRoot, @Ctx() context: Context): Promise<DutyRow[]> {
    return (await dutiesOfSchedule(context, scheduleId)).filter((duty) => duties.includes(duty.code));
  }
}
