// What a reviewer is told about a whole schedule. Plain data that survives JSON.
import type { QuotaKind } from "./fast/quota.js";
import type { RuleName } from "./rule-names.js";
import type { DutyVerdict, Measures, PayKind } from "./verdict.js";

export interface DutyToAudit {
  code: string;
  taskCodes: string[];
}

export interface AuditedDuty extends DutyVerdict {
  code: string;
}

export interface PayTotal {
  kind: PayKind;
  paidMinutes: number;
  money: string | null;
}

export interface AuditTotals extends Measures {
  dutyCount: number;
  illegalDutyCount: number;
  /** Each rule that a duty breaks, each doubly covered task and each unmet limit on a type or group. */
  violationCount: number;
  uncoveredTaskCount: number;
  money: string | null;
}

/** One rule across the duties that were checked against it. */
export interface RuleTally {
  rule: RuleName;
  source: string | null;
  checkedCount: number;
  /** The codes of the duties that break it. */
  brokenBy: string[];
  /** Where the rule is a wish: those that miss it and are legal all the same. */
  missedBy?: string[];
}

export interface DoublyCoveredTask {
  task: string;
  duties: string[];
}

export interface DutyTypeLimit {
  kind: QuotaKind;
  /** It limits a group, not a type. */
  ofGroup?: boolean;
  limit: number;
  actual: number;
  passed: boolean;
}

export interface DutyTypeTally {
  name: string;
  source: string | null;
  count: number;
  share: number;
  limits: DutyTypeLimit[];
}

/** How evenly something falls on the duties. Quantiles are by nearest rank, over all duties. */
export interface Distribution {
  /** Duties that have any. */
  dutyCount: number;
  total: number;
  mean: number;
  min: number;
  median: number;
  p90: number;
  max: number;
}

/** Everything about a schedule but its duties and totals: small enough to store as one value. */
export interface ComplianceReport {
  /** No violations. Uncovered tasks make a schedule incomplete, not illegal. */
  legal: boolean;
  complete: boolean;
  rules: RuleTally[];
  uncovered: string[];
  doublyCovered: DoublyCoveredTask[];
  dutyTypes: DutyTypeTally[];
  /** Absent with no groups. */
  dutyGroups?: DutyTypeTally[];
  /** By kind, in the order of PAY_KINDS, for the kinds that occur. */
  pay: PayTotal[];
  overtime: Distribution;
  night: Distribution;
  splits: Distribution;
  notChecked: string[];
}

export interface ScheduleAudit {
  /** In the order given. */
  duties: AuditedDuty[];
  totals: AuditTotals;
  report: ComplianceReport;
}

/** Baseline minus candidate: positive means the candidate is cheaper. */
export interface Saving {
  duties: number;
  paidMinutes: number;
  overtimeMinutes: number;
  idleMinutes: number;
  vehicleChanges: number;
  /** A decimal. Null unless both sides have money. */
  money: string | null;
}
