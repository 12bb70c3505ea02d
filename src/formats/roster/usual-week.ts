import { daysBetween } from "../../calendar/dates.js";
import type { FeedSummary } from "../gtfs/describe-feed.js";
import { weekdayOf } from "../table/day-types.js";

/**
 * For each weekday from Monday, the date that stands for it: the usual weekday five times, then the Saturday and the
 * Sunday that run most often, each as near to that weekday as there is one. Null where the feed runs nothing.
 */
export function usualWeek({
  usualWeekday,
  patterns,
}: Pick<FeedSummary, "usualWeekday" | "patterns">): (string | null)[] {
  const distance = (date: string): number => Math.abs(daysBetween(usualWeekday ?? date, date));
  const usual = (weekday: number): string | null => {
    const [dates = []] = patterns
      .filter(({ tripCount }) => tripCount > 0)
      .map((pattern) => pattern.dates.filter((date) => weekdayOf(date) === weekday))
      .sort((a, b) => b.length - a.length);
    return dates.sort((a, b) => distance(a) - distance(b))[0] ?? null;
  };
  return [...Array<string | null>(5).fill(usualWeekday), usual(5), usual(6)];
}
