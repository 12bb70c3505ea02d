import type { Command } from "commander";
import { DEFAULT_PARK_AFTER_MINUTES } from "../../formats/complete-day.js";
import { DEFAULT_GROUPING_METRES } from "../../formats/gtfs/stop-groups.js";
import {
  type DepotOption,
  type ImportOptions,
  type InputFile,
  OPTION_RANGES,
} from "../../formats/import-options.js";
import type { ImportedTimetable, ImportWarning } from "../../formats/imported.js";
import { readTimetable } from "../../formats/read-timetable.js";
import {
  DEFAULT_MAX_DEADHEAD_MINUTES,
  DEFAULT_MIN_LAYOVER_MINUTES,
} from "../../formats/vehicles/complete-blocks.js";
import { checkLimit } from "../../limits.js";
import { DEFAULT_TRAVEL_SPEED_KPH } from "../../timetable/draft.js";
import { depotList, listOf, numberFrom, oneOf, wholeNumberFrom } from "./arguments.js";
import { readInput } from "./read-input.js";
import { printError, StatusLine } from "./terminal.js";

/** The options whose flags have the same name and value. */
const SAME_AS_FLAG = [
  "encoding",
  "sheet",
  "routeTypes",
  "routes",
  "agencies",
  "groupingMetres",
  "overlaps",
  "reliefPoints",
  "attendLayovers",
] as const;

export interface ImportFlags extends Pick<ImportOptions, (typeof SAME_AS_FLAG)[number]> {
  date?: string;
  places?: string;
  travelTimes?: string;
  runEvents?: string;
  minLayover?: number;
  maxDeadhead?: number;
  depot?: DepotOption[];
  midTripRelief: boolean;
  unattended?: string[];
  parkAfter?: number;
  travelSpeed?: number;
  json?: boolean;
}

/** The options of every command that reads a timetable. */
export function addImportFlags(command: Command): Command {
  return command
    .option("--json", "print one JSON object, and all else on standard error")
    .optionsGroup("Reading the timetable:")
    .option("--date <YYYY-MM-DD>", "the service date (default: a feed's busiest)")
    .option("--places <file>", "a table of id, name, lat, lon, relief, depot, attended")
    .option("--travel-times <file>", "a table of from, to, minutes")
    .option("--run-events <file>", "today's duties, as a TODS zip or run_events.txt")
    .option("--depot <stop|[name=]lat,lon>", "add pull-outs and pull-ins; repeat for more depots", depotList)
    .option("--relief-points <ids>", "the only places where drivers may change", listOf(String))
    .option("--no-mid-trip-relief", "change drivers only where a trip ends")
    .option("--attend-layovers", "drivers stay with the vehicle (default for a feed)")
    .option("--no-attend-layovers", "a vehicle may be left at any relief point")
    .option("--unattended <ids>", "places where a vehicle may be left", listOf(String))
    .option(
      "--park-after <minutes>",
      `a longer layover parks the vehicle (default: ${DEFAULT_PARK_AFTER_MINUTES})`,
      numberFrom(...OPTION_RANGES.parkAfterMinutes),
    )
    .option(
      "--travel-speed <km/h>",
      `for estimates, in a straight line (default: ${DEFAULT_TRAVEL_SPEED_KPH})`,
      numberFrom(...OPTION_RANGES.travelSpeedKph),
    )
    .option(
      "--overlaps <refuse|split>",
      "a block that overlaps itself (default: split in a feed)",
      oneOf("REFUSE", "SPLIT"),
    )
    .option(
      "--min-layover <minutes>",
      `when chaining trips (default: ${DEFAULT_MIN_LAYOVER_MINUTES})`,
      numberFrom(...OPTION_RANGES.minLayoverMinutes),
    )
    .option(
      "--max-deadhead <minutes>",
      `when chaining trips (default: ${DEFAULT_MAX_DEADHEAD_MINUTES})`,
      numberFrom(...OPTION_RANGES.maxDeadheadMinutes),
    )
    .option(
      "--route-types <types>",
      "only these GTFS route types; 3 is bus",
      listOf(wholeNumberFrom(0, 9999)),
    )
    .option("--routes <ids>", "only these routes, by id or short name", listOf(String))
    .option("--agencies <ids>", "only these agencies, by id or name", listOf(String))
    .option(
      "--grouping-metres <metres>",
      `stops this close are one place (default: ${DEFAULT_GROUPING_METRES})`,
      numberFrom(...OPTION_RANGES.groupingMetres),
    )
    .option("--sheet <name>", "the workbook's sheet of trips")
    .option("--encoding <name>", "for text that is not Unicode (default: windows-1252)");
}

export async function importOptionsOf(flags: ImportFlags): Promise<ImportOptions> {
  const file = async (path: string | undefined): Promise<InputFile | undefined> =>
    path === undefined ? undefined : readInput(path);
  return {
    ...Object.fromEntries(SAME_AS_FLAG.map((name) => [name, flags[name]])),
    serviceDate: flags.date,
    places: await file(flags.places),
    travelTimes: await file(flags.travelTimes),
    runEvents: await file(flags.runEvents),
    minLayoverMinutes: flags.minLayover,
    maxDeadheadMinutes: flags.maxDeadhead,
    depots: flags.depot,
    midTripRelief: flags.midTripRelief ? undefined : false,
    unattendedPlaces: flags.unattended,
    parkAfterMinutes: flags.parkAfter,
    travelSpeedKph: flags.travelSpeed,
  };
}

export async function importFile(path: string, flags: ImportFlags): Promise<ImportedTimetable> {
  const status = new StatusLine();
  try {
    const imported = await readTimetable(
      await readInput(path),
      await importOptionsOf(flags),
      ({ step, fraction }) => status.show(`Reading ${step}: ${Math.round(100 * fraction)}%`),
    );
    checkLimit("tasksPerTimetable", imported.timetable.tasks.length, "tasks in a timetable");
    return imported;
  } finally {
    status.clear();
  }
}

export function printWarnings(warnings: ImportWarning[]): void {
  for (const { message } of warnings) printError(`Note: ${message}`);
}
