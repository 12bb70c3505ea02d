import type { Command } from "commander";
import { describeFeed, type FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { ImportedTimetable } from "../../formats/imported.js";
import { formatTime } from "../../timetable/time-of-day.js";
import type { Place } from "../../timetable/timetable.js";
import { countTrips } from "../../timetable/timetable-counts.js";
import { addImportFlags, type ImportFlags, importFile, importOptionsOf } from "../files/import-flags.js";
import { readInput } from "../files/read-input.js";
import { formatNumber, formatTable, print, printJson } from "../files/terminal.js";

interface InspectFlags extends ImportFlags {
  dates?: boolean;
  listPlaces?: boolean;
}

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

export function registerInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("say what a timetable holds, and what was assumed")
    .argument("<file>", "a GTFS feed, a trip table or a benchmark file")
    .option("--dates", "list a feed's dates, grouped by service, and its routes instead")
    .option("--list-places", "list the places too, to choose relief points from");
  addImportFlags(command).action(inspect);
}

async function inspect(path: string, flags: InspectFlags): Promise<void> {
  if (flags.dates) {
    const summary = await describeFeed(await readInput(path), await importOptionsOf(flags));
    return flags.json ? printJson(summary) : print(feedText(summary));
  }
  const imported = await importFile(path, flags);
  const { format, timetable, duties, warnings, listed } = imported;
  if (!flags.json) return print(timetableText(imported, flags));
  printJson({
    date: timetable.serviceDate,
    trips: countTrips(timetable),
    blocks: timetable.blocks.length,
    tasks: timetable.tasks.length,
    warnings: warnings.map(({ message }) => message),
    format,
    duties: duties?.length ?? null,
    listed,
    ...(flags.listPlaces && { places: timetable.places }),
  });
}

function timetableText(
  { format, timetable, duties, warnings }: ImportedTimetable,
  flags: InspectFlags,
): string {
  const { serviceDate, places, blocks, trips, tasks } = timetable;
  const added = trips.length - countTrips(timetable);
  const first = tasks.reduce((time, { start }) => Math.min(time, start), Number.POSITIVE_INFINITY);
  const last = tasks.reduce((time, { end }) => Math.max(time, end), Number.NEGATIVE_INFINITY);
  const facts = formatTable([
    ["Format", format],
    ...(serviceDate ? [["Date", serviceDate]] : []),
    ["Hours", `${formatTime(first)} to ${formatTime(last)}`],
    [
      "Trips",
      formatNumber(countTrips(timetable)) +
        (added > 0 ? `, and ${formatNumber(added)} empty ones added` : ""),
    ],
    ["Blocks", formatNumber(blocks.length)],
    ["Tasks", formatNumber(tasks.length)],
    [
      "Places",
      `${formatNumber(places.length)} (relief points: ${formatNumber(places.filter(({ relief }) => relief).length)})`,
    ],
    ...(duties ? [["Duties today", formatNumber(duties.length)]] : []),
  ]);
  const notes = warnings.map(({ message }) => `- ${message}`).join("\n");
  return [facts, flags.listPlaces ? placeTable(places) : "", notes].filter(Boolean).join("\n\n");
}

function placeTable(places: Place[]): string {
  const yes = (flag: boolean): string => (flag ? "yes" : "no");
  const rows = places.map(({ code, name, relief, depot, attended }) => [
    code,
    yes(relief),
    yes(depot),
    yes(attended),
    name,
  ]);
  return formatTable([["Place", "Relief", "Depot", "Attended", "Name"], ...rows]);
}

function feedText({ patterns, routes }: FeedSummary): string {
  const patternRows = patterns.map(({ tripCount, dates, services }) => {
    const weekdays = new Set(dates.map((date) => new Date(date).getUTCDay()));
    const names = WEEKDAYS.filter((_, day) => weekdays.has(day)).join(" ");
    return [
      formatNumber(tripCount),
      String(dates.length),
      dates[0],
      dates[dates.length - 1],
      names,
      services.join(" "),
    ];
  });
  const routeRows = routes.map((route) => [
    route.code,
    route.shortName,
    String(route.type ?? ""),
    formatNumber(route.tripCount),
    route.longName,
  ]);
  return [
    formatTable([["Trips", "Dates", "First", "Last", "Weekdays", "Services"], ...patternRows]),
    formatTable([["Route", "Short name", "Type", "Trips", "Name"], ...routeRows]),
  ].join("\n\n");
}
