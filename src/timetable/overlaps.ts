import { type Phrase, quoted, say } from "./phrase.js";
import { byTime, formatTime } from "./time-of-day.js";
import type { Seconds } from "./timetable.js";

interface Timed {
  code?: string | null;
  start: Seconds;
  end: Seconds;
}

/** Each trip of one block that starts before an earlier one ends, with that earlier trip. */
export function findOverlaps<Trip extends Timed>(trips: Trip[]): [earlier: Trip, later: Trip][] {
  const overlaps: [Trip, Trip][] = [];
  let latest: Trip | undefined;
  for (const trip of trips.toSorted(byTime)) {
    if (latest && trip.start < latest.end) overlaps.push([latest, trip]);
    if (!latest || trip.end > latest.end) latest = trip;
  }
  return overlaps;
}

export function describeOverlap([earlier, later]: [Timed, Timed]): Phrase {
  const describe = ({ code, start, end }: Timed): string =>
    `${quoted(code ?? "")} (${formatTime(start)}-${formatTime(end)})`;
  return say(
    "trip {later} starts before trip {earlier} ends",
    "a viagem {later} começa antes do fim da viagem {earlier}",
    { later: describe(later), earlier: describe(earlier) },
  );
}
