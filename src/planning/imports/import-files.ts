import type { Schedule, Timetable } from "../../db/generated/client.js";
import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { FeedMap } from "../../formats/gtfs/feed-map.js";
import type { ImportOptions, ImportProgress, ProgressListener } from "../../formats/import-options.js";
import type { ImportedTimetable, ImportWarning } from "../../formats/imported.js";
import { overlaid } from "../../formats/table/mapping.js";
import type { TablePreview } from "../../formats/table/preview-table.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedName } from "../names.js";
import { findScenario } from "../scenarios/change-scenario.js";
import { importSchedule, type ScheduleImport } from "../schedules/import-schedule.js";
import { asJson, atomically, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";
import { storeTimetable } from "../timetables/store-timetable.js";
import { decodeFile, type EncodedFile, type FileSource, fileField, loadFile } from "./file-source.js";
import { type FullSource, keepSource, withEarlierVersion } from "./kept-sources.js";
import { readInThread } from "./read-in-thread.js";
import type { FileJob, ReadingResults } from "./reader-protocol.js";
import { type GivenMapping, loadMapping } from "./saved-mappings.js";

const COMPANIONS = ["places", "travelTimes", "runEvents"] as const;
type Companion = (typeof COMPANIONS)[number];

/** The readers' options as a client sends them: files in base64, and null for absent. */
export type GivenOptions = {
  [Key in Exclude<keyof ImportOptions, Companion | "serviceDate" | "mapping">]?: ImportOptions[Key] | null;
} & { [Key in Companion]?: EncodedFile | null } & {
  mapping?: GivenMapping | null;
  mappingId?: string | null;
};

export interface TimetableSource extends FileSource {
  serviceDate?: string | null;
  options?: GivenOptions | null;
  /** A timetable whose file, date and options hold where none are given. */
  basedOnId?: string | null;
}

async function importOptionsOf(
  store: Store,
  { serviceDate, options }: TimetableSource,
): Promise<ImportOptions> {
  const plain: ImportOptions = JSON.parse(
    JSON.stringify({ ...options, mappingId: null, serviceDate }, (_, value) => value ?? undefined),
  );
  for (const key of COMPANIONS) {
    const file = options?.[key];
    if (file) plain[key] = decodeFile(file, [key]);
  }
  if (options?.mappingId != null)
    plain.mapping = overlaid(await loadMapping(store, options.mappingId), plain.mapping);
  return plain;
}

/** A reader's paths start at its options, and it gives none for the file itself. */
export async function atInputFields<Result>(source: FileSource, reading: Promise<Result>): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const pathOf = (field: string[] = fileField(source)): string[] =>
      ["file", "uploadId", "basedOnId", "serviceDate"].includes(field[0]) ? field : ["options", ...field];
    throw new InputError(error.faults.map((fault) => ({ ...fault, field: pathOf(fault.field) })));
  }
}

interface Read<Kind extends FileJob["kind"]> {
  result: ReadingResults[Kind];
  source: FullSource;
  fileName: string;
  mapping: ImportOptions["mapping"];
}

async function readSource<Kind extends FileJob["kind"]>(
  kind: Kind,
  store: Store,
  request: TimetableSource,
  onProgress?: ProgressListener,
): Promise<Read<Kind>> {
  const source = await withEarlierVersion(store, request);
  let [fileName, mapping]: [string, Read<Kind>["mapping"]] = ["", undefined];
  const reading = readInThread(async () => {
    const [file, options] = [await loadFile(store, source), await importOptionsOf(store, source)];
    [fileName, mapping] = [file.name, options.mapping];
    return { kind, file, options };
  }, onProgress);
  return { result: await atInputFields(source, reading), source, fileName, mapping };
}

/** Reads a file as an import would, and stores nothing. */
export async function previewTimetable(store: Store, source: TimetableSource): Promise<ImportedTimetable> {
  return (await readSource("timetable", store, source)).result;
}

/** Reads a file, and gives the function that stores what was read, inside the caller's transaction. */
export async function readToStore(
  store: Store,
  request: TimetableSource,
  onProgress?: ProgressListener,
): Promise<(transaction: Store, labels: { name: string; createdBy: string }) => Promise<Timetable>> {
  const { result, source, fileName, mapping } = await readSource("timetable", store, request, onProgress);
  return async (transaction, labels) => {
    const row = await storeTimetable(transaction, { ...result, fileName, ...labels });
    await keepSource(transaction, row, source, { ...source.options, mapping, mappingId: undefined });
    return row;
  };
}

export async function importTimetable(
  store: Store,
  input: TimetableSource & { name: string; createdBy: string },
): Promise<Timetable> {
  const name = checkedName(input.name);
  const { uploadId, createdBy } = input;
  let saved: Promise<unknown> = Promise.resolve();
  // In order, and best effort: a progress bar is not worth failing an import for.
  const report = (progress: ImportProgress): void => {
    if (uploadId == null) return;
    saved = saved
      .then(() => store.upload.updateMany({ where: { id: uploadId }, data: { progress: asJson(progress) } }))
      .catch(() => {});
  };
  try {
    const keep = await readToStore(store, input, report);
    report({ step: "storing", fraction: 0.95 });
    const timetable = await atomically(store, (transaction) => keep(transaction, { name, createdBy }));
    report({ step: "done", fraction: 1 });
    return timetable;
  } catch (error) {
    report({ step: "failed", fraction: 1 });
    throw error;
  } finally {
    await saved;
  }
}

export async function inspectFeed(store: Store, source: TimetableSource): Promise<FeedSummary> {
  return (await readSource("feed", store, source)).result;
}

/** Null for any file but a feed. */
export async function feedMap(store: Store, source: TimetableSource): Promise<FeedMap | null> {
  return (await readSource("map", store, source)).result;
}

/** Null for a feed or a benchmark file. */
export async function previewTable(store: Store, source: TimetableSource): Promise<TablePreview | null> {
  return (await readSource("table", store, source)).result;
}

/** Stores the duties in a file as the scenario's current schedule. */
export async function importRunEvents(
  store: Store,
  input: FileSource & Omit<ScheduleImport, "duties"> & { sheet?: string | null },
): Promise<{ schedule: Schedule; warnings: ImportWarning[] }> {
  const { timetableId } = await findScenario(store, input.scenarioId);
  const timetable = await loadTimetable(store, timetableId);
  const reading = readInThread(
    async () =>
      ({
        kind: "duties",
        file: await loadFile(store, input),
        timetable,
        sheet: input.sheet ?? undefined,
      }) as const,
  );
  const { duties, warnings } = await atInputFields(input, reading);
  return { schedule: await importSchedule(store, { ...input, duties }), warnings };
}
