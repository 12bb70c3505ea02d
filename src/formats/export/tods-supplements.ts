import type { Timetable, Trip, TripKind } from "../../timetable/timetable.js";
import type { TodsFeed, TodsRow } from "./tods-feed.js";

const TRIP_TYPES: Record<TripKind, string | null> = {
  REVENUE: null,
  DEADHEAD: "deadhead",
  PULL_OUT: "pull-out",
  PULL_IN: "pull-back",
  ON_DEMAND: "on-demand",
  OTHER_WORK: "other-work",
};
const BUS = 3;
const SERVICE_ADDED = 1;

/** GTFS wants a route for every trip, and a timetable keeps a route's name but not the feed's id for it. */
const routeId = (route: string | null): string =>
  route === null ? "jornada-no-route" : `jornada-route-${route}`;

/** The rows that make every id in run_events.txt resolve. A row for an id that the feed has updates its given fields. */
export function supplements(timetable: Timetable, feed: TodsFeed): Record<string, TodsRow[]> {
  const isNew = (trip: Trip): boolean => trip.generated || !feed.overGtfs;
  const trips = timetable.trips.filter((trip) => !feed.leavesOut(trip));
  const newTrips = trips.filter(isNew);
  const newBlocks = new Set(timetable.blocks.filter((block) => block.generated).map((block) => block.code));
  const newRoutes = new Set(newTrips.map((trip) => trip.route));
  const newPlaces = timetable.places.filter(
    (place) => !feed.overGtfs || (place.depot && feed.stopId(place.code) === place.code),
  );
  if (newPlaces.some((place) => place.lat === null)) {
    feed.notes.add(
      "Some places have no position, so stops_supplement.txt leaves their stop_lat and stop_lon blank.",
    );
  }
  if (feed.overGtfs && newTrips.some((trip) => trip.kind === "REVENUE")) {
    feed.notes.add(
      "trips_supplement.txt spells out this date's copies of trips in frequencies.txt. Count them once.",
    );
  }
  return {
    "calendar_dates_supplement.txt": [
      { service_id: feed.serviceId, date: feed.date, exception_type: SERVICE_ADDED },
    ],
    "stops_supplement.txt": newPlaces.map(({ code, name, lat, lon, depot }) => ({
      stop_id: feed.stopId(code),
      stop_name: name || feed.stopId(code),
      stop_lat: lat,
      stop_lon: lon,
      TODS_location_type: depot ? "garage" : null,
    })),
    "routes_supplement.txt": [...newRoutes].map((route) => ({
      route_id: routeId(route),
      ...(timetable.agency && { agency_id: timetable.agency }),
      route_short_name: route,
      route_long_name: route === null ? "No route" : null,
      route_type: BUS,
    })),
    "trips_supplement.txt": trips
      .filter((trip) => isNew(trip) || newBlocks.has(trip.block))
      .map((trip) => ({
        route_id: isNew(trip) ? routeId(trip.route) : null,
        service_id: isNew(trip) ? feed.serviceId : null,
        trip_id: trip.code,
        block_id: trip.block,
        TODS_trip_type: TRIP_TYPES[trip.kind],
      })),
    "stop_times_supplement.txt": newTrips.flatMap((trip) => stopTimes(trip, feed)),
  };
}

/** The trip's two ends, and each relief between them. */
function stopTimes(trip: Trip, feed: TodsFeed): TodsRow[] {
  const reliefs = (feed.legs.get(trip.code) ?? []).slice(1);
  const calls = [
    ...[trip, ...reliefs].map(({ start, from, fromStop }) => ({
      time: start,
      stop: feed.stopId(from, fromStop),
    })),
    { time: trip.end, stop: feed.stopId(trip.to, trip.toStop) },
  ];
  return calls.map(({ time, stop }, index) => ({
    trip_id: trip.code,
    arrival_time: feed.time(time),
    departure_time: feed.time(time),
    stop_id: stop,
    stop_sequence: index + 1,
  }));
}
