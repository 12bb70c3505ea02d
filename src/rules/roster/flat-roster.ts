import type { Seconds } from "../../timetable/timetable.js";
import type { DutyMeasure } from "./days.js";
import type { LineType } from "./line-type.js";

export interface RunLimits {
  minDays?: number;
  maxDays?: number;
}

/** The most that a line can hold of something in a mean week. It bounds the number of lines from below. */
export interface Capacity {
  rule: string;
  of: DutyMeasure | "duties" | "sundays";
  perWeek: number;
}

/** What solvers know of roster rules. Each figure is necessary for a legal line; a rule's own check has the last word. */
export class FlatRoster {
  minRest: Seconds = 0;
  mostDays = 7;
  maxWorkMinutes = Infinity;
  singleDepot = false;
  workRun: RunLimits = {};
  offRun: RunLimits = {};
  readonly typeRuns = new Map<string, RunLimits>();
  forbidden: string[][] = [];
  readonly capacities: Capacity[] = [];
  lineTypes: LineType[] = [];

  guaranteeMinutes = 0;
  overtimeAfterMinutes = Infinity;
  overtimePremium = 0;
  loneDayCost = 0;
  startChangeWeight = 0;
  fairPayWeight = 0;
  fairNightWeight = 0;
  fairWeekendCost = 0;
}
