import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { ImportOptions, ImportProgress, InputFile } from "../../formats/import-options.js";
import type { ImportedDuties, ImportedTimetable } from "../../formats/imported.js";
import type { TablePreview } from "../../formats/table/preview-table.js";
import type { Fault } from "../../timetable/input-error.js";
import type { Timetable } from "../../timetable/timetable.js";

export type ReadingJob =
  | { kind: "timetable" | "feed" | "table"; file: InputFile; options: ImportOptions }
  | { kind: "duties"; file: InputFile; timetable: Timetable; sheet?: string };

export interface ReadingResults {
  timetable: ImportedTimetable;
  feed: FeedSummary;
  table: TablePreview | null;
  duties: ImportedDuties;
}

export type ReaderMessage =
  | { type: "progress"; progress: ImportProgress }
  | { type: "read"; result: unknown }
  | { type: "refused"; faults: Fault[] };
