import { Args, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import type { Schedule as ScheduleRow } from "../../db/generated/client.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import type * as report from "../../rules/audit-report.js";
import type * as verdict from "../../rules/verdict.js";
import { isNearLimit, marginsOf } from "../../rules/verdict.js";
import type { Context } from "../context.js";
import { dutiesOfSchedule } from "../loaders.js";
import { type Page, pageOfList } from "../paging.js";
import { Duty } from "../schedules/duty.type.js";
import { Schedule } from "../schedules/schedule.type.js";
import {
  AuditArgs,
  AuditedDutiesArgs,
  AuditedDuty,
  AuditedDutyConnection,
  ScheduleAudit,
} from "./audit.type.js";
import {
  ABOUT_CHECKS,
  ABOUT_TIMELINE,
  Check,
  type InSchedule,
  inSchedule,
  TimelineEvent,
} from "./explanation.type.js";
import { loadAudit, MAX_AUDITS_AT_ONCE } from "./loaders.js";
import type { ReportRoot } from "./report.resolver.js";
import { ComplianceReport } from "./report.type.js";

type DutyRoot = InSchedule<report.AuditedDuty> & { position: number; margins: verdict.Margins };
type AuditRoot = InSchedule<Omit<report.ScheduleAudit, "duties">> & { duties: DutyRoot[] };

@Resolver(() => Schedule)
export class ScheduleAuditUnderResolver {
  @FieldResolver(() => ScheduleAudit, {
    description: `What would break, and what it would cost, under other rules. Nothing changes. At most ${MAX_AUDITS_AT_ONCE} at once.`,
  })
  async auditUnder(
    @Root() { id: scheduleId }: ScheduleRow,
    @Args(() => AuditArgs) args: AuditArgs,
    @Ctx() context: Context,
  ): Promise<AuditRoot> {
    const audit = await loadAudit(context, { ...args, scheduleId });
    const duties = audit.duties.map((duty, position) => ({
      ...duty,
      scheduleId,
      position,
      margins: marginsOf(duty.checks),
    }));
    return { ...audit, scheduleId, duties };
  }
}

@Resolver(() => ScheduleAudit)
export class ScheduleAuditResolver {
  @FieldResolver(() => ComplianceReport, { description: "How the schedule stands against these rules." })
  compliance(@Root() { report, scheduleId, duties }: AuditRoot): ReportRoot {
    return { ...report, scheduleId, margins: async () => duties.map((duty) => duty.margins) };
  }

  @FieldResolver(() => AuditedDutyConnection, {
    description: "Its duties under these rules, in the schedule's order.",
  })
  duties(@Root() audit: AuditRoot, @Args(() => AuditedDutiesArgs) args: AuditedDutiesArgs): Page<DutyRoot> {
    const { legal = null, brokenRule = null, withinMinutesOfLimit = null } = args;
    const duties = audit.duties.filter(
      (duty) =>
        (legal === null || duty.legal === legal) &&
        (brokenRule === null || duty.brokenRules.includes(brokenRule)) &&
        (withinMinutesOfLimit === null || isNearLimit(duty.margins, withinMinutesOfLimit)),
    );
    const margin = (duty: DutyRoot): number => duty.marginMinutes ?? Number.MAX_VALUE;
    if (args.tightestFirst) duties.sort((a, b) => Number(a.legal) - Number(b.legal) || margin(a) - margin(b));
    return pageOfList(duties, args);
  }
}

@Resolver(() => AuditedDuty)
export class AuditedDutyResolver {
  @FieldResolver(() => Duty, {
    nullable: true,
    description: "The duty as it is stored, with its stored verdict. Null for one that an edit would create.",
  })
  async duty(@Root() { scheduleId, position }: DutyRoot, @Ctx() context: Context): Promise<DutyRow | null> {
    return (await dutiesOfSchedule(context, scheduleId))[position] ?? null;
  }

  @FieldResolver(() => [TimelineEvent], { description: ABOUT_TIMELINE })
  timeline(@Root() { scheduleId, timeline }: DutyRoot): InSchedule<verdict.TimelineEvent>[] {
    return inSchedule(scheduleId, timeline);
  }

  @FieldResolver(() => [Check], { description: ABOUT_CHECKS })
  checks(@Root() { scheduleId, checks }: DutyRoot): InSchedule<verdict.Check>[] {
    return inSchedule(scheduleId, checks);
  }
}
