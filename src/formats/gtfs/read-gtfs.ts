import { MAX_TRIPS } from "../../timetable/check-draft.js";
import { groupBy } from "../../timetable/collections.js";
import type { MidTripRelief, PlaceDraft } from "../../timetable/draft.js";
import { joined, say } from "../../timetable/phrase.js";
import type { Passing } from "../../timetable/running-times.js";
import { DAY, HOUR } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { tripsByBlock } from "../complete/sequences.js";
import type { Locate } from "../crews/crew-day.js";
import type { TripIndex } from "../crews/pieces.js";
import { DEFAULT_GROUPING_METRES, type ImportOptions } from "../import-options.js";
import { limitExceeded } from "../limits.js";
import { movedPastMidnight, shift, tripsAfterMidnight } from "../midnight.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { optionName, RELIEF_POINTS_OPTION, type Warnings } from "../warnings.js";
import type { Catalogue, FeedTrip } from "./catalogue.js";
import { clockChangeOn } from "./clock-change.js";
import type { Feed } from "./feed.js";
import { expandedCount, expandTemplates } from "./frequencies.js";
import { requireTimetabledTrips, warnOfCutBlocks, warnOfStopTimes } from "./left-out.js";
import { reliefFinder } from "./mid-trip-reliefs.js";
import { onDemandWork } from "./on-demand.js";
import { vehicleKindOf } from "./route-types.js";
import { StopGroups } from "./stop-groups.js";
import { readStopTimes, type TimedTrip } from "./stop-times.js";
import { readStops, type Stop } from "./stops.js";
import { linkTrips } from "./transfers.js";
import { warnOfTwins } from "./twin-services.js";

/** Sign-off and the way home may come this long after the last trip. */
const AFTER_LAST_TRIP: Seconds = 3 * HOUR;

/** A day, and what a file of duties needs in order to name its parts. */
export interface FeedDay {
  day: SourceDay;
  index: TripIndex;
  locate: Locate;
  /** The blocks from which trips were left out. */
  cutBlocks: Set<string>;
}

/** One date of a feed. `namedStops` become places even if no trip starts or ends there. */
export async function readGtfs(
  feed: Feed,
  catalogue: Catalogue,
  date: string,
  options: ImportOptions,
  namedStops: string[],
): Promise<FeedDay> {
  const { warnings } = feed;
  const { listed, filtered } = tripsOn(date, feed.name, catalogue);
  const stops = await readStops(feed);
  const stopTimes = await readStopTimes(feed, listed, stops);
  requireTimetabledTrips(feed.name, listed, stopTimes);
  warnOfStopTimes(listed, stopTimes, warnings);
  const timed = stopTimes.timed.filter(({ calls }) => calls.length > 1);
  warnOfTwins(date, timed, catalogue, warnings);

  const groups = groupTerminals(timed, stops, options.groupingMetres ?? DEFAULT_GROUPING_METRES, warnings);
  const byName = groupBy(new Set(stops.values()), ({ name }) => name);
  const placesOf = new Map(
    namedStops.map((name) => {
      const stop = stops.get(name);
      return [
        name,
        [...new Set((stop ? [stop] : (byName.get(name) ?? [])).map((named) => groups.add(named)))],
      ];
    }),
  );
  const placeOf = (code: string): string => {
    if (!stops.has(code)) stops.set(code, { code, name: "", parent: "", lat: null, lon: null, depot: false });
    return groups.add(stops.get(code) as Stop);
  };

  const reliefsIn = reliefFinder(groups, options, placesOf);
  const fixed = expandTemplates(
    timed,
    (trip) => toSourceTrip(trip, catalogue, groups, reliefsIn(trip.calls)),
    warnings,
  );
  if (!stopTimes.countsPast24) carryBlocksOverMidnight(fixed, timed, warnings);
  markPullOuts(fixed, timed);
  const trips = fixed.concat(
    onDemandWork(stopTimes.timed, fixed, (trip) => describeTrip(trip, catalogue), placeOf, warnings),
  );
  await linkTrips(feed, trips);
  warnOfLongTrips(trips, options, warnings);
  warnOfRouteTypes(timed, catalogue, options, warnings);
  const { unlisted, untimed, faulty } = stopTimes.problems;
  const cutBlocks = warnOfCutBlocks(trips, filtered, [...unlisted, ...untimed, ...faulty], warnings);

  const lastEnd = trips.reduce((latest, { end }) => Math.max(latest, end), 0);
  const agencies = groupBy(
    timed,
    ({ route }) => catalogue.routes.get(route)?.agency ?? catalogue.agencies[0]?.code,
  );
  const day: SourceDay = {
    format: "GTFS",
    serviceDate: date,
    trips,
    interludes: [],
    places: withDepots(groups.places(), trips, warnings),
    blocks: [],
    travelTimes: [],
    clockChange: clockChangeOn(
      date,
      catalogue.agencies[0]?.timeZone ?? "",
      lastEnd + AFTER_LAST_TRIP,
      warnings,
    ),
    agency: [...agencies].sort(([, a], [, b]) => b.length - a.length)[0][0] || null,
    journeys: options.travelSpeedKph === undefined ? typicalJourneys(timed, catalogue, groups) : [],
    placesOf,
    listed: { trips: listed.length, blocks: new Set(listed.flatMap(({ block }) => block || [])).size },
  };
  const locate: Locate = (stop) => {
    const code = placeOf(stop);
    if (!day.places.some((place) => place.code === code))
      day.places.push(...groups.places().filter((place) => place.code === code));
    return code;
  };
  const unread = new Set([...unlisted, ...untimed, ...faulty].map(({ code }) => code));
  return {
    day,
    locate,
    cutBlocks,
    index: indexOf(trips, timed, (code) => catalogue.trips.has(code) && !unread.has(code)),
  };
}

function tripsOn(
  date: string,
  name: string,
  { calendar, trips, tripsByService }: Catalogue,
): { listed: FeedTrip[]; filtered: FeedTrip[] } {
  const listed = [...tripsByService].flatMap(([service, own]) => (calendar.runs(service, date) ? own : []));
  const count = expandedCount(listed);
  if (count > MAX_TRIPS) {
    const message = say(
      "{name} has {count} trips on {date}; the limit is {limit}. Filter by agency or route.",
      "{name} tem {count} viagens em {date}; o limite é {limit}. Filtre por operadora ou linha.",
      { name, count, date, limit: MAX_TRIPS },
    );
    throw limitExceeded(message);
  }
  const [kept, blocks] = [new Set(listed), new Set(listed.map(({ block }) => block))];
  return {
    listed,
    filtered: [...trips.values()].filter(
      (trip) => trip.block && blocks.has(trip.block) && !kept.has(trip) && calendar.runs(trip.service, date),
    ),
  };
}

function indexOf(trips: SourceTrip[], timed: TimedTrip[], isElsewhere: TripIndex["isElsewhere"]): TripIndex {
  const sources = new Map(timed.map((trip) => [trip.code, trip]));
  return {
    trips,
    isElsewhere,
    callsOf({ code, start, end }) {
      const calls = sources.get(code)?.calls;
      if (!calls) return [start, end].map((time) => ({ stop: "", time }));
      return calls.map(({ stop, time, sequence }) => ({
        stop: stop.code,
        time: time + start - calls[0].time,
        sequence,
      }));
    },
  };
}

/** For each way that road vehicles go, the trip of median length. Where there are none, any vehicle's. */
function typicalJourneys(timed: TimedTrip[], { routes }: Catalogue, groups: StopGroups): Passing[][] {
  const onRoad = timed.filter(({ route }) =>
    /bus$/.test(vehicleKindOf(routes.get(route)?.type ?? null) ?? "bus"),
  );
  const length = ({ calls }: TimedTrip): Seconds => calls[calls.length - 1].time - calls[0].time;
  const ways = groupBy(onRoad.length > 0 ? onRoad : timed, ({ route, calls }) =>
    JSON.stringify([route, calls.length, calls[0].stop.code, calls[calls.length - 1].stop.code]),
  );
  return [...ways.values()].map((trips) => {
    const { calls } = trips.sort((a, b) => length(a) - length(b))[(trips.length - 1) >> 1];
    return calls
      .filter(({ spaced }) => !spaced)
      .map(({ stop, time }) => ({ lat: stop.lat, lon: stop.lon, time, place: groups.holding(stop) }));
  });
}

/** For feeds that never write 24:00, and so start a block's last trips at 00:10. */
function carryBlocksOverMidnight(trips: SourceTrip[], timed: TimedTrip[], warnings: Warnings): void {
  const own = new Set(
    timed.filter(({ supplemented, headways }) => !supplemented && !headways).map(({ code }) => code),
  );
  const moved = [...tripsByBlock(trips.filter(({ code }) => own.has(code))).values()].flatMap(
    tripsAfterMidnight,
  );
  for (const trip of moved) shift(trip, DAY);
  if (moved.length > 0) warnings.add("MIDNIGHT_CROSSED", movedPastMidnight(moved.map(({ code }) => code)));
}

/** ODS calls every empty trip a deadhead. */
function markPullOuts(trips: SourceTrip[], timed: TimedTrip[]): void {
  const deadheads = new Set(
    timed.filter(({ deadheadId }) => deadheadId !== undefined).map(({ code }) => code),
  );
  for (const block of deadheads.size > 0 ? tripsByBlock(trips).values() : []) {
    const [first, last] = [block[0], block[block.length - 1]];
    if (deadheads.has(last.code)) last.kind = "PULL_IN";
    if (deadheads.has(first.code)) first.kind = "PULL_OUT";
  }
}

function warnOfLongTrips(trips: SourceTrip[], options: ImportOptions, warnings: Warnings): void {
  const codes = options.reliefPoints?.length
    ? []
    : trips.filter(({ reliefs }) => reliefs?.length).map(({ code }) => code);
  if (codes.length === 0) return;
  const message = say(
    "Assumed that drivers may change along {count|# trip|# trips} of over 3 hours: {codes}. Name the real places with {option}.",
    "Supôs-se que pode haver rendição ao longo de {count|# viagem|# viagens} de mais de 3 horas: {codes}. Indique os locais reais com {option}.",
    { count: codes.length, codes, option: RELIEF_POINTS_OPTION },
  );
  warnings.add("LONG_TRIPS_CUT", message);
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
      say(
        "Grouped the {stops} stops where trips start or end into {places|# place|# places}, by station and within {metres} m. Change that with {option}.",
        "Os {stops} pontos onde começam ou terminam viagens foram agrupados em {places|# local|# locais}, por estação e a até {metres} m. Altere isso com {option}.",
        { stops: uses.size, places: places.size, metres, option },
      ),
    );
  }
  return groups;
}

function describeTrip(
  trip: TimedTrip,
  { routes }: Catalogue,
): Omit<SourceTrip, "from" | "to" | "start" | "end"> {
  const route = routes.get(trip.route);
  return {
    code: trip.code,
    block: trip.block || null,
    route: route?.shortName || trip.route,
    kind: trip.kind,
    generated: trip.added,
    fleet: JSON.stringify([route?.agency, route?.type]),
    vehicleKind: vehicleKindOf(route?.type ?? null),
    origin: "trips.txt",
  };
}

function toSourceTrip(
  trip: TimedTrip,
  catalogue: Catalogue,
  groups: StopGroups,
  reliefs: MidTripRelief[],
): SourceTrip {
  const [first, last] = [trip.calls[0], trip.calls[trip.calls.length - 1]];
  return {
    ...describeTrip(trip, catalogue),
    from: groups.add(first.stop),
    to: groups.add(last.stop),
    fromStop: first.stop.code,
    toStop: last.stop.code,
    start: first.time,
    end: last.time,
    reliefs,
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
    ({ route }) => routes.get(route)?.type ?? "?",
  );
  if (byType.size < 2 || options.routeTypes?.length) return;
  const counts = [...byType].map(([type, { length }]) =>
    say("{length|# trip|# trips} of type {type}", "{length|# viagem|# viagens} do tipo {type}", {
      length,
      type,
    }),
  );
  const message = say(
    "Took all route types: {counts}. Buses are type 3; filter with {option}.",
    "Foram usados todos os tipos de linha: {counts}. Ônibus são o tipo 3; filtre com {option}.",
    { counts: joined(counts, ", "), option: optionName("routeTypes", "--route-types") },
  );
  warnings.add("ROUTE_TYPES_MIXED", message);
}

function withDepots(places: PlaceDraft[], trips: SourceTrip[], warnings: Warnings): PlaceDraft[] {
  const unlocated = places.filter(({ lat }) => lat === null).map(({ code }) => code);
  if (unlocated.length > 0) {
    warnings.add(
      "NO_POSITION",
      say(
        "These stops have no valid position, so travel to them cannot be estimated: {unlocated}.",
        "Estes pontos não têm posição válida, e o percurso até eles não pode ser estimado: {unlocated}.",
        { unlocated },
      ),
    );
  }
  const depots = new Set(
    trips.flatMap(({ kind, from, to }) => (kind === "PULL_OUT" ? [from] : kind === "PULL_IN" ? [to] : [])),
  );
  return places.map((place) => ({ ...place, depot: place.depot || depots.has(place.code) }));
}
