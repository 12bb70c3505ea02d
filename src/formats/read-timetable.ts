import type { PlaceDraft, TimetableDraft } from "../timetable/draft.js";
import { InputError } from "../timetable/input-error.js";
import { say } from "../timetable/phrase.js";
import { ANYWHERE, type TravelTime } from "../timetable/timetable.js";
import { readAustria } from "./benchmarks/read-austria.js";
import { looksLikeMaringa, readMaringa } from "./benchmarks/read-maringa.js";
import { placesNamedIn, withPlaceTable } from "./complete/apply-place-options.js";
import { completeDay } from "./complete/complete-day.js";
import { crewDay, locateByCode } from "./crews/crew-day.js";
import { eventsOfDay } from "./crews/events-of-day.js";
import type { TripIndex } from "./crews/pieces.js";
import { crewFiles, readGivenCrewFile } from "./crews/read-crew-file.js";
import { Calendar } from "./gtfs/calendar.js";
import { Feed } from "./gtfs/feed.js";
import { readFeed } from "./gtfs/read-feed.js";
import {
  checkImportOptions,
  type ImportOptions,
  type InputFile,
  type ProgressListener,
} from "./import-options.js";
import type { FileFormat, ImportedTimetable } from "./imported.js";
import { type OpenedFile, openFile } from "./open-file.js";
import type { SourceDay } from "./source-day.js";
import { chooseSheets, companionSheet, type TableSheets } from "./table/choose-sheets.js";
import { readPlaces, readTravelTimes } from "./table/read-companions.js";
import { readTrips } from "./table/read-trips.js";
import { PLACE_TABLE, TRAVEL_TABLE } from "./table/shapes.js";
import { Warnings } from "./warnings.js";
import type { StreamedFile } from "./zip.js";

export type { ImportOptions, InputFile } from "./import-options.js";

type ListedDay = TimetableDraft & Partial<Pick<SourceDay, "interludes">>;

interface Reading {
  options: ImportOptions;
  warnings: Warnings;
  places: PlaceDraft[] | null;
  travelTable: TravelTime[] | null;
  crewFiles: StreamedFile[] | null;
  onProgress?: ProgressListener;
}

/** Reads a GTFS feed, a trip table or a benchmark file. Throws an InputError that lists what is wrong with it. */
export async function readTimetable(
  file: InputFile,
  options: ImportOptions = {},
  onProgress?: ProgressListener,
): Promise<ImportedTimetable> {
  checkImportOptions(options);
  const warnings = new Warnings();
  onProgress?.({ step: file.name, fraction: 0 });
  const open = (input: InputFile): Promise<OpenedFile> => openFile(input, options.encoding, warnings);
  const reading: Reading = {
    options,
    warnings,
    onProgress,
    places: await companion(options, "places", async (input) =>
      readPlaces(companionSheet(await open(input), PLACE_TABLE), warnings),
    ),
    travelTable: await companion(options, "travelTimes", async (input) =>
      readTravelTimes(companionSheet(await open(input), TRAVEL_TABLE), warnings),
    ),
    crewFiles: await companion(options, "runEvents", crewFiles),
  };
  const opened = await open(file);
  return opened.kind === "FEED"
    ? importFeed(opened.name, opened.entries, reading)
    : importList(opened, reading);
}

async function companion<Content>(
  options: ImportOptions,
  key: "places" | "travelTimes" | "runEvents",
  read: (file: InputFile) => Promise<Content>,
): Promise<Content | null> {
  try {
    return options[key] ? await read(options[key]) : null;
  } catch (error) {
    throw error instanceof InputError ? error.under(key) : error;
  }
}

function warnOfUnusedOptions(keys: (keyof ImportOptions)[], { options, warnings }: Reading): void {
  const unused = keys.filter((key) => [options[key] ?? []].flat().length > 0).join(", ");
  if (unused === "") return;
  const message = say(
    "These options do not apply to this kind of file: {unused}.",
    "Estas opções não se aplicam a este tipo de arquivo: {unused}.",
    { unused },
  );
  warnings.add("OPTIONS_IGNORED", message);
}

function givenCrews({ crewFiles, options, warnings }: Reading): Feed | null {
  return crewFiles && new Feed(options.runEvents?.name ?? "", [crewFiles], warnings, options.encoding);
}

async function importFeed(
  name: string,
  entries: StreamedFile[],
  reading: Reading,
): Promise<ImportedTimetable> {
  warnOfUnusedOptions(["mapping", "dayTypes", "sheet"], reading);
  const options = reading.places ? withPlaceTable(reading.options, reading.places) : reading.options;
  const travelTable = reading.travelTable ?? [];
  const feed = new Feed(
    name,
    [entries, reading.crewFiles ?? []],
    reading.warnings,
    options.encoding,
    reading.onProgress,
  );
  const namedStops = new Set([
    ...placesNamedIn(options),
    ...travelTable.flatMap(({ from, to }) => [from, to]),
  ]);
  const { day, patterns } = await readFeed(feed, givenCrews(reading), options, [...namedStops]);
  return { ...finish(day, travelTable, { ...reading, options }), servicePatterns: patterns };
}

/** Any file that simply lists trips. */
async function importList(file: OpenedFile, reading: Reading): Promise<ImportedTimetable> {
  const { options, warnings } = reading;
  warnOfUnusedOptions(["routeTypes", "routes", "agencies"], reading);
  const text = file.kind === "TEXT" ? file.text : "";
  let format: FileFormat = "TRIP_TABLE";
  let draft: ListedDay;
  let sheets: TableSheets | undefined;
  if (/^\s*\{/.test(text)) [format, draft] = ["AUSTRIA", readAustria(text, file.name)];
  else if (looksLikeMaringa(text)) [format, draft] = ["MARINGA", readMaringa(text, file.name)];
  else {
    sheets = chooseSheets(file, options, warnings);
    draft = readTrips(sheets.trips, options, warnings);
  }
  const places = reading.places ?? (sheets?.places ? readPlaces(sheets.places, warnings) : draft.places);
  const travelTable =
    reading.travelTable ?? (sheets?.travelTimes ? readTravelTimes(sheets.travelTimes, warnings) : []);
  const day = asSourceDay(format, {
    ...draft,
    places,
    serviceDate: options.serviceDate ?? draft.serviceDate,
  });
  const crews = givenCrews(reading);
  if (crews) {
    const events = eventsOfDay(
      await readGivenCrewFile(crews),
      day.serviceDate,
      await Calendar.read(crews),
      indexOf(day),
      warnings,
    );
    crewDay(day, events, locateByCode(day), options, warnings);
  }
  return finish(day, travelTable, reading);
}

function indexOf({ trips }: SourceDay): TripIndex {
  const byCode = new Map(trips.map((trip) => [trip.code, trip]));
  return {
    trips,
    callsOf({ code, start, end }) {
      const { from = "", to = "", reliefs } = byCode.get(code) ?? {};
      return [
        { stop: from, time: start },
        ...(reliefs ?? []).map(({ place, time }) => ({ stop: place, time })),
        { stop: to, time: end },
      ];
    },
    isElsewhere: () => true,
  };
}

function asSourceDay(format: FileFormat, draft: ListedDay): SourceDay {
  const trips = draft.trips.map((trip, index) => ({
    ...trip,
    code: trip.code ?? String(index + 1),
    block: trip.block || null,
    from: trip.from ?? ANYWHERE,
    to: trip.to ?? ANYWHERE,
  }));
  const named = trips.flatMap(({ from, reliefs, to }) => [
    from,
    ...(reliefs ?? []).map(({ place }) => place),
    to,
  ]);
  return {
    format,
    serviceDate: draft.serviceDate ?? null,
    trips,
    interludes: draft.interludes ?? [],
    places: draft.places ?? [...new Set(named)].map((code) => ({ code })),
    blocks: draft.blocks ?? [],
    travelTimes: draft.travelTimes ?? [],
    clockChange: null,
    placesOf: new Map(),
    listed: { trips: trips.length, blocks: new Set(trips.flatMap(({ block }) => block ?? [])).size },
  };
}

function finish(
  day: SourceDay,
  travelTable: TravelTime[],
  { options, warnings, onProgress }: Reading,
): ImportedTimetable {
  onProgress?.({ step: "blocks and tasks", fraction: 0.9 });
  return completeDay(day, options, travelTable, warnings);
}
