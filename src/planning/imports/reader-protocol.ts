import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { FeedMap } from "../../formats/gtfs/feed-map.js";
import type { ImportOptions, ImportProgress, InputFile } from "../../formats/import-options.js";
import type { ImportedDuties, ImportedTimetable, ImportWarning } from "../../formats/imported.js";
import type { TablePreview } from "../../formats/table/preview-table.js";
import type { RosterLine, Week } from "../../roster/week.js";
import type { Fault } from "../../timetable/input-error.js";
import type { Timetable } from "../../timetable/timetable.js";

export interface FileJob {
  kind: "timetable" | "feed" | "table" | "map";
  file: InputFile;
  options: ImportOptions;
}

export type ReadingJob =
  | FileJob
  | { kind: "week"; file: InputFile }
  | { kind: "roster"; file: InputFile; week: Week }
  | { kind: "duties"; file: InputFile; timetable: Timetable; sheet?: string };

export interface ReadingResults {
  timetable: ImportedTimetable;
  feed: FeedSummary;
  table: TablePreview | null;
  map: FeedMap | null;
  duties: ImportedDuties;
  week: { week: Week; warnings: ImportWarning[] };
  roster: { lines: RosterLine[]; warnings: ImportWarning[] };
}

export type ReaderMessage =
  | { type: "progress"; progress: ImportProgress }
  | { type: "read"; result: unknown }
  | { type: "refused"; faults: Fault[] };
