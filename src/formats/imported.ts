import type { Worded } from "../timetable/phrase.js";
import type { Timetable } from "../timetable/timetable.js";

/** Something an import assumed or left out. */
export interface ImportWarning extends Worded {
  /** UPPER_SNAKE_CASE and stable. */
  code: string;
}

export interface ImportedDuty {
  code: string;
  taskCodes: string[];
}

export interface ImportedDuties {
  duties: ImportedDuty[];
  warnings: ImportWarning[];
}

export type FileFormat = "MARINGA" | "AUSTRIA" | "TRIP_TABLE" | "GTFS";

export interface ImportedTimetable {
  format: FileFormat;
  timetable: Timetable;
  /** The schedule operated today, if the file tells it. */
  duties: ImportedDuty[] | null;
  warnings: ImportWarning[];
  /** What the file lists for the day, before anything is left out, expanded, split or chained. */
  listed?: { trips: number; blocks: number };
  /** A feed's dates, grouped by the trips that run on them. */
  servicePatterns?: { dates: string[]; tripCount: number }[];
}
