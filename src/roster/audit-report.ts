// What a reviewer is told about a whole roster. Plain data that survives JSON.
import type { Distribution } from "../rules/audit-report.js";
import type { LineMeasures, LinePayKind, LineVerdict, RosterRuleName } from "../rules/roster/verdict.js";
import type { PayRate } from "../rules/verdict.js";
import type { DutyOnDay, RosterLine } from "./week.js";

/** What turns a roster into a head count and a week's money. */
export interface RosterTerms {
  rate?: PayRate | null;
  /** A decimal: what each driver employed costs in a week, beyond pay. */
  driverCost?: string | null;
  /** A decimal: charges on pay, in percent. */
  employerChargesPercent?: string | null;
  /** Spare drivers, as a share of the lines. Each is paid as the mean line. */
  spareShare?: number | null;
}

export interface AuditedLine extends RosterLine, LineVerdict {}

/** For one week. The amounts are decimals, and null without a rate. */
export interface RosterTotals extends LineMeasures {
  lineCount: number;
  spareDriverCount: number;
  /** Lines and spare drivers. */
  driverCount: number;
  illegalLineCount: number;
  /** Each rule that a line breaks, each doubly covered duty and each cap that is passed. */
  violationCount: number;
  uncoveredDutyCount: number;
  /** The lines' pay. */
  money: string | null;
  spareMoney: string | null;
  employerCharges: string | null;
  driverCosts: string | null;
  totalMoney: string | null;
}

export interface RosterRuleTally {
  rule: RosterRuleName;
  source: string | null;
  checkedCount: number;
  /** The codes of the lines that break it. */
  brokenBy: string[];
}

export interface LineTypeTally {
  name: string;
  source: string | null;
  count: number;
  /** The most that its caps allow in a roster of this size. */
  limit: number | null;
  passed: boolean;
}

export interface RosterReport {
  /** No violations. Uncovered duties make a roster incomplete, not illegal. */
  legal: boolean;
  complete: boolean;
  rules: RosterRuleTally[];
  uncovered: DutyOnDay[];
  doublyCovered: (DutyOnDay & { lines: string[] })[];
  lineTypes: LineTypeTally[];
  pay: { kind: LinePayKind; paidMinutes: number; money: string | null }[];
  /** Over the lines: `dutyCount` counts lines here. */
  paid: Distribution;
  night: Distribution;
  weekendDays: Distribution;
  notChecked: string[];
}

export interface RosterAudit {
  rotating: boolean;
  /** In the order given. */
  lines: AuditedLine[];
  totals: RosterTotals;
  report: RosterReport;
}
