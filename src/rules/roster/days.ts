import { DAY } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";

/** What a roster needs to know of a duty. Its times count from the start of its own service day. */
export interface WeekDuty {
  code: string;
  signOn: Seconds;
  signOff: Seconds;
  depot: string | null;
  type: string | null;
  workMinutes: number;
  /** Work, with night minutes lengthened by the short hour. */
  countedMinutes: number;
  drivingMinutes: number;
  nightMinutes: number;
  /** The counted time that its own pay treats as overtime. */
  overtimeMinutes: number;
  paidMinutes: number;
}

export type Cell = WeekDuty | null;
export type DutyMeasure = "workMinutes" | "drivingMinutes";

export const SUNDAY = 6;
/** The type of a day off. */
export const OFF = "OFF";

/** One driver's days, seen from one Monday, which is day 0. They repeat, or they are a stretch of real dates. */
export class Days {
  /** Where that Monday is among the cells. Before the first date of a stretch, it is negative. */
  monday = 0;
  /** A run is followed no further. A solver shortens it, so that a change has only near effects. */
  horizon: number;

  constructor(
    readonly cells: Cell[],
    readonly repeats: boolean,
  ) {
    this.horizon = cells.length;
  }

  /** Outside a stretch of dates every day reads as off. */
  at(day: number): Cell {
    const { cells } = this;
    const index = this.monday + day;
    if (index >= 0 && index < cells.length) return cells[index];
    return this.repeats ? cells[((index % cells.length) + cells.length) % cells.length] : null;
  }

  knows(day: number): boolean {
    return this.repeats || (this.monday + day >= 0 && this.monday + day < this.cells.length);
  }

  typeAt(day: number): string {
    const duty = this.at(day);
    return duty ? (duty.type ?? "") : OFF;
  }

  /** The next day worked, or -1 if there is none in the following week. */
  nextWorked(day: number): number {
    for (let next = day + 1; next <= day + 7; next++) if (this.at(next)) return next;
    return -1;
  }

  /** Both days are worked. */
  restBetween(day: number, next: number): Seconds {
    return (next - day) * DAY + (this.at(next) as WeekDuty).signOn - (this.at(day) as WeekDuty).signOff;
  }

  total(measure: DutyMeasure, first: number, count: number): Seconds {
    let minutes = 0;
    for (let day = first; day < first + count; day++) minutes += this.at(day)?.[measure] ?? 0;
    return minutes * 60;
  }

  daysOff(first: number, count: number): number {
    let off = 0;
    for (let day = first; day < first + count; day++) if (!this.at(day)) off++;
    return off;
  }
}
