import { refusal } from "../../timetable/input-error.js";
import { firstFew, joined, say } from "../../timetable/phrase.js";
import { weekdayOf } from "../table/day-types.js";
import { DATE_OPTION } from "../warnings.js";
import type { SharedDates } from "./calendar.js";
import type { Catalogue } from "./catalogue.js";
import type { Feed } from "./feed.js";
import { expandedCount } from "./frequencies.js";
import { readStopTimes } from "./stop-times.js";
import { readStops } from "./stops.js";
import { alikeServices, twinTrips } from "./twin-services.js";

/** Each look for twins reads all of stop_times.txt. */
const MOST_LOOKS_FOR_TWINS = 5;

/** Dates that would all give the same trips. */
export interface ServicePattern extends SharedDates {
  /** As trips.txt lists them, with frequencies expanded. */
  tripCount: number;
}

/** The busiest first; of equals, the earliest. */
export function servicePatterns({ calendar, tripsByService }: Catalogue): ServicePattern[] {
  const counts = new Map([...tripsByService].map(([service, trips]) => [service, expandedCount(trips)]));
  return calendar
    .sharedDates(tripsByService.keys())
    .map((group) => ({
      ...group,
      tripCount: group.services.reduce((sum, id) => sum + (counts.get(id) ?? 0), 0),
    }))
    .sort((a, b) => b.tripCount - a.tripCount);
}

/** The first date of the pattern that most days from Monday to Friday have; of equals, the busiest. */
export function usualWeekday(patterns: ServicePattern[]): { date: string; pattern: ServicePattern } | null {
  const counted = patterns.map((pattern) => ({
    pattern,
    dates: pattern.dates.filter((date) => weekdayOf(date) < 5),
  }));
  const [usual] = counted.sort((a, b) => b.dates.length - a.dates.length);
  return usual?.dates.length ? { date: usual.dates[0], pattern: usual.pattern } : null;
}

/** The first of the patterns that two versions of the timetable do not double, and those that it passes over. */
export async function firstSinglePattern(
  feed: Feed,
  catalogue: Catalogue,
  patterns: ServicePattern[],
): Promise<{ pattern: ServicePattern; doubled: ServicePattern[] }> {
  const verdicts = new Map<string, boolean>();
  let looks = 0;
  for (const [index, pattern] of patterns.entries()) {
    // Two services that never part double every date alike, so no other date would do better.
    const pairs = alikeServices(pattern.services, catalogue).filter((pair) =>
      patterns.some(({ services }) => services.includes(pair[0]) !== services.includes(pair[1])),
    );
    const unseen = pairs.filter((pair) => !verdicts.has(String(pair)));
    if (unseen.length > 0 && looks++ < MOST_LOOKS_FOR_TWINS) {
      const trips = [...new Set(unseen.flat())].flatMap(
        (service) => catalogue.tripsByService.get(service) ?? [],
      );
      const { timed } = await feed.again(async () => readStopTimes(feed, trips, await readStops(feed)));
      for (const pair of unseen) verdicts.set(String(pair), twinTrips(pair, timed, catalogue).length > 0);
    }
    if (!pairs.some((pair) => verdicts.get(String(pair))))
      return { pattern, doubled: patterns.slice(0, index) };
  }
  return { pattern: patterns[0], doubled: [] };
}

/** The date asked for, or else the busiest ordinary one: of those on which one of `crews.services` runs, if any does. */
export async function chooseDate(
  feed: Feed,
  catalogue: Catalogue,
  patterns: ServicePattern[],
  wanted: string | undefined,
  crews: { file: string; services: string[] } | null,
): Promise<string> {
  const { calendar, tripsByService } = catalogue;
  const { name } = feed;
  if (wanted && [...tripsByService.keys()].some((service) => calendar.runs(service, wanted))) return wanted;
  if (patterns.length === 0)
    throw refusal(
      "NO_SERVICE",
      say(
        "{name} has no trips on any date, of the routes chosen.",
        "{name} não tem viagens em nenhuma data nas linhas escolhidas.",
        { name },
      ),
    );
  if (wanted) {
    const dates = patterns.flatMap((pattern) => pattern.dates).sort();
    const message = say(
      "{name} has no trips on {wanted}. It serves {count|# date|# dates} from {first} to {last}; the busiest is {busiest}.",
      "{name} não tem viagens em {wanted}. Ele atende {count|# data|# datas}, de {first} a {last}; a mais movimentada é {busiest}.",
      {
        name,
        wanted,
        count: dates.length,
        first: dates[0],
        last: dates[dates.length - 1],
        busiest: patterns[0].dates[0],
      },
    );
    throw refusal("NO_SERVICE", message, ["serviceDate"]);
  }
  const crewedDate = ({ dates }: ServicePattern): string | undefined =>
    dates.find((date) => crews?.services.some((service) => calendar.runs(service, date)));
  const crewed = crews ? patterns.filter(crewedDate) : [];
  const { pattern, doubled } = await firstSinglePattern(
    feed,
    catalogue,
    crewed.length > 0 ? crewed : patterns,
  );
  const date = crewedDate(pattern) ?? pattern.dates[0];
  const usual = usualWeekday(patterns.filter((candidate) => !doubled.includes(candidate)));
  const others = pattern.dates.length - 1;
  const sentences = [
    say(
      "Took {date}, the busiest date{crewed}{repeats}.",
      "Foi usada {date}, a data mais movimentada{crewed}{repeats}.",
      {
        date,
        repeats:
          others === 0
            ? ""
            : say(
                "; its service also runs on {others|# other date|# other dates}",
                "; o mesmo serviço opera em mais {others|# data|# datas}",
                { others },
              ),
        crewed: crews && crewed.length > 0 ? say(" in {file}", " em {file}", { file: crews.file }) : "",
      },
    ),
    doubled.length > 0 &&
      say(
        "Passed over {dates}, when two versions of the timetable overlap.",
        "Ficou de fora {dates}, quando duas versões do quadro se sobrepõem.",
        {
          dates: firstFew(doubled.flatMap(({ dates }) => dates).sort(), 3),
        },
      ),
    usual !== null &&
      usual.pattern !== pattern &&
      say(
        "The usual weekday is another: {date} has {trips|# trip|# trips}, against {own|#|#}.",
        "O dia útil habitual é outro: {date} tem {trips|# viagem|# viagens}, contra {own|#|#}.",
        { date: usual.date, trips: usual.pattern.tripCount, own: pattern.tripCount },
      ),
    say("Choose another with {option}.", "Escolha outra com {option}.", { option: DATE_OPTION }),
  ];
  feed.warnings.add(
    "DATE_ASSUMED",
    joined(
      sentences.flatMap((sentence) => sentence || []),
      " ",
    ),
  );
  return date;
}
