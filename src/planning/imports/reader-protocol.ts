import type { FeedSummary } from "../../formats/gtfs/describe-feed.js";
import type { ImportOptions, ImportProgress, InputFile } from "../../formats/import-options.js";
import type { ImportedTimetable } from "../../formats/imported.js";
import type { ImportedDuties } from "../../formats/tods/read-run-events.js";
import type { Fault } from "../../timetable/input-error.js";
import type { Timetable } from "../../timetable/timetable.js";

export type ReadingJob =
  | { kind: "timetable" | "feed"; file: InputFile; options: ImportOptions }
  | { kind: "duties"; file: InputFile; timetable: Timetable };

export interface ReadingResults {
  timetable: ImportedTimetable;
  feed: FeedSummary;
  duties: ImportedDuties;
}

export type ReaderMessage =
  | { type: "progress"; progress: ImportProgress }
  | { type: "read"; result: unknown }
  | { type: "refused"; faults: Fault[] };
