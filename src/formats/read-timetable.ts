import type { PlaceDraft, TimetableDraft } from "../timetable/draft.js";
import { InputError } from "../timetable/input-error.js";
import { ANYWHERE, type TravelTime } from "../timetable/timetable.js";
import { placesNamedIn, withPlaceTable } from "./apply-place-options.js";
import { readAustria } from "./benchmarks/read-austria.js";
import { looksLikeMaringa, readMaringa } from "./benchmarks/read-maringa.js";
import { type Companions, completeDay } from "./complete-day.js";
import { Calendar } from "./gtfs/calendar.js";
import { readCatalogue } from "./gtfs/catalogue.js";
import { Feed } from "./gtfs/feed.js";
import { readGtfs } from "./gtfs/read-gtfs.js";
import { chooseDate } from "./gtfs/service-days.js";
import {
  checkImportOptions,
  type ImportOptions,
  type InputFile,
  type ProgressListener,
} from "./import-options.js";
import type { FileFormat, ImportedTimetable } from "./imported.js";
import { type OpenedFile, openFile } from "./open-file.js";
import type { SourceDay } from "./source-day.js";
import { chooseSheets, sheetsShaped, type TableSheets } from "./table/choose-sheets.js";
import { PLACE_TABLE, TRAVEL_TABLE } from "./table/columns.js";
import { readPlaces, readTravelTimes } from "./table/read-companions.js";
import { readTrips } from "./table/read-trips.js";
import { eventsOn, readEvents, todsFiles } from "./tods/run-events.js";
import { Warnings } from "./warnings.js";
import type { StreamedFile } from "./zip.js";

export type { ImportOptions, InputFile } from "./import-options.js";

const FEED_OPTIONS = ["routeTypes", "routes", "agencies", "groupingMetres", "midTripRelief"] as const;

interface Reading {
  options: ImportOptions;
  warnings: Warnings;
  places: PlaceDraft[] | null;
  travelTable: TravelTime[] | null;
  tods: StreamedFile[] | null;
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
      readPlaces(sheetsShaped(await open(input), PLACE_TABLE)[0], warnings),
    ),
    travelTable: await companion(options, "travelTimes", async (input) =>
      readTravelTimes(sheetsShaped(await open(input), TRAVEL_TABLE)[0], warnings),
    ),
    tods: await companion(options, "runEvents", todsFiles),
  };
  const opened = await open(file);
  return opened.kind === "FEED" ? readFeed(opened.name, opened.entries, reading) : readList(opened, reading);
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

async function readFeed(name: string, entries: StreamedFile[], reading: Reading): Promise<ImportedTimetable> {
  const { warnings, tods } = reading;
  const options = reading.places ? withPlaceTable(reading.options, reading.places) : reading.options;
  const travelTable = reading.travelTable ?? [];
  const feed = new Feed(name, [entries, tods ?? []], warnings, options.encoding, reading.onProgress);
  const catalogue = await readCatalogue(feed, options);
  const events = tods || feed.has("run_events") ? await readEvents(feed) : [];
  const date = chooseDate(feed, catalogue, options.serviceDate, [
    ...new Set(events.map(({ service }) => service)),
  ]);

  // A feed's own duties may be for other dates; only a file given for the purpose must fit this one.
  const crewed = tods !== null || events.some(({ service }) => catalogue.calendar.runs(service, date));
  if (!crewed && events.length > 0)
    warnings.add("DUTIES_OF_OTHER_DATE", `run_events.txt has no duties on ${date}.`);
  const namedStops = new Set([
    ...placesNamedIn(options),
    ...travelTable.flatMap(({ from, to }) => [from, to]),
    ...events.flatMap(({ trip, from, to, startsMidTrip, endsMidTrip }) =>
      trip ? [startsMidTrip === false ? [] : from, endsMidTrip ? to : []].flat() : [],
    ),
  ]);
  const day = await readGtfs(feed, catalogue, date, options, [...namedStops]);
  const runEvents = crewed ? eventsOn(date, events, catalogue.calendar, tripCodes(day), warnings) : null;
  return finish(day, { travelTable, runEvents }, { ...reading, options });
}

/** Any file that simply lists one day's trips. */
async function readList(file: OpenedFile, reading: Reading): Promise<ImportedTimetable> {
  const { options, warnings, tods } = reading;
  const unused = FEED_OPTIONS.filter((key) => [options[key] ?? []].flat().length > 0);
  if (unused.length > 0)
    warnings.add("OPTIONS_IGNORED", `These options apply only to a GTFS feed: ${unused.join(", ")}.`);

  const text = file.kind === "TEXT" ? file.text : "";
  let format: FileFormat = "TRIP_TABLE";
  let draft: TimetableDraft;
  let sheets: TableSheets | undefined;
  if (/^\s*\{/.test(text)) [format, draft] = ["AUSTRIA", readAustria(text, file.name)];
  else if (looksLikeMaringa(text)) [format, draft] = ["MARINGA", readMaringa(text, file.name)];
  else {
    sheets = chooseSheets(file, options.sheet, warnings);
    draft = readTrips(sheets.trips, warnings);
  }
  const places = reading.places ?? (sheets?.places ? readPlaces(sheets.places, warnings) : draft.places);
  const travelTable =
    reading.travelTable ?? (sheets?.travelTimes ? readTravelTimes(sheets.travelTimes, warnings) : []);
  const day = asSourceDay(format, {
    ...draft,
    places,
    serviceDate: options.serviceDate ?? draft.serviceDate,
  });
  if (!tods) return finish(day, { travelTable, runEvents: null }, reading);

  const feed = new Feed(options.runEvents?.name ?? "", [tods], warnings, options.encoding);
  const runEvents = eventsOn(
    day.serviceDate,
    await readEvents(feed),
    await Calendar.read(feed),
    tripCodes(day),
    warnings,
  );
  return finish(day, { travelTable, runEvents }, reading);
}

function tripCodes({ trips }: SourceDay): Set<string> {
  return new Set(trips.map(({ code }) => code));
}

function asSourceDay(format: FileFormat, draft: TimetableDraft): SourceDay {
  const trips = draft.trips.map((trip, index) => ({
    ...trip,
    code: trip.code ?? String(index + 1),
    block: trip.block || null,
    from: trip.from ?? ANYWHERE,
    to: trip.to ?? ANYWHERE,
  }));
  return {
    format,
    serviceDate: draft.serviceDate ?? null,
    trips,
    places:
      draft.places ?? [...new Set(trips.flatMap(({ from, to }) => [from, to]))].map((code) => ({ code })),
    blocks: draft.blocks ?? [],
    travelTimes: draft.travelTimes ?? [],
    clockChange: null,
    placesOf: new Map(),
    listed: { trips: trips.length, blocks: new Set(trips.flatMap(({ block }) => block ?? [])).size },
  };
}

function finish(
  day: SourceDay,
  companions: Companions,
  { options, warnings, onProgress }: Reading,
): ImportedTimetable {
  onProgress?.({ step: "blocks and tasks", fraction: 0.9 });
  return completeDay(day, options, companions, warnings);
}
