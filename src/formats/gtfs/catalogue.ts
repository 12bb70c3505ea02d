import { groupBy } from "../../timetable/collections.js";
import { quoted } from "../../timetable/fault-list.js";
import { DAY } from "../../timetable/time-of-day.js";
import type { Seconds, TripKind } from "../../timetable/timetable.js";
import type { ImportOptions } from "../import-options.js";
import { plainWord } from "../table/columns.js";
import { counted, examples } from "../warnings.js";
import { Calendar } from "./calendar.js";
import type { Feed } from "./feed.js";

export interface FeedAgency {
  code: string;
  name: string;
  timeZone: string;
}

export interface FeedRoute {
  code: string;
  shortName: string;
  longName: string;
  /** GTFS's route_type: 3 is a bus. */
  type: number | null;
  agency: string;
}

export interface Headway {
  start: Seconds;
  end: Seconds;
  every: Seconds;
}

export interface FeedTrip {
  code: string;
  service: string;
  route: string;
  block: string;
  kind: TripKind;
  /** It comes from a TODS supplement. */
  added: boolean;
  /** A TODS supplement added or changed it, so its block is not the feed's own. */
  supplemented: boolean;
  /** Set on a template of frequencies.txt. */
  headways?: Headway[];
}

/** All that a feed says without its stops and stop times. */
export interface Catalogue {
  agencies: FeedAgency[];
  routes: Map<string, FeedRoute>;
  calendar: Calendar;
  /** Of the routes that pass the filters. */
  tripsByService: Map<string, FeedTrip[]>;
}

export function copiesIn({ start, end, every }: Headway): number {
  return Math.ceil((end - start) / every);
}

/** How many trips these stand for, once templates are expanded. */
export function expandedCount(trips: FeedTrip[]): number {
  return trips.reduce(
    (sum, { headways }) => sum + (headways?.reduce((copies, headway) => copies + copiesIn(headway), 0) ?? 1),
    0,
  );
}

export async function readCatalogue(feed: Feed, options: ImportOptions): Promise<Catalogue> {
  feed.require(["trips"], ["stop_times"], ["stops"], ["calendar", "calendar_dates"]);
  const agencies: FeedAgency[] = [];
  await feed.read("agency", [], (row) => {
    agencies.push({
      code: row.text("agency_id"),
      name: row.text("agency_name"),
      timeZone: row.text("agency_timezone"),
    });
  });
  const routes = new Map<string, FeedRoute>();
  await feed.read("routes", ["route_id"], (row) => {
    routes.set(row.text("route_id"), {
      code: row.text("route_id"),
      shortName: row.text("route_short_name"),
      longName: row.text("route_long_name"),
      type: /^\d{1,4}$/.test(row.text("route_type")) ? Number(row.text("route_type")) : null,
      agency: row.text("agency_id") || (agencies[0]?.code ?? ""),
    });
  });
  const calendar = await Calendar.read(feed);
  const trips = await readFeedTrips(feed);
  await readHeadways(feed, trips);
  const chosen = chooseRoutes(feed, agencies, [...routes.values()], options);
  feed.faults.throwIfAny();

  const kept = [...trips.values()].filter((trip) => !chosen || chosen.has(trip.route));
  if (kept.length < trips.size) {
    feed.warnings.add(
      "ROUTES_FILTERED",
      `The filters keep ${chosen?.size} of ${counted(routes.size, "route")}.`,
    );
  }
  const tripsByService = groupBy(kept, ({ service }) => service);
  const undated = [...tripsByService.keys()].filter((service) => !calendar.knows(service));
  if (undated.length > 0) {
    feed.warnings.add(
      "SERVICES_WITHOUT_DATES",
      `The trips of these services never run, as no calendar gives them a date: ${examples(undated)}.`,
    );
  }
  return { agencies, routes, calendar, tripsByService };
}

function kindOf(todsTripType: string): TripKind {
  const word = plainWord(todsTripType);
  if (word === "" || word === "revenue") return "REVENUE";
  if (word === "pullout") return "PULL_OUT";
  return word === "pullin" || word === "pullback" ? "PULL_IN" : "DEADHEAD";
}

async function readFeedTrips(feed: Feed): Promise<Map<string, FeedTrip>> {
  const trips = new Map<string, FeedTrip>();
  await feed.read("trips", ["trip_id", "service_id"], (row) => {
    const trip = {
      code: row.text("trip_id"),
      service: row.text("service_id"),
      route: row.text("route_id"),
      block: row.text("block_id"),
      kind: kindOf(row.text("tods_trip_type")),
      added: row.added,
      supplemented: row.added || row.changed === true,
    };
    const twin = trips.get(trip.code);
    if (trip.code === "") feed.refuse(row, "trip_id", "MISSING_VALUE", "needs a value");
    else if (twin && JSON.stringify(twin) !== JSON.stringify(trip))
      feed.refuse(row, "trip_id", "DUPLICATE_CODE", "is listed twice");
    else if (twin) feed.warnings.add("ROWS_REPEATED", "trips.txt repeats some rows; each was read once.");
    else if (!feed.deleted("routes", trip.route)) trips.set(trip.code, trip);
  });
  return trips;
}

async function readHeadways(feed: Feed, trips: Map<string, FeedTrip>): Promise<void> {
  await feed.read("frequencies", ["trip_id", "start_time", "end_time", "headway_secs"], (row) => {
    const trip = trips.get(row.text("trip_id"));
    if (!trip) return;
    const [start, end] = ["start_time", "end_time"].map((column) => {
      if (row.text(column) === "") feed.refuse(row, column, "MISSING_VALUE", "needs a time");
      return feed.time(row, column);
    });
    const every = Number(row.text("headway_secs"));
    if (!(Number.isInteger(every) && every > 0)) {
      feed.refuse(row, "headway_secs", "INVALID_NUMBER", "is not a whole number of seconds above zero");
    }
    if (end < start)
      feed.warnings.add(
        "MIDNIGHT_CROSSED",
        "Some periods in frequencies.txt end before they start, and were read as ending the next day.",
      );
    trip.headways ??= [];
    // A period of no length still means the one departure that it names.
    trip.headways.push({ start, end: Math.max(start + 1, end < start ? end + DAY : end), every });
  });
}

/** The routes that pass every filter, or null when there is no filter. */
function chooseRoutes(
  feed: Feed,
  agencies: FeedAgency[],
  routes: FeedRoute[],
  options: ImportOptions,
): Set<string> | null {
  const agencyName = new Map(agencies.map(({ code, name }) => [code, name]));
  const filters: [
    field: string,
    noun: string,
    wanted: string[] | undefined,
    namesOf: (route: FeedRoute) => string[],
  ][] = [
    ["routeTypes", "type", options.routeTypes?.map(String), ({ type }) => [String(type)]],
    ["routes", "id or short name", options.routes, ({ code, shortName }) => [code, shortName]],
    ["agencies", "agency", options.agencies, ({ agency }) => [agency, agencyName.get(agency) ?? ""]],
  ];
  let chosen: FeedRoute[] | null = null;
  for (const [field, noun, wanted, namesOf] of filters) {
    if (!wanted?.length) continue;
    const known = new Set(routes.flatMap(namesOf).filter(Boolean));
    for (const [index, name] of wanted.entries()) {
      // Asking for buses and trolleybuses is fair where there are only buses; a mistyped route is not.
      if (known.has(name) || (field === "routeTypes" && wanted.some((type) => known.has(type)))) continue;
      feed.faults.add(
        "UNKNOWN_ROUTE",
        `No route in ${feed.name} has the ${noun} ${quoted(name)}. It has ${examples(known)}.`,
        [field, index],
      );
    }
    chosen = (chosen ?? routes).filter((route: FeedRoute) =>
      namesOf(route).some((name) => wanted.includes(name)),
    );
  }
  return chosen && new Set(chosen.map(({ code }) => code));
}
