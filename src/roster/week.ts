import type { AuditedDuty } from "../rules/audit-report.js";
import type { WeekDuty } from "../rules/roster/days.js";

export type { WeekDuty };

/** The duties of each weekday, Monday first. Plain data. A code names one duty of its day. */
export interface Week {
  days: WeekDuty[][];
}

/** Seven days from Monday, each the code of a duty, or null for a day off. */
export type LineDays = (string | null)[];

export interface RosterLine {
  code: string;
  days: LineDays;
  /** The staff code of its driver. In a rotation, of the driver who works it in the first week. */
  driver?: string | null;
}

export interface Roster {
  /** Drivers move down one line each week. Otherwise each works one line week after week. */
  rotating: boolean;
  lines: RosterLine[];
}

/** A duty on one weekday, from 0 for Monday. */
export interface DutyOnDay {
  day: number;
  duty: string;
}

/** `schedules` holds the audited duties of each weekday's schedule, Monday first, and none for a day without service. */
export function weekOfSchedules(schedules: ScheduledDuty[][]): Week {
  return { days: schedules.map((duties) => duties.map(weekDutyOf)) };
}

export type ScheduledDuty = Pick<AuditedDuty, Exclude<keyof WeekDuty, "countedMinutes"> | "payLines">;

function weekDutyOf(duty: ScheduledDuty): WeekDuty {
  const lengthening = duty.payLines.find(({ kind }) => kind === "NIGHT_HOUR")?.paidMinutes ?? 0;
  return {
    code: duty.code,
    signOn: duty.signOn,
    signOff: duty.signOff,
    depot: duty.depot,
    type: duty.type,
    workMinutes: duty.workMinutes,
    countedMinutes: duty.workMinutes + lengthening,
    drivingMinutes: duty.drivingMinutes,
    nightMinutes: duty.nightMinutes,
    overtimeMinutes: duty.overtimeMinutes,
    paidMinutes: duty.paidMinutes,
  };
}

export function depotsOf(week: Week): (string | null)[] {
  return [...new Set(week.days.flat().map(({ depot }) => depot))];
}

export function weekOfDepot(week: Week, depot: string | null): Week {
  return { days: week.days.map((duties) => duties.filter((duty) => duty.depot === depot)) };
}
