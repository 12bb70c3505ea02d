import { secondsOf } from "../rules/fast/measures.js";
import type { RosterRules } from "../rules/roster/catalogue.js";
import type { Cell, WeekDuty } from "../rules/roster/days.js";
import { CostMatrix, solveLap } from "../solver/assignment/lap.js";
import { DAY } from "../timetable/time-of-day.js";

// In minutes of change to the usual sign-on, each outweighing those below it.
const UNCOVERED = 1e9;
const BROKEN_RULE = 1e7;
const LOST_DAY_OFF = 1e5;
const EARLIER_HOLIDAY = 2000;

export interface DatedDriver {
  /** By date. The holiday's own cell holds what the line would have given. */
  cells: Cell[];
  depot: string | null;
  holidaysWorked: number;
}

/**
 * Deals the duties of a day that runs another weekday's schedule, and returns those left over. It keeps rests and
 * depots where it can, calls in as few as it can from a day off, takes turns, and keeps sign-on near the usual.
 */
export function dealHoliday(
  drivers: DatedDriver[],
  date: number,
  duties: WeekDuty[],
  rules: RosterRules,
): WeekDuty[] {
  const rest = secondsOf(rules.minRest?.minutes, 0);
  const matrix = new CostMatrix(drivers.length + duties.length);
  for (const [row, duty] of duties.entries()) {
    for (const [column, { cells, depot, holidaysWorked }] of drivers.entries()) {
      if (rules.singleDepot && depot !== duty.depot) continue;
      const [before, usual, after] = [cells[date - 1], cells[date], cells[date + 1]];
      const isHurried =
        (before && DAY + duty.signOn - before.signOff < rest) ||
        (after && DAY + after.signOn - duty.signOff < rest);
      const change = usual
        ? Math.abs(duty.signOn - usual.signOn) / 60 + Math.max(0, duty.workMinutes - usual.workMinutes)
        : LOST_DAY_OFF;
      matrix.add(column, (isHurried ? BROKEN_RULE : 0) + change + EARLIER_HOLIDAY * holidaysWorked);
    }
    matrix.add(drivers.length + row, UNCOVERED);
    matrix.endRow();
  }
  const takers = solveLap(matrix) as Int32Array;
  for (const driver of drivers) driver.cells[date] = null;
  return duties.filter((duty, row) => {
    const driver = drivers[takers[row]];
    if (!driver) return true;
    driver.cells[date] = duty;
    driver.holidaysWorked++;
    return false;
  });
}
