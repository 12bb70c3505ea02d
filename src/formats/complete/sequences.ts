import { groupBy } from "../../timetable/collections.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import type { SourceDay, SourceTrip } from "../source-day.js";

/** One driver's part of a trip. */
export interface Stint {
  trip: SourceTrip;
  duty: string;
  start: Seconds;
  end: Seconds;
}

export function blockCodes({ trips }: SourceDay): Set<string> {
  return new Set(trips.flatMap(({ block }) => block ?? []));
}

/** Each block's trips, in order. */
export function tripsByBlock(trips: SourceTrip[]): Map<string, SourceTrip[]> {
  const blocks = groupBy(
    trips.filter(({ block }) => block !== null),
    ({ block }) => block ?? "",
  );
  for (const block of blocks.values()) block.sort(byTime);
  return blocks;
}

/** Who has the vehicle at the trip's end. */
export function arrivingDuty({ duty, reliefs }: SourceTrip): string | null {
  const last = reliefs?.at(-1)?.duty;
  return (last === undefined ? duty : last) ?? null;
}

/** Each of today's duties, in order. */
export function stintsByDuty(trips: SourceTrip[]): Map<string, Stint[]> {
  const stints = trips.flatMap((trip) => {
    const takeovers = [{ time: trip.start, duty: trip.duty }, ...(trip.reliefs ?? [])];
    return takeovers.flatMap(({ time, duty = trip.duty }, index) =>
      duty ? [{ trip, duty, start: time, end: takeovers[index + 1]?.time ?? trip.end }] : [],
    );
  });
  return groupBy(stints.sort(byTime), ({ duty }) => duty);
}

/** Whether a duty has work, or a listed break, at some time in a span. */
export function engagements(
  day: SourceDay,
): (duty: string | null | undefined, start: Seconds, end: Seconds) => boolean {
  const stints = stintsByDuty(day.trips);
  const breaks = groupBy(
    day.interludes.filter(({ kind }) => kind === "BREAK" || kind === "TRAVEL"),
    ({ duty }) => duty,
  );
  return (duty, start, end) =>
    !!duty &&
    [stints, breaks].some((spans) => spans.get(duty)?.some((span) => span.start < end && span.end > start));
}
