import type { ImportFlags } from "../files/import-flags.js";

export interface RosterFlags extends ImportFlags {
  rules: string[];
  rotating?: boolean;
  lines?: number;
  onlyDepot?: string;
  check?: string;
  pin?: string;
  start?: string;
  explain?: string[];
  timeLimit?: number;
  dayTimeLimit: number;
  effort?: number;
  seed: number;
  threads: number;
  out?: string[];

  hourlyRate?: string;
  currency?: string;
  driverCost?: string;
  employerCharges?: string;
  spareShare?: number;
  keepWeeklyPay?: boolean;

  month?: string;
  from?: string;
  to?: string;
  firstWeek?: string;
  holidayRegion?: string;
  holiday?: { date: string; runsAs: number | null }[];
  serviceIds?: string[];
}
