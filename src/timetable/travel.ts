import type { Place, RunningTimes, Seconds, Timetable, TravelTime } from "./timetable.js";

const EARTH_RADIUS_METRES = 6_371_000;

export interface Travel {
  seconds: Seconds;
  estimated: boolean;
}

export type Position = Pick<Place, "lat" | "lon">;
export type TravelLookup = (from: string, to: string) => Travel | null;

/** Great-circle distance, or null when either position is unknown. */
export function metresBetween(a: Position, b: Position): number | null {
  if (a.lat === null || a.lon === null || b.lat === null || b.lon === null) return null;
  const radians = Math.PI / 180;
  const haversine =
    Math.sin(((b.lat - a.lat) * radians) / 2) ** 2 +
    Math.cos(a.lat * radians) * Math.cos(b.lat * radians) * Math.sin(((b.lon - a.lon) * radians) / 2) ** 2;
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(haversine));
}

/** The time listed from one place to another, or else the other way round. */
export function listedLookup(times: TravelTime[]): (from: string, to: string) => Seconds | undefined {
  const listed = new Map<string, Map<string, Seconds>>();
  for (const { from, to, seconds } of times)
    listed.set(from, (listed.get(from) ?? new Map<string, Seconds>()).set(to, seconds));
  return (from, to) => listed.get(from)?.get(to) ?? listed.get(to)?.get(from);
}

/** Straight lines between the points, and the nearest point's speed beyond them. */
export function secondsOver(metres: number, points: RunningTimes["byDistance"]): number {
  const next = points.findIndex((point) => point.metres >= metres);
  const far = points.at(next) ?? points[0];
  if (next <= 0) return (far.seconds * metres) / far.metres;
  const near = points[next - 1];
  return near.seconds + ((far.seconds - near.seconds) * (metres - near.metres)) / (far.metres - near.metres);
}

/** Travel between two places: as listed, else as listed the other way round, else estimated, else null. */
export function travelLookup(
  timetable: Pick<Timetable, "places" | "travelTimes" | "travelSpeedKph" | "runningTimes">,
): TravelLookup {
  const { travelSpeedKph, runningTimes } = timetable;
  const places = new Map(timetable.places.map((place) => [place.code, place]));
  const listed = listedLookup(timetable.travelTimes);
  const driven = listedLookup(runningTimes?.quicker ?? []);
  return (from, to) => {
    if (from === to) return { seconds: 0, estimated: false };
    const seconds = listed(from, to);
    if (seconds !== undefined) return { seconds, estimated: false };
    const [origin, destination] = [places.get(from), places.get(to)];
    const metres = origin && destination ? metresBetween(origin, destination) : null;
    if (metres === null) return null;
    if (runningTimes) {
      const estimate = driven(from, to) ?? secondsOver(metres, runningTimes.byDistance);
      return { seconds: 60 * Math.ceil(Math.round(estimate) / 60), estimated: true };
    }
    if (travelSpeedKph === null) return null;
    return { seconds: 60 * Math.ceil((metres * 60) / (1000 * travelSpeedKph)), estimated: true };
  };
}
