import { notADate } from "../timetable/check-draft.js";
import { FaultList } from "../timetable/fault-list.js";
import { quoted, say } from "../timetable/phrase.js";
import { isIsoDate } from "../timetable/time-of-day.js";
import { checkMapping, type TableMapping } from "./table/mapping.js";
import { checkEncoding } from "./text/check-encoding.js";

export interface InputFile {
  /** Used in messages only: the format is recognised from the content. */
  name: string;
  bytes: Uint8Array;
}

/** A depot at a stop or place that the file knows by `code`, or a new one at `lat` and `lon`. */
export interface DepotOption {
  code: string;
  name?: string;
  lat?: number;
  lon?: number;
}

export type OverlapPolicy = "REFUSE" | "SPLIT";

/** Plain data, so it can cross to a worker thread. docs/formats.md explains each and gives its default. */
export interface ImportOptions {
  /** YYYY-MM-DD. */
  serviceDate?: string;
  places?: InputFile;
  travelTimes?: InputFile;
  /** run_events.txt, runs_pieces.txt or runcut.txt, or a zip that holds one. */
  runEvents?: InputFile;
  encoding?: string;
  sheet?: string;
  mapping?: TableMapping;
  dayTypes?: string[];
  onlyCrewed?: boolean;

  routeTypes?: number[];
  routes?: string[];
  agencies?: string[];
  groupingMetres?: number;

  overlaps?: OverlapPolicy;
  overlapToleranceMinutes?: number;
  joinBlocks?: boolean;
  minLayoverMinutes?: number;
  maxDeadheadMinutes?: number;
  depots?: DepotOption[];
  reliefPoints?: string[];
  bases?: string[];
  breakPlaces?: string[];
  midTripRelief?: boolean;
  attendLayovers?: boolean;
  unattendedPlaces?: string[];
  parkAfterMinutes?: number;
  travelSpeedKph?: number;
  travelOverrides?: { from: string; to: string; minutes: number }[];
}

export interface ImportProgress {
  /** The file being read, or the step being taken. */
  step: string;
  /** Of the whole import, from 0 to 1. */
  fraction: number;
}

export type ProgressListener = (progress: ImportProgress) => void;

export const DEFAULT_GROUPING_METRES = 200;
export const DEFAULT_MIN_LAYOVER_MINUTES = 0;
export const DEFAULT_MAX_DEADHEAD_MINUTES = 120;
export const DEFAULT_PARK_AFTER_MINUTES = 60;
export const DEFAULT_OVERLAP_TOLERANCE_MINUTES = 2;

/** The least and the most that each numeric option may be. */
export const OPTION_RANGES = {
  groupingMetres: [0, 2000],
  minLayoverMinutes: [0, 240],
  maxDeadheadMinutes: [0, 1440],
  parkAfterMinutes: [0, 1440],
  overlapToleranceMinutes: [0, 15],
  travelSpeedKph: [1, 200],
} as const;

export function checkImportOptions(options: ImportOptions): void {
  const faults = new FaultList();
  for (const [key, [least, most]] of Object.entries(OPTION_RANGES)) {
    const value = options[key as keyof typeof OPTION_RANGES];
    if (value === undefined || (value >= least && value <= most)) continue;
    faults.add(
      "OUT_OF_RANGE",
      say(
        "{key} must be from {least} to {most}, not {value}.",
        "{key} deve ser de {least} a {most}, e não {value}.",
        { key, least, most, value },
      ),
      [key],
    );
  }
  if (options.serviceDate !== undefined && !isIsoDate(options.serviceDate))
    faults.add("INVALID_DATE", notADate(options.serviceDate), ["serviceDate"]);
  for (const [index, { code, lat, lon }] of (options.depots ?? []).entries()) {
    if (code.trim() === "")
      faults.add("MISSING_VALUE", say("A depot needs a code.", "A garagem precisa de um código."), [
        "depots",
        index,
        "code",
      ]);
    if (lat === undefined && lon === undefined) continue;
    if (Math.abs(lat ?? Number.NaN) <= 90 && Math.abs(lon ?? Number.NaN) <= 180) continue;
    const message = say(
      "Depot {code} needs a lat from -90 to 90 and a lon from -180 to 180.",
      "A garagem {code} precisa de lat entre -90 e 90 e de lon entre -180 e 180.",
      { code: quoted(code) },
    );
    faults.add("INVALID_POSITION", message, ["depots", index]);
  }
  for (const [index, { from, to, minutes }] of (options.travelOverrides ?? []).entries()) {
    if (minutes >= 0 && minutes <= 1440) continue;
    const message = say(
      "Travel from {from} to {to} must take 0 to 1440 minutes, not {minutes}.",
      "O percurso de {from} a {to} deve levar de 0 a 1440 minutos, e não {minutes}.",
      { from: quoted(from), to: quoted(to), minutes },
    );
    faults.add("OUT_OF_RANGE", message, ["travelOverrides", index, "minutes"]);
  }
  faults.throwIfAny();
  checkEncoding(options.encoding);
  if (options.mapping) checkMapping(options.mapping);
}
