import { groupBy } from "../../timetable/collections.js";
import { refusal } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import { checkImportOptions, type ImportOptions, type InputFile } from "../import-options.js";
import { openFile } from "../open-file.js";
import { Warnings } from "../warnings.js";
import { type FeedAgency, type FeedRoute, readCatalogue } from "./catalogue.js";
import { Feed } from "./feed.js";
import { expandedCount } from "./frequencies.js";
import { firstSinglePattern, type ServicePattern, servicePatterns, usualWeekday } from "./service-days.js";

export interface FeedSummary {
  /** YYYY-MM-DD. Null if no trip ever runs. */
  firstDate: string | null;
  lastDate: string | null;
  /** Of those that two versions of the timetable do not double. */
  busiestDate: string | null;
  usualWeekday: string | null;
  /** The busiest first. */
  patterns: ServicePattern[];
  agencies: FeedAgency[];
  /** `tripCount` is over all services. */
  routes: (FeedRoute & { tripCount: number })[];
}

/** What to know of a feed before choosing a date and routes. It seldom needs the stop times, so it is quick. */
export async function describeFeed(file: InputFile, options: ImportOptions = {}): Promise<FeedSummary> {
  checkImportOptions(options);
  const warnings = new Warnings();
  const opened = await openFile(file, options.encoding, warnings);
  if (opened.kind !== "FEED") {
    throw refusal(
      "NOT_A_FEED",
      say(
        "{name} is not a GTFS zip, so it has no calendar.",
        "{name} não é um zip GTFS, portanto não tem calendário.",
        { name: file.name },
      ),
    );
  }
  const feed = new Feed(file.name, [opened.entries], warnings, options.encoding);
  const catalogue = await readCatalogue(feed, options);
  const patterns = servicePatterns(catalogue);
  const { pattern: busiest, doubled } = await firstSinglePattern(feed, catalogue, patterns);
  const dates = patterns.flatMap((pattern) => pattern.dates).sort();
  const tripsOf = groupBy([...catalogue.tripsByService.values()].flat(), ({ route }) => route);
  return {
    firstDate: dates[0] ?? null,
    lastDate: dates.at(-1) ?? null,
    busiestDate: busiest?.dates[0] ?? null,
    usualWeekday: usualWeekday(patterns.filter((pattern) => !doubled.includes(pattern)))?.date ?? null,
    patterns,
    agencies: catalogue.agencies,
    routes: [...catalogue.routes.values()].flatMap((route) => {
      const trips = tripsOf.get(route.code);
      return trips ? [{ ...route, tripCount: expandedCount(trips) }] : [];
    }),
  };
}
