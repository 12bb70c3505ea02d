// What a timetable keeps of its feed's calendar. Plain data that survives JSON.
import { type CalendarDate, type DateRange, daysBetween } from "./dates.js";

/** A date, and the same weekday in each of the weeks after it, `weeks` in all. */
type WeeklyRun = [first: CalendarDate, weeks: number];

/** From the feed's first date with trips to its last. */
export interface FeedCalendar extends DateRange {
  /** Each is the dates that have the same trips. The timetable's own is first. */
  services: { tripCount: number; runs: WeeklyRun[] }[];
}

/** What a feed runs on a date, beside the day that a timetable took from it. */
export type Likeness = "SAME" | "SIMILAR" | "OTHER" | "NONE" | "OUTSIDE";

/** A service with this share more or fewer trips is still the same kind of day, such as a Friday's. */
export const SIMILAR_WITHIN = 0.1;

function weeklyRuns(dates: CalendarDate[]): WeeklyRun[] {
  const runs: WeeklyRun[] = [];
  const awaiting = new Map<number, WeeklyRun>();
  for (const date of dates.toSorted()) {
    const day = daysBetween(dates[0], date);
    const run = awaiting.get(day) ?? [date, 0];
    if (run[1]++ === 0) runs.push(run);
    awaiting.set(day + 7, run);
  }
  return runs;
}

/** Null if the timetable's date is in none of the patterns. */
export function feedCalendarOf(
  patterns: { dates: CalendarDate[]; tripCount: number }[],
  serviceDate: CalendarDate | null,
): FeedCalendar | null {
  const own = patterns.find(({ dates }) => serviceDate !== null && dates.includes(serviceDate));
  if (!own) return null;
  const all = patterns.flatMap(({ dates }) => dates).sort();
  return {
    from: all[0],
    to: all[all.length - 1],
    services: [own, ...patterns.filter((pattern) => pattern !== own)].map(({ dates, tripCount }) => ({
      tripCount,
      runs: weeklyRuns(dates),
    })),
  };
}

export function likenessLookup({ from, to, services }: FeedCalendar): (date: CalendarDate) => Likeness {
  const usual = services[0].tripCount;
  const byDay = new Map<number, Likeness>();
  for (const [index, { tripCount, runs }] of services.entries()) {
    const likeness = Math.abs(tripCount - usual) <= SIMILAR_WITHIN * usual ? "SIMILAR" : "OTHER";
    for (const [first, weeks] of runs) {
      const day = daysBetween(from, first);
      for (let week = 0; week < weeks; week++) byDay.set(day + 7 * week, index === 0 ? "SAME" : likeness);
    }
  }
  return (date) => (date < from || date > to ? "OUTSIDE" : (byDay.get(daysBetween(from, date)) ?? "NONE"));
}
