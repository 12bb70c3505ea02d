import type { Command } from "commander";
import { describeFeed, type FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { ImportedTimetable } from "../../formats/imported.js";
import { previewTable } from "../../formats/table/preview-table.js";
import { InputError, refusal } from "../../timetable/input-error.js";
import { say } from "../../timetable/phrase.js";
import { formatTime } from "../../timetable/time-of-day.js";
import type { Place } from "../../timetable/timetable.js";
import { countTrips } from "../../timetable/timetable-counts.js";
import {
  addImportFlags,
  type ImportFlags,
  importFile,
  importOptionsOf,
  warningsIn,
} from "../files/import-flags.js";
import { previewText } from "../files/mapping-flags.js";
import { readInput } from "../files/read-input.js";
import { formatNumber, formatTable, print, printJson } from "../files/terminal.js";

interface InspectFlags extends ImportFlags {
  dates?: boolean;
  listPlaces?: boolean;
  listColumns?: boolean;
}

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

export function registerInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("say what a timetable holds, and what was assumed")
    .argument("<file>", "a GTFS feed, a trip table or a benchmark file")
    .option("--dates", "list a feed's dates, grouped by service, and its routes instead")
    .option("--list-places", "list the places too, to choose relief points from")
    .option("--list-columns", "show how a table's columns and kind words are read instead");
  addImportFlags(command).action(inspect);
}

async function inspect(path: string, flags: InspectFlags): Promise<void> {
  if (flags.dates) {
    const summary = await describeFeed(await readInput(path), await importOptionsOf(flags));
    return flags.json ? printJson(summary) : print(feedText(summary));
  }
  if (flags.listColumns) return listColumns(path, flags);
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

async function listColumns(path: string, flags: InspectFlags): Promise<void> {
  const preview = await previewTable(await readInput(path), await importOptionsOf(flags));
  if (!preview)
    throw refusal(
      "NOT_A_TABLE",
      say(
        "{path} is not a trip table, so it has no columns to map.",
        "{path} não é uma tabela de viagens e não tem colunas a mapear.",
        { path },
      ),
    );
  const { faults: problems } = new InputError(preview.problems).inLanguage(flags.language);
  const warnings = warningsIn(preview.warnings, flags.language).map(({ message }) => message);
  if (flags.json) return printJson({ ...preview, problems, warnings });
  const notes = [...problems.map(({ message }) => message), ...warnings].map((message) => `- ${message}`);
  print([previewText(preview), notes.join("\n")].filter(Boolean).join("\n\n"));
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
  const rows = places.map(({ code, name, relief, depot, attended, base, facilities }) => [
    code,
    yes(relief),
    yes(depot),
    yes(attended),
    yes(base),
    yes(facilities),
    name,
  ]);
  return formatTable([["Place", "Relief", "Depot", "Attended", "Base", "Facilities", "Name"], ...rows]);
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
