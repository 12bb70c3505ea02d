import type { MidTripRelief, TripDraft } from "./draft.js";
import { HOUR } from "./time-of-day.js";
import type { Leg, Place, Seconds, Task, Trip } from "./timetable.js";
import { isAddedEmptyTrip } from "./timetable-counts.js";

/** With a layover added, a task this long still fits before the earliest break that statutes ask for. */
export const LONG_TASK_SECONDS: Seconds = 3 * HOUR;

export interface DrivenTrip {
  trip: Trip;
  reliefs: MidTripRelief[];
  duty: string | null;
  layover?: TripDraft["layover"];
}

export interface CutTask {
  /** Its code is the one it would like; another task may want the same. */
  task: Task;
  duty: string | null;
  /** It starts where drivers may not change, because today's duties change there all the same. */
  forced: boolean;
}

export interface CuttingRules {
  places: Map<string, Place>;
  maxAttendedSeconds: Seconds;
}

interface Stretch {
  leg: Leg;
  trip: Trip;
  name: string;
  layover?: TripDraft["layover"];
  duty: string | null;
}

/** Cuts one block, its trips in order, at every relief opportunity. */
export function cutBlock(trips: DrivenTrip[], rules: CuttingRules): CutTask[] {
  const tasks: CutTask[] = [];
  const stretches = trips.flatMap(stretchesOf);
  let held: Stretch[] = [];
  let opening = { from: stretches[0].leg.from, start: stretches[0].leg.start, forced: false };
  const close = (to: string, end: Seconds): void => {
    const { from, start, forced } = opening;
    const legs = held.map(({ leg }) => leg);
    const task = { code: taskCode(held), block: held[0].trip.block, from, to, start, end, legs };
    tasks.push({ task, duty: held[0].duty, forced });
    held = [];
  };

  for (const [index, stretch] of stretches.entries()) {
    held.push(stretch);
    const { leg } = stretch;
    const next = stretches[index + 1];
    if (!next) {
      close(leg.to, leg.end);
      break;
    }
    const [arrival, departure] = [rules.places.get(leg.to), rules.places.get(next.leg.from)];
    const parked = stretch.layover
      ? stretch.layover === "PARKED"
      : next.leg.start - leg.end > rules.maxAttendedSeconds;
    const attended = arrival?.attended || stretch.layover === "ATTENDED";
    const allowed = parked || arrival?.relief || departure?.relief;
    if (stretch.duty === next.duty && (!allowed || (!parked && belongTogether(stretch, next)))) continue;

    const onlyOnDeparture = !parked && departure?.relief && (!arrival?.relief || attended);
    const onlyOnArrival = !parked && arrival?.relief && !departure?.relief;
    // Whoever has the vehicle on the far side of the relief point stays with it through the layover.
    if (onlyOnDeparture || (!allowed && attended)) close(next.leg.from, next.leg.start);
    else close(leg.to, leg.end);
    opening = onlyOnArrival
      ? { from: leg.to, start: leg.end, forced: false }
      : { from: next.leg.from, start: next.leg.start, forced: !allowed };
  }
  return tasks;
}

/** An empty trip made up at import goes with the trip it serves, unless that makes a task too long to place. */
function belongTogether(first: Stretch, second: Stretch): boolean {
  const pullsOut = isAddedEmptyTrip(first.trip) && first.trip.kind === "PULL_OUT";
  const runsOn = isAddedEmptyTrip(second.trip) && second.trip.kind !== "PULL_OUT";
  return (pullsOut || runsOn) && second.leg.end - first.leg.start <= LONG_TASK_SECONDS;
}

function stretchesOf({ trip, reliefs, duty, layover }: DrivenTrip): Stretch[] {
  const points: MidTripRelief[] = [
    { place: trip.from, time: trip.start, stop: trip.fromStop, duty },
    ...reliefs,
    { place: trip.to, time: trip.end, stop: trip.toStop },
  ];
  return points.slice(1).map((to, index) => {
    const from = points[index];
    const leg = {
      trip: trip.code,
      from: from.place,
      to: to.place,
      start: from.time,
      end: to.time,
      fromStop: from.stop ?? null,
      toStop: to.stop ?? null,
    };
    const name = reliefs.length > 0 ? `${trip.code}/${index + 1}` : trip.code;
    return {
      leg,
      trip,
      name,
      duty: from.duty === undefined ? duty : from.duty,
      layover: index === reliefs.length ? layover : null,
    };
  });
}

function taskCode(stretches: Stretch[]): string {
  const own = stretches.filter(({ trip }) => !isAddedEmptyTrip(trip));
  const named = own.length > 0 ? own : stretches;
  return named.length === 1 ? named[0].name : `${named[0].name}..${named[named.length - 1].name}`;
}
