import { LISTED_TWICE } from "../../timetable/check-draft.js";
import { groupBy } from "../../timetable/collections.js";
import { firstFew, type Phrase, quoted, say } from "../../timetable/phrase.js";
import { isDriving, type TripKind } from "../../timetable/timetable.js";
import { activityNamed, isInterlude } from "../activities.js";
import { deadheadCode } from "../crews/pieces.js";
import type { ImportOptions } from "../import-options.js";
import { NEEDS_VALUE } from "../table/table.js";
import { plainWord } from "../text/words.js";
import { Calendar } from "./calendar.js";
import { type Feed, rowFault } from "./feed.js";
import { type Headway, readHeadways } from "./frequencies.js";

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
  /** Its id in ODS's deadheads.txt. */
  deadheadId?: string;
  /** Why it cannot be read. */
  fault?: Phrase;
}

/** All that a feed says without its stops and stop times. */
export interface Catalogue {
  agencies: FeedAgency[];
  routes: Map<string, FeedRoute>;
  calendar: Calendar;
  /** Of every route, by code. */
  trips: Map<string, FeedTrip>;
  /** Of the routes that pass the filters. */
  tripsByService: Map<string, FeedTrip[]>;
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
  await readDeadheads(feed, trips);
  await readHeadways(feed, trips);
  const chosen = chooseRoutes(feed, agencies, [...routes.values()], options);
  feed.faults.throwIfAny();

  const all = [...trips.values()];
  const passes = (trip: FeedTrip): boolean => !chosen || chosen.has(trip.route);
  // A deadhead has no route of its own, and goes with its block.
  const blocks = new Set(all.filter(passes).map(({ block }) => block));
  const kept = all.filter(
    (trip) => passes(trip) || (trip.kind !== "REVENUE" && trip.block !== "" && blocks.has(trip.block)),
  );
  if (kept.length < trips.size) {
    feed.warnings.add(
      "ROUTES_FILTERED",
      say(
        "The filters keep {kept} of {all|# route|# routes}.",
        "Os filtros mantêm {kept} de {all|# linha|# linhas}.",
        { kept: chosen?.size ?? 0, all: routes.size },
      ),
    );
  }
  const tripsByService = groupBy(kept, ({ service }) => service);
  const undated = [...tripsByService.keys()].filter((service) => !calendar.knows(service));
  if (undated.length > 0) {
    feed.warnings.add(
      "SERVICES_WITHOUT_DATES",
      say(
        "The trips of these services never run, as no calendar gives them a date: {undated}.",
        "As viagens destes serviços nunca operam, pois nenhum calendário lhes dá uma data: {undated}.",
        { undated },
      ),
    );
  }
  return { agencies, routes, calendar, trips, tripsByService };
}

function kindOf(todsTripType: string): TripKind {
  if (todsTripType === "") return "REVENUE";
  if (plainWord(todsTripType) === "otherwork") return "OTHER_WORK";
  // A trip moves its vehicle, even one for inspection or training.
  const named = activityNamed(todsTripType);
  return named && !isInterlude(named) && isDriving(named) ? named : "DEADHEAD";
}

async function readFeedTrips(feed: Feed): Promise<Map<string, FeedTrip>> {
  const trips = new Map<string, FeedTrip>();
  const faults: Phrase[] = [];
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
    if (trip.code === "") faults.push(rowFault(row, "trip_id", NEEDS_VALUE));
    else if (twin && JSON.stringify(twin) !== JSON.stringify(trip))
      faults.push(rowFault(row, "trip_id", LISTED_TWICE));
    else if (twin)
      feed.warnings.add(
        "ROWS_REPEATED",
        say(
          "trips.txt repeats some rows; each was read once.",
          "trips.txt repete algumas linhas; cada uma foi lida uma só vez.",
        ),
      );
    else if (!feed.deleted("routes", trip.route)) trips.set(trip.code, trip);
  });
  if (faults.length > 0) feed.warnings.add("ROWS_UNREADABLE", unreadableRows(faults));
  return trips;
}

export function unreadableRows(faults: Phrase[]): Phrase {
  return say("These could not be read: {faults}", "Isto não pôde ser lido: {faults}", {
    faults: firstFew(faults, 5, " "),
  });
}

/** ODS 1.0 keeps empty trips in a file of their own. */
async function readDeadheads(feed: Feed, trips: Map<string, FeedTrip>): Promise<void> {
  await feed.readOrWarn("deadheads", ["deadhead_id", "service_id"], (row) => {
    const deadheadId = row.text("deadhead_id");
    const code = trips.has(deadheadId) ? deadheadCode(deadheadId) : deadheadId;
    const [service, block] = [row.text("service_id"), row.text("block_id")];
    if (deadheadId !== "")
      trips.set(code, {
        code,
        deadheadId,
        service,
        block,
        route: "",
        kind: "DEADHEAD",
        added: true,
        supplemented: true,
      });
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
    noun: Phrase,
    wanted: string[] | undefined,
    namesOf: (route: FeedRoute) => string[],
  ][] = [
    ["routeTypes", say("type", "o tipo"), options.routeTypes?.map(String), ({ type }) => [String(type)]],
    [
      "routes",
      say("id or short name", "o id ou o nome curto"),
      options.routes,
      ({ code, shortName }) => [code, shortName],
    ],
    [
      "agencies",
      say("agency", "a operadora"),
      options.agencies,
      ({ agency }) => [agency, agencyName.get(agency) ?? ""],
    ],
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
        say(
          "No route in {file} has the {noun} {name}. It has {known}.",
          "Nenhuma linha de {file} tem {noun} {name}. Há {known}.",
          { file: feed.name, noun, name: quoted(name), known },
        ),
        [field, index],
      );
    }
    chosen = (chosen ?? routes).filter((route: FeedRoute) =>
      namesOf(route).some((name) => wanted.includes(name)),
    );
  }
  return chosen && new Set(chosen.map(({ code }) => code));
}
