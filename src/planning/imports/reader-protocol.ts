import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { FeedMap } from "../../formats/gtfs/feed-map.js";
import type { ImportOptions, ImportProgress, InputFile } from "../../formats/import-options.js";
import type { ImportedDuties, ImportedTimetable } from "../../formats/imported.js";
import type { TablePreview } from "../../formats/table/preview-table.js";
import type { Fault } from "../../timetable/input-error.js";
import type { Timetable } from "../../timetable/timetable.js";

export interface FileJob {
  kind: "timetable" | "feed" | "table" | "map";
  file: InputFile;
  options: ImportOptions;
}

export type ReadingJob = FileJob | { kind: "duties"; file: InputFile; timetable: Timetable; sheet?: string };

export interface ReadingResults {
  timetable: ImportedTimetable;
  feed: FeedSummary;
  table: TablePreview | null;
  map: FeedMap | null;
  duties: ImportedDuties;
}

export type ReaderMessage =
  | { type: "progress"; progress: ImportProgress }
  | { type: "read"; result: unknown }
  | { type: "refused"; faults: Fault[] };
