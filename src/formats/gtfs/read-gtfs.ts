import { MAX_TRIPS } from "../../timetable/check-draft.js";
import { groupBy } from "../../timetable/collections.js";
import type { MidTripRelief, PlaceDraft } from "../../timetable/draft.js";
import { quoted } from "../../timetable/fault-list.js";
import { formatTime, HOUR } from "../../timetable/time-of-day.js";
import type { ClockChange, Seconds } from "../../timetable/timetable.js";
import type { ImportOptions } from "../import-options.js";
import { limitExceeded } from "../limits.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { counted, examples, optionName, type Warnings } from "../warnings.js";
import { type Catalogue, expandedCount } from "./catalogue.js";
import { findClockChange, isTimeZone } from "./clock-change.js";
import type { Feed } from "./feed.js";
import { reliefsAtPoints, reliefsInLongTrip } from "./mid-trip-reliefs.js";
import { vehicleKindOf } from "./route-types.js";
import { carryBlocksOverMidnight, expandTemplates } from "./shift-trips.js";
import { DEFAULT_GROUPING_METRES, StopGroups } from "./stop-groups.js";
import { readStopTimes, type TimedTrip } from "./stop-times.js";
import { readStops, type Stop } from "./stops.js";

/** Sign-off and the way home may come this long after the last trip. */
const AFTER_LAST_TRIP: Seconds = 3 * HOUR;

/** One date of a feed. `namedStops` become places even if no trip starts or ends there. */
export async function readGtfs(
  feed: Feed,
  catalogue: Catalogue,
  date: string,
  options: ImportOptions,
  namedStops: string[],
): Promise<SourceDay> {
  const { warnings } = feed;
  const listed = [...catalogue.tripsByService].flatMap(([service, trips]) =>
    catalogue.calendar.runs(service, date) ? trips : [],
  );
  if (expandedCount(listed) > MAX_TRIPS) {
    throw limitExceeded(
      `${feed.name} has ${expandedCount(listed)} trips on ${date}; the limit is ${MAX_TRIPS}. Filter by agency or route.`,
    );
  }
  const stops = await readStops(feed);
  const { timed, countsPast24 } = await readStopTimes(feed, listed, stops);

  const groups = groupTerminals(timed, stops, options.groupingMetres ?? DEFAULT_GROUPING_METRES, warnings);
  const byName = groupBy(stops.values(), ({ name }) => name);
  const placesOf = new Map(
    namedStops.map((name) => {
      const stop = stops.get(name);
      return [
        name,
        [...new Set((stop ? [stop] : (byName.get(name) ?? [])).map((named) => groups.add(named)))],
      ];
    }),
  );

  const reliefsIn = reliefFinder(groups, options, placesOf);
  const trips = expandTemplates(
    timed,
    (trip) => toSourceTrip(trip, catalogue, groups, reliefsIn(trip)),
    warnings,
  );
  const own = new Set(
    timed.filter(({ supplemented, headways }) => !supplemented && !headways).map(({ code }) => code),
  );
  if (!countsPast24)
    carryBlocksOverMidnight(
      trips.filter(({ code }) => own.has(code)),
      warnings,
    );
  const long = options.reliefPoints?.length ? [] : trips.filter(({ reliefs }) => reliefs?.length);
  if (long.length > 0) {
    const option = optionName("reliefPoints", "--relief-points");
    warnings.add(
      "LONG_TRIPS_CUT",
      `Assumed that drivers may change along ${counted(long.length, "trip")} of over 3 hours: ${examples(long.map(({ code }) => code))}. Name the real places with ${option}.`,
    );
  }
  warnOfRouteTypes(timed, catalogue, options, warnings);

  const lastEnd = trips.reduce((latest, { end }) => Math.max(latest, end), 0);
  return {
    format: "GTFS",
    serviceDate: date,
    trips,
    places: withDepots(groups.places(), trips, warnings),
    blocks: [],
    travelTimes: [],
    clockChange: clockChangeOn(date, catalogue, lastEnd + AFTER_LAST_TRIP, warnings),
    placesOf,
    listed: { trips: listed.length, blocks: new Set(listed.flatMap(({ block }) => block || [])).size },
  };
}

function groupTerminals(
  trips: TimedTrip[],
  stops: Map<string, Stop>,
  metres: number,
  warnings: Warnings,
): StopGroups {
  // Trips that a TODS supplement adds have no say, so that the feed has the same places with it as without.
  const own = trips.filter(({ added }) => !added);
  const uses = groupBy(
    own.flatMap(({ calls }) => [calls[0].stop, calls[calls.length - 1].stop]),
    (stop) => stop,
  );
  const busiestFirst = [...uses].sort(
    ([a, ofA], [b, ofB]) => ofB.length - ofA.length || (a.code < b.code ? -1 : 1),
  );
  const groups = new StopGroups(stops, metres);
  const places = new Set(busiestFirst.map(([stop]) => groups.add(stop)));
  if (places.size < uses.size) {
    const option = optionName("groupingMetres", "--grouping-metres");
    warnings.add(
      "STOPS_GROUPED",
      `Grouped the ${uses.size} stops where trips start or end into ${counted(places.size, "place")}, by station and within ${metres} m. Change that with ${option}.`,
    );
  }
  return groups;
}

function reliefFinder(
  groups: StopGroups,
  options: ImportOptions,
  placesOf: Map<string, string[]>,
): (trip: TimedTrip) => MidTripRelief[] {
  if (options.midTripRelief === false) return () => [];
  if (!options.reliefPoints?.length) return ({ calls }) => reliefsInLongTrip(calls, groups);
  const points = new Set(options.reliefPoints.flatMap((name) => placesOf.get(name) ?? []));
  const known = new Map<Stop, string | undefined>();
  const reliefPointOf = (stop: Stop): string | undefined => {
    if (!known.has(stop)) {
      const place = groups.find(stop);
      known.set(stop, place !== undefined && points.has(place) ? place : undefined);
    }
    return known.get(stop);
  };
  return ({ calls }) => reliefsAtPoints(calls, reliefPointOf);
}

function toSourceTrip(
  trip: TimedTrip,
  { routes }: Catalogue,
  groups: StopGroups,
  reliefs: MidTripRelief[],
): SourceTrip {
  const [first, last] = [trip.calls[0], trip.calls[trip.calls.length - 1]];
  const route = routes.get(trip.route);
  return {
    code: trip.code,
    block: trip.block || null,
    route: route?.shortName || trip.route,
    kind: trip.kind,
    from: groups.add(first.stop),
    to: groups.add(last.stop),
    fromStop: first.stop.code,
    toStop: last.stop.code,
    start: first.time,
    end: last.time,
    generated: trip.added,
    reliefs,
    fleet: JSON.stringify([route?.agency, route?.type]),
    vehicleKind: vehicleKindOf(route?.type ?? null),
    origin: "trips.txt",
  };
}

function warnOfRouteTypes(
  trips: TimedTrip[],
  { routes }: Catalogue,
  options: ImportOptions,
  warnings: Warnings,
): void {
  const byType = groupBy(
    trips.filter(({ kind }) => kind === "REVENUE"),
    ({ route }) => routes.get(route)?.type ?? "unknown",
  );
  if (byType.size < 2 || options.routeTypes?.length) return;
  const counts = [...byType]
    .map(([type, ofType]) => `${counted(ofType.length, "trip")} of type ${type}`)
    .join(", ");
  warnings.add(
    "ROUTE_TYPES_MIXED",
    `Took all route types, as if any driver could drive each: ${counts}. Buses are type 3; filter with ${optionName("routeTypes", "--route-types")}.`,
  );
}

function withDepots(places: PlaceDraft[], trips: SourceTrip[], warnings: Warnings): PlaceDraft[] {
  const unlocated = places.filter(({ lat }) => lat === null).map(({ code }) => code);
  if (unlocated.length > 0) {
    warnings.add(
      "NO_POSITION",
      `These stops have no valid position, so travel to them cannot be estimated: ${examples(unlocated)}.`,
    );
  }
  const depots = new Set(
    trips.flatMap(({ kind, from, to }) => (kind === "PULL_OUT" ? [from] : kind === "PULL_IN" ? [to] : [])),
  );
  return places.map((place) => ({ ...place, depot: place.depot || depots.has(place.code) }));
}

function clockChangeOn(
  date: string,
  { agencies }: Catalogue,
  until: Seconds,
  warnings: Warnings,
): ClockChange | null {
  const zone = agencies[0]?.timeZone ?? "";
  if (!isTimeZone(zone)) {
    warnings.add(
      "UNKNOWN_TIME_ZONE",
      `agency.txt gives the time zone as ${quoted(zone)}, so the clocks were assumed not to change on ${date}.`,
    );
    return null;
  }
  const change = findClockChange(date, zone, until);
  if (change) {
    warnings.add(
      "CLOCKS_CHANGE",
      `The clocks change at ${formatTime(change.at)} of this service day. Times stay as GTFS counts them, and night pay follows the wall clock.`,
    );
  }
  return change;
}
