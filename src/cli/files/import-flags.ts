import type { Command } from "commander";
import {
  DEFAULT_GROUPING_METRES,
  DEFAULT_MAX_DEADHEAD_MINUTES,
  DEFAULT_MIN_LAYOVER_MINUTES,
  DEFAULT_OVERLAP_TOLERANCE_MINUTES,
  DEFAULT_PARK_AFTER_MINUTES,
  type DepotOption,
  type ImportOptions,
  type InputFile,
  OPTION_RANGES,
} from "../../formats/import-options.js";
import type { ImportedTimetable, ImportWarning } from "../../formats/imported.js";
import { readTimetable } from "../../formats/read-timetable.js";
import { checkLimit } from "../../limits.js";
import type { Language } from "../../rules/messages/index.js";
import { messageIn } from "../../timetable/phrase.js";
import { depotList, listOf, numberFrom, oneOf, wholeNumberFrom } from "./arguments.js";
import { addMappingFlags, type MappingFlags, mappingOfFlags, saveMapping } from "./mapping-flags.js";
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
  "bases",
  "breakPlaces",
  "dayTypes",
  "onlyCrewed",
  "joinBlocks",
] as const;

export interface ImportFlags extends Pick<ImportOptions, (typeof SAME_AS_FLAG)[number]>, MappingFlags {
  language: Language;
  overlapTolerance?: number;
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
  command
    .option("--json", "print one JSON object, and all else on standard error")
    .option(
      "--language <en|pt-BR>",
      "of the notes, the rule messages and the files written",
      oneOf("en", "pt-BR"),
      "en",
    )
    .optionsGroup("Reading the timetable:")
    .option("--date <YYYY-MM-DD>", "the service date (default: the busiest)")
    .option("--places <file>", "a table of id, name, lat, lon, relief, depot, attended, base, facilities")
    .option("--travel-times <file>", "a table of from, to, minutes")
    .option("--run-events <file>", "today's duties, as TODS, ODS 1.0 or runcut.txt")
    .option("--only-crewed", "leave out the trips that no duty drives today")
    .option("--depot <stop|[name=]lat,lon>", "add pull-outs and pull-ins; repeat for more depots", depotList)
    .option("--relief-points <ids>", "the only places where drivers may change", listOf(String))
    .option("--bases <ids>", "places where duties may sign on, sign off and split", listOf(String))
    .option("--break-places <ids>", "places with facilities for a break", listOf(String))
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
      "for estimates, in a straight line (default: from the file's running times)",
      numberFrom(...OPTION_RANGES.travelSpeedKph),
    )
    .option(
      "--overlaps <refuse|split>",
      "a block that overlaps itself (default: split in a feed)",
      oneOf("REFUSE", "SPLIT"),
    )
    .option(
      "--overlap-tolerance <minutes>",
      `trim a shorter overlap (default: ${DEFAULT_OVERLAP_TOLERANCE_MINUTES} where blocks are split)`,
      numberFrom(...OPTION_RANGES.overlapToleranceMinutes),
    )
    .option("--join-blocks", "trips with no block may join the file's blocks (default for a feed)")
    .option("--no-join-blocks", "keep the file's blocks as they are")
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
    .option("--encoding <name>", "for text that is not Unicode (default: windows-1252)");
  return addMappingFlags(command);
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
    overlapToleranceMinutes: flags.overlapTolerance,
    mapping: await mappingOfFlags(flags),
  };
}

/** Its warnings are in the language asked for. */
export async function importFile(path: string, flags: ImportFlags): Promise<ImportedTimetable> {
  const status = new StatusLine();
  try {
    const [file, options] = [await readInput(path), await importOptionsOf(flags)];
    const imported = await readTimetable(file, options, ({ step, fraction }) =>
      status.show(`Reading ${step}: ${Math.round(100 * fraction)}%`),
    );
    checkLimit("tasksPerTimetable", imported.timetable.tasks.length, "tasks in a timetable");
    await saveMapping(flags, options.mapping);
    return { ...imported, warnings: warningsIn(imported.warnings, flags.language) };
  } finally {
    status.clear();
  }
}

export function warningsIn(warnings: ImportWarning[], language: Language): ImportWarning[] {
  return warnings.map((warning) => ({ code: warning.code, message: messageIn(warning, language) }));
}

export function printWarnings(warnings: ImportWarning[]): void {
  for (const { message } of warnings) printError(`Note: ${message}`);
}
