import { completePlace } from "../../timetable/build-timetable.js";
import { groupBy } from "../../timetable/collections.js";
import { DEFAULT_TRAVEL_SPEED_KPH } from "../../timetable/draft.js";
import { fitRunningTimes, type Passing, quantile } from "../../timetable/running-times.js";
import { isDriving, type RunningTimes, type TravelTime } from "../../timetable/timetable.js";
import {
  listedLookup,
  metresBetween,
  type Travel,
  type TravelLookup,
  travelLookup,
} from "../../timetable/travel.js";
import { DEFAULT_GROUPING_METRES, type ImportOptions } from "../import-options.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { tripsByBlock } from "./sequences.js";

/** A table that lists its deadheads, and yet so often goes on from another stop, names stops and not terminals. */
const JUMPS_OF_A_HABIT = 10;

/** How a vehicle gets from one trip's end to the next one's start. SAME_TERMINAL is known; PRESUMED_SAME is not. */
export type Move = Travel | "SAME_TERMINAL" | "PRESUMED_SAME";

/** What the day's own trips take between each two places, typically. */
function timesDriven({ trips }: SourceDay): TravelTime[] {
  const moving = trips.filter(
    ({ from, to, kind }) => from !== to && kind !== "ON_DEMAND" && isDriving(kind ?? "REVENUE"),
  );
  return [...groupBy(moving, ({ from, to }) => JSON.stringify([from, to])).values()].map((own) => ({
    from: own[0].from,
    to: own[0].to,
    seconds: quantile(
      own.map(({ start, end }) => end - start),
      0.5,
    ),
  }));
}

/** Null where a speed is given, or no trip has two positions. */
export function runningTimesOf(day: SourceDay, options: ImportOptions): RunningTimes | null {
  if (options.travelSpeedKph !== undefined) return null;
  const places = new Map(day.places.map((place) => [place.code, place]));
  const passing = (place: string, time: number): Passing => ({
    place,
    time,
    lat: places.get(place)?.lat ?? null,
    lon: places.get(place)?.lon ?? null,
  });
  return fitRunningTimes(
    day.journeys ?? timesDriven(day).map(({ from, to, seconds }) => [passing(from, 0), passing(to, seconds)]),
  );
}

export function vehicleTravel(
  day: SourceDay,
  options: ImportOptions,
  runningTimes: RunningTimes | null,
): TravelLookup {
  const travelSpeedKph = options.travelSpeedKph ?? DEFAULT_TRAVEL_SPEED_KPH;
  return travelLookup({ ...day, places: day.places.map(completePlace), travelSpeedKph, runningTimes });
}

/** Tells, for two trips of a block that do not meet, what lies between them. */
export function moveFinder(
  day: SourceDay,
  travel: TravelLookup,
  options: ImportOptions,
): (trip: SourceTrip, next: SourceTrip) => Move {
  const places = new Map(day.places.map((place) => [place.code, completePlace(place)]));
  const radius = options.groupingMetres ?? DEFAULT_GROUPING_METRES;
  const areOneTerminal = (from: string, to: string): boolean => {
    const [origin, destination] = [places.get(from), places.get(to)];
    // A feed's stops have been grouped already.
    if (day.format === "GTFS" || !origin || !destination) return false;
    const metres = metresBetween(origin, destination);
    return metres === null ? origin.name === destination.name : metres <= radius;
  };
  const jumps = [...tripsByBlock(day.trips).values()].flatMap((block) =>
    block.slice(1).flatMap((next, index) => {
      const { to, end } = block[index];
      return to === next.from ? [] : [{ from: to, to: next.from, seconds: next.start - end }];
    }),
  );
  const driven = listedLookup(timesDriven(day));
  // Later entries hold, so each pair keeps the shortest wait that any block leaves for it.
  const allowed = listedLookup(
    jumps.filter(({ seconds }) => seconds > 0).sort((a, b) => b.seconds - a.seconds),
  );
  const longestTrip = day.trips.reduce((longest, { start, end }) => Math.max(longest, end - start), 0);
  const namesStops = jumps.length >= JUMPS_OF_A_HABIT && day.trips.some(({ kind }) => kind === "DEADHEAD");

  return ({ to: from }, { from: to }) => {
    if (from === to || areOneTerminal(from, to)) return "SAME_TERMINAL";
    const known = travel(from, to);
    if (known) return known;
    const seconds = driven(from, to);
    if (seconds === undefined && namesStops) return "PRESUMED_SAME";
    // With nothing to go by, the wait is all driving: to call any of it a break could make an illegal duty legal.
    return {
      seconds: Math.max(1, seconds ?? Math.min(allowed(from, to) ?? 0, longestTrip)),
      estimated: true,
    };
  };
}
