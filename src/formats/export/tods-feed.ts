import { groupBy } from "../../timetable/collections.js";
import { byTime, DAY } from "../../timetable/time-of-day.js";
import { ANYWHERE, type Leg, type Seconds, type Task, type Trip } from "../../timetable/timetable.js";
import { isAddedEmptyTrip } from "../../timetable/timetable-counts.js";
import { fullTime } from "./clock.js";
import type { ExportedSchedule } from "./exported.js";

/** Its keys are the file's columns, in order. */
export type TodsRow = Record<string, string | number | null>;

/** What all the files of one package must agree on: the service, the clock and the stop ids. */
export class TodsFeed {
  /** The package lies over a GTFS feed, which already holds every trip that was not generated. */
  readonly overGtfs: boolean;
  /** YYYYMMDD. */
  readonly date: string;
  readonly serviceId: string;
  /** What had to be assumed or changed to fit the standard. */
  readonly notes = new Set<string>();
  readonly trips: Map<string, Trip>;
  readonly tasks: Map<string, Task>;
  /** By trip, in order. */
  readonly legs: Map<string, Leg[]>;
  private readonly stopAtPlace = new Map<string, string>();
  private readonly shift: Seconds;

  constructor({ timetable, format, audit, createdAt }: ExportedSchedule) {
    const legs = timetable.tasks.flatMap((task) => task.legs).sort(byTime);
    this.overGtfs = format === "GTFS";
    this.trips = new Map(timetable.trips.map((trip) => [trip.code, trip]));
    this.tasks = new Map(timetable.tasks.map((task) => [task.code, task]));
    this.legs = groupBy(legs, (leg) => leg.trip);
    for (const { from, fromStop, to, toStop } of this.overGtfs ? legs : []) {
      if (fromStop !== null) this.stopAtPlace.set(from, fromStop);
      if (toStop !== null) this.stopAtPlace.set(to, toStop);
    }

    // TODS has no negative times. A feed's trips are tied to their date, but our own can move to the day before.
    const earliest = audit.duties.reduce((time, duty) => Math.min(time, duty.signOn), legs[0]?.start ?? 0);
    const daysBack = this.overGtfs ? 0 : Math.max(0, Math.ceil(-earliest / DAY));
    const day = new Date(timetable.serviceDate ?? createdAt);
    day.setUTCDate(day.getUTCDate() - daysBack);
    this.shift = daysBack * DAY;
    this.date = day.toISOString().slice(0, 10).replaceAll("-", "");
    this.serviceId = `jornada-${this.date}`;
    if (timetable.serviceDate === null) {
      this.notes.add(
        "The timetable has no service date, so the date that the schedule was made stands in for it.",
      );
    }
    if (daysBack > 0) {
      this.notes.add(
        `Work starts before midnight, so the service date is ${daysBack} day earlier and times are ${24 * daysBack} hours later.`,
      );
    }
  }

  /** An empty trip of ours that starts too early to be written. Cut short, it would pass for a quicker one. */
  leavesOut(trip: Trip): boolean {
    return isAddedEmptyTrip(trip) && trip.start + this.shift < 0;
  }

  time(time: Seconds): string {
    if (time + this.shift < 0) {
      this.notes.add(
        "Some work starts before the feed's service day does. Its times are cut short at 00:00:00, and a pull-out among it is an event with no trip.",
      );
    }
    return fullTime(Math.max(0, time + this.shift));
  }

  /** The feed's own stop where it is known, else one that stands for the place. */
  stopId(place: string, stop: string | null = null): string {
    if (place === ANYWHERE) return "jornada-anywhere";
    return (this.overGtfs ? stop : null) ?? this.stopAtPlace.get(place) ?? place;
  }
}
