import { byTime, DAY, HOUR } from "../timetable/time-of-day.js";
import type { Seconds } from "../timetable/timetable.js";

interface Timed {
  start: Seconds;
  end: Seconds;
}

/** A time this far before the one it follows is on the next day; a nearer one is a mistake. */
export const WRAP_SECONDS: Seconds = 12 * HOUR;
const LONGEST_WAIT_OVER_MIDNIGHT: Seconds = 3 * HOUR;
const SHORTEST_NIGHT_OFF: Seconds = 3 * HOUR;

/**
 * The trips of a block, written on a 24-hour clock, that run after its midnight: those that carry on soon after
 * its last evening trip, and are followed by the block's longest wait. The order of the rows plays no part.
 */
export function tripsAfterMidnight<Trip extends Timed>(block: Trip[]): Trip[] {
  const trips = block.toSorted(byTime);
  const overMidnight = trips[0].start + DAY - trips[trips.length - 1].end;
  if (overMidnight < 0 || overMidnight > LONGEST_WAIT_OVER_MIDNIGHT) return [];
  let longest = Math.max(overMidnight, SHORTEST_NIGHT_OFF);
  let firstOfDay = 0;
  for (let index = 1; index < trips.length; index++) {
    const wait = trips[index].start - trips[index - 1].end;
    if (wait > longest) [longest, firstOfDay] = [wait, index];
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
