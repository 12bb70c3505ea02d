import { AuditedDutyResolver, ScheduleAuditResolver, ScheduleAuditUnderResolver } from "./audit.resolver.js";
import {
  CheckResolver,
  DutyExplanationResolver,
  PayLineResolver,
  TimelineEventResolver,
} from "./explanation.resolver.js";
import {
  ComplianceReportResolver,
  DoublyCoveredTaskResolver,
  DutyTypeComplianceResolver,
  DutyTypeLimitResolver,
  PayTotalResolver,
  RuleComplianceResolver,
  ScheduleComplianceResolver,
} from "./report.resolver.js";
import { DutyStretchResolver } from "./stretch.resolver.js";

export const complianceResolvers = [
  DutyExplanationResolver,
  TimelineEventResolver,
  PayLineResolver,
  CheckResolver,
  ScheduleComplianceResolver,
  ComplianceReportResolver,
  RuleComplianceResolver,
  DutyTypeComplianceResolver,
  DutyTypeLimitResolver,
  PayTotalResolver,
  DoublyCoveredTaskResolver,
  ScheduleAuditUnderResolver,
  ScheduleAuditResolver,
  AuditedDutyResolver,
  DutyStretchResolver,
] as const;
