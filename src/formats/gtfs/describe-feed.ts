import { groupBy } from "../../timetable/collections.js";
import { InputError } from "../../timetable/input-error.js";
import { checkImportOptions, type ImportOptions, type InputFile } from "../import-options.js";
import { openFile } from "../open-file.js";
import { Warnings } from "../warnings.js";
import { expandedCount, type FeedAgency, type FeedRoute, readCatalogue } from "./catalogue.js";
import { Feed } from "./feed.js";
import { type ServicePattern, servicePatterns } from "./service-days.js";

export interface FeedSummary {
  /** YYYY-MM-DD. Null if no trip ever runs. */
  firstDate: string | null;
  lastDate: string | null;
  busiestDate: string | null;
  /** The busiest first. */
  patterns: ServicePattern[];
  agencies: FeedAgency[];
  /** `tripCount` is over all services. */
  routes: (FeedRoute & { tripCount: number })[];
}

/** What to know of a feed before choosing a date and routes. It reads no stop times, so it is quick. */
export async function describeFeed(file: InputFile, options: ImportOptions = {}): Promise<FeedSummary> {
  checkImportOptions(options);
  const warnings = new Warnings();
  const opened = await openFile(file, options.encoding, warnings);
  if (opened.kind !== "FEED") {
    throw new InputError({
      code: "NOT_A_FEED",
      message: `${file.name} is not a GTFS zip, so it has no calendar.`,
    });
  }
  const catalogue = await readCatalogue(
    new Feed(file.name, [opened.entries], warnings, options.encoding),
    options,
  );
  const patterns = servicePatterns(catalogue);
  const dates = patterns.flatMap((pattern) => pattern.dates).sort();
  const tripsOf = groupBy([...catalogue.tripsByService.values()].flat(), ({ route }) => route);
  return {
    firstDate: dates[0] ?? null,
    lastDate: dates.at(-1) ?? null,
    busiestDate: patterns[0]?.dates[0] ?? null,
    patterns,
    agencies: catalogue.agencies,
    routes: [...catalogue.routes.values()].flatMap((route) => {
      const trips = tripsOf.get(route.code);
      return trips ? [{ ...route, tripCount: expandedCount(trips) }] : [];
    }),
  };
}
