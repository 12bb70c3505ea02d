// A feed that holds an old and a new timetable may run both on the day that one gives way to the other.
import { groupBy } from "../../timetable/collections.js";
import { firstFew, quoted, say } from "../../timetable/phrase.js";
import type { Seconds } from "../../timetable/timetable.js";
import { DATE_OPTION, type Warnings } from "../warnings.js";
import type { Catalogue, FeedTrip } from "./catalogue.js";
import type { TimedTrip } from "./stop-times.js";

/** A new version may move a trip by this much. */
const RETIMED_BY: Seconds = 15 * 60;
/** Of a day's services, only the largest are compared, pair by pair. */
const MOST_SERVICES = 100;

export type ServicePair = [first: string, second: string];

/** Versions may number their routes anew, but keep their names. */
function routeNamer({ routes }: Catalogue): (trip: FeedTrip) => string {
  return ({ route }) => routes.get(route)?.shortName || routes.get(route)?.longName || route;
}

/** The pairs of services that run much the same number of trips on the same routes. It needs no stop times. */
export function alikeServices(services: string[], catalogue: Catalogue): ServicePair[] {
  const size = (service: string): number => catalogue.tripsByService.get(service)?.length ?? 0;
  const largest = services.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_SERVICES);
  const byRoute = largest.map((service) =>
    groupBy(catalogue.tripsByService.get(service) ?? [], routeNamer(catalogue)),
  );
  return largest.flatMap((first, index) =>
    largest.slice(index + 1).flatMap((second, offset): ServicePair[] => {
      let [matched, most] = [0, 0];
      for (const [route, { length }] of byRoute[index + 1 + offset]) {
        const other = byRoute[index].get(route)?.length ?? 0;
        matched += Math.min(length, other);
        most += other > 0 ? Math.max(length, other) : 0;
      }
      return 2 * matched > Math.max(most, size(second)) ? [[first, second]] : [];
    }),
  );
}

/** The trips that both services run, if those are most of the smaller one's; else none. */
export function twinTrips(
  [first, second]: ServicePair,
  timed: TimedTrip[],
  catalogue: Catalogue,
): [TimedTrip, TimedTrip][] {
  const routeOf = routeNamer(catalogue);
  const wayOf = (trip: TimedTrip): string => {
    const ends = [trip.calls[0], trip.calls[trip.calls.length - 1]].map(({ stop }) => stop.name || stop.code);
    return JSON.stringify([routeOf(trip), ...ends]);
  };
  const startOf = ({ calls, headways }: TimedTrip): Seconds => headways?.[0].start ?? calls[0].time;
  const [ofFirst, ofSecond] = [first, second].map((service) =>
    timed
      .filter((trip) => trip.service === service && trip.calls.length > 1)
      .sort((a, b) => startOf(a) - startOf(b)),
  );
  // Services that share all their dates may well take turns on one route; only one that succeeds another is retimed.
  const slack = catalogue.calendar.succeed(first, second) ? RETIMED_BY : 0;
  const free = groupBy(ofFirst, wayOf);
  const twins = ofSecond.flatMap((trip): [TimedTrip, TimedTrip][] => {
    const candidates = free.get(wayOf(trip)) ?? [];
    const at = candidates.findIndex((other) => Math.abs(startOf(other) - startOf(trip)) <= slack);
    return at < 0 ? [] : [[candidates.splice(at, 1)[0], trip]];
  });
  return 2 * twins.length > Math.min(ofFirst.length, ofSecond.length) ? twins : [];
}

export function warnOfTwins(
  date: string,
  timed: TimedTrip[],
  catalogue: Catalogue,
  warnings: Warnings,
): void {
  for (const pair of alikeServices([...new Set(timed.map(({ service }) => service))], catalogue)) {
    const twins = twinTrips(pair, timed, catalogue).map(
      ([trip, twin]) => `${quoted(trip.code)} = ${quoted(twin.code)}`,
    );
    if (twins.length === 0) continue;
    const message = say(
      "On {date} the services {pair} both run, and look like two versions of one timetable, so {count|# trip is|# trips are} there twice: {twins}. Choose another date with {option}.",
      "Em {date} operam os serviços {pair}, que parecem duas versões do mesmo quadro, e {count|# viagem aparece|# viagens aparecem} em dobro: {twins}. Escolha outra data com {option}.",
      { date, pair, count: twins.length, twins: firstFew(twins), option: DATE_OPTION },
    );
    warnings.add("TWIN_TRIPS", message);
  }
}
