import { InputError } from "../../timetable/input-error.js";
import { counted, optionName } from "../warnings.js";
import type { SharedDates } from "./calendar.js";
import { type Catalogue, expandedCount } from "./catalogue.js";
import type { Feed } from "./feed.js";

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

/** The date asked for, or else the busiest: of those on which one of `crewServices` runs, if any does. */
export function chooseDate(
  feed: Feed,
  catalogue: Catalogue,
  wanted: string | undefined,
  crewServices: string[],
): string {
  const { calendar, tripsByService } = catalogue;
  if (wanted && [...tripsByService.keys()].some((service) => calendar.runs(service, wanted))) return wanted;
  const patterns = servicePatterns(catalogue);
  const dates = patterns.flatMap((pattern) => pattern.dates);
  if (dates.length === 0) {
    throw new InputError({
      code: "NO_SERVICE",
      message: `${feed.name} has no trips on any date, of the routes chosen.`,
    });
  }
  if (wanted) {
    const sorted = dates.toSorted();
    const message = `${feed.name} has no trips on ${wanted}. It serves ${counted(dates.length, "date")} from ${sorted[0]} to ${sorted.at(-1)}; the busiest is ${dates[0]}.`;
    throw new InputError({ code: "NO_SERVICE", message, field: ["serviceDate"] });
  }
  const crewed = dates.find((date) => crewServices.some((service) => calendar.runs(service, date)));
  const date = crewed ?? dates[0];
  const alike = (patterns.find((pattern) => pattern.dates.includes(date))?.dates.length ?? 1) - 1;
  feed.warnings.add(
    "DATE_ASSUMED",
    `Took ${date}, the busiest date${crewed ? " in run_events.txt" : ""}; its service also runs on ${counted(alike, "other date")}. Choose another with ${optionName("serviceDate", "--date")}.`,
  );
  return date;
}
