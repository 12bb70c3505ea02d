import type { RosterTotals } from "./audit-report.js";
import { moneyDifference } from "./payroll.js";

/** Baseline minus candidate, for one week: positive means the candidate is cheaper. */
export interface RosterSaving {
  lines: number;
  drivers: number;
  paidMinutes: number;
  dailyOvertimeMinutes: number;
  weeklyOvertimeMinutes: number;
  guaranteeMinutes: number;
  /** Decimals. Null unless both sides have money, which must be in one currency. */
  money: string | null;
  totalMoney: string | null;
}

export function compareRosters(baseline: RosterTotals, candidate: RosterTotals): RosterSaving {
  return {
    lines: baseline.lineCount - candidate.lineCount,
    drivers: baseline.driverCount - candidate.driverCount,
    paidMinutes: baseline.paidMinutes - candidate.paidMinutes,
    dailyOvertimeMinutes: baseline.dailyOvertimeMinutes - candidate.dailyOvertimeMinutes,
    weeklyOvertimeMinutes: baseline.weeklyOvertimeMinutes - candidate.weeklyOvertimeMinutes,
    guaranteeMinutes: baseline.guaranteeMinutes - candidate.guaranteeMinutes,
    money: moneyDifference(baseline.money, candidate.money),
    totalMoney: moneyDifference(baseline.totalMoney, candidate.totalMoney),
  };
}
