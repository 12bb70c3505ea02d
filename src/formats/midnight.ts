import { type Phrase, say } from "../timetable/phrase.js";
import { byTime, DAY, HOUR } from "../timetable/time-of-day.js";
import type { Seconds } from "../timetable/timetable.js";

interface Timed {
  start: Seconds;
  end: Seconds;
}

/** A time this far before the one it follows is on the next day; a nearer one is a mistake. */
export const WRAP_SECONDS: Seconds = 12 * HOUR;
export const LONGEST_WAIT_OVER_MIDNIGHT: Seconds = 3 * HOUR;
const SHORTEST_NIGHT_OFF: Seconds = 3 * HOUR;

/**
 * The trips of a block or a duty, written on a 24-hour clock, that run after its midnight: those that carry on
 * soon after its last evening trip, and are followed by its longest wait. The order of the rows plays no part.
 */
export function tripsAfterMidnight<Trip extends Timed>(sequence: Trip[]): Trip[] {
  const trips = sequence.toSorted(byTime);
  const overMidnight = trips[0].start + DAY - trips.reduce((latest, { end }) => Math.max(latest, end), 0);
  if (overMidnight < 0 || overMidnight > LONGEST_WAIT_OVER_MIDNIGHT) return [];
  let longest = Math.max(overMidnight, SHORTEST_NIGHT_OFF);
  let firstOfDay = 0;
  let busyUntil = trips[0].end;
  for (const [index, { start, end }] of trips.entries()) {
    if (start - busyUntil > longest) [longest, firstOfDay] = [start - busyUntil, index];
    busyUntil = Math.max(busyUntil, end);
  }
  return trips.slice(0, firstOfDay);
}

/** The trips listed after the one that crosses midnight, if the block's rows are otherwise in order. */
export function tripsListedAfterMidnight<Trip extends Timed>(block: Trip[]): Trip[] {
  const stepsBack = block.flatMap((trip, index) =>
    index > 0 && trip.start < block[index - 1].start ? [index] : [],
  );
  if (stepsBack.length !== 1) return [];
  const [before, after] = [block[stepsBack[0] - 1], block.slice(stepsBack[0])];
  const follows = before.end >= DAY && before.start - after[0].start >= WRAP_SECONDS;
  return follows && after[after.length - 1].end <= block[0].start ? after : [];
}

export function shift(trip: Timed & { reliefs?: { time: Seconds }[] | null }, by: Seconds): void {
  trip.start += by;
  trip.end += by;
  trip.reliefs &&= trip.reliefs.map((relief) => ({ ...relief, time: relief.time + by }));
}

export function movedPastMidnight(codes: string[]): Phrase {
  return say(
    "Read {count|# trip|# trips} as running past midnight, into the next day: {codes}.",
    "{count|# viagem foi lida|# viagens foram lidas} como passando da meia-noite, para o dia seguinte: {codes}.",
    { count: codes.length, codes },
  );
}
