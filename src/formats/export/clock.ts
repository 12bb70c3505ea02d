import { formatTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";

/** As 05:30:00, 25:10:00 or -00:02:00. */
export function fullTime(time: Seconds): string {
  return time % 60 === 0 ? `${formatTime(time)}:00` : formatTime(time);
}

/** As 2027-02-01 14:05 UTC. */
export function timestamp(moment: Date): string {
  return `${moment.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
