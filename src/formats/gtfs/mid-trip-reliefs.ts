import { LONG_TASK_SECONDS } from "../../timetable/cut-block.js";
import type { MidTripRelief } from "../../timetable/draft.js";
import type { ImportOptions } from "../import-options.js";
import type { StopGroups } from "./stop-groups.js";
import type { Call } from "./stop-times.js";
import type { Stop } from "./stops.js";

/** Finds where drivers may change in the course of a trip. */
export function reliefFinder(
  groups: StopGroups,
  options: ImportOptions,
  placesOf: Map<string, string[]>,
): (calls: Call[]) => MidTripRelief[] {
  if (options.midTripRelief === false) return () => [];
  if (!options.reliefPoints?.length) return (calls) => reliefsInLongTrip(calls, groups);
  const points = new Set(options.reliefPoints.flatMap((name) => placesOf.get(name) ?? []));
  const known = new Map<Stop, string | undefined>();
  const reliefPointOf = (stop: Stop): string | undefined => {
    if (!known.has(stop)) {
      const place = groups.find(stop);
      known.set(stop, place !== undefined && points.has(place) ? place : undefined);
    }
    return known.get(stop);
  };
  return (calls) => reliefsAtPoints(calls, reliefPointOf);
}

/** One relief each time the trip passes a relief point, other than while leaving or reaching its own ends. */
function reliefsAtPoints(calls: Call[], reliefPointOf: (stop: Stop) => string | undefined): MidTripRelief[] {
  const points = calls.map(({ stop }) => reliefPointOf(stop));
  const lastAway = points.findLastIndex((point) => point !== points.at(-1));
  const reliefs: MidTripRelief[] = [];
  for (let index = 1; index <= lastAway; index++) {
    const place = points[index];
    if (place !== undefined && place !== points[index - 1])
      addIfInOrder(reliefs, calls, calls[index], () => place);
  }
  return reliefs;
}

/** Reliefs at the stops that cut a trip too long for one driver into even parts. None for any other trip. */
function reliefsInLongTrip(calls: Call[], groups: StopGroups): MidTripRelief[] {
  const [start, length] = [calls[0].time, calls[calls.length - 1].time - calls[0].time];
  const reliefs: MidTripRelief[] = [];
  if (length <= LONG_TASK_SECONDS || calls.length < 3) return reliefs;
  // Stops do not fall on the even points, so the parts aim well below the longest allowed.
  const parts = Math.ceil((1.5 * length) / LONG_TASK_SECONDS);
  for (let part = 1; part < parts; part++) {
    const distance = ({ time }: Call): number => Math.abs(time - start - (length * part) / parts);
    const call = calls.slice(1, -1).reduce((best, next) => (distance(next) < distance(best) ? next : best));
    addIfInOrder(reliefs, calls, call, () => groups.add(call.stop));
  }
  return reliefs;
}

function addIfInOrder(
  reliefs: MidTripRelief[],
  calls: Call[],
  { stop, time }: Call,
  place: () => string,
): void {
  const previous = reliefs.at(-1)?.time ?? calls[0].time;
  if (time > previous && time < calls[calls.length - 1].time)
    reliefs.push({ place: place(), time, stop: stop.code });
}
