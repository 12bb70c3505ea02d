import { FaultList, quoted } from "../timetable/fault-list.js";
import { isIsoDate } from "../timetable/time-of-day.js";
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
  /** TODS: run_events.txt, or a zip that holds it. */
  runEvents?: InputFile;
  encoding?: string;
  sheet?: string;

  routeTypes?: number[];
  routes?: string[];
  agencies?: string[];
  groupingMetres?: number;

  overlaps?: OverlapPolicy;
  minLayoverMinutes?: number;
  maxDeadheadMinutes?: number;
  depots?: DepotOption[];
  reliefPoints?: string[];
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

/** The least and the most that each numeric option may be. */
export const OPTION_RANGES = {
  groupingMetres: [0, 2000],
  minLayoverMinutes: [0, 240],
  maxDeadheadMinutes: [0, 1440],
  parkAfterMinutes: [0, 1440],
  travelSpeedKph: [1, 200],
} as const;

export function checkImportOptions(options: ImportOptions): void {
  const faults = new FaultList();
  for (const [key, [least, most]] of Object.entries(OPTION_RANGES)) {
    const value = options[key as keyof typeof OPTION_RANGES];
    if (value === undefined || (value >= least && value <= most)) continue;
    faults.add("OUT_OF_RANGE", `${key} must be from ${least} to ${most}, not ${value}.`, [key]);
  }
  if (options.serviceDate !== undefined && !isIsoDate(options.serviceDate)) {
    const message = `The date ${quoted(options.serviceDate)} is not a date written YYYY-MM-DD.`;
    faults.add("INVALID_DATE", message, ["serviceDate"]);
  }
  for (const [index, { code, lat, lon }] of (options.depots ?? []).entries()) {
    if (code.trim() === "") faults.add("MISSING_VALUE", "A depot needs a code.", ["depots", index, "code"]);
    if (lat === undefined && lon === undefined) continue;
    if (Math.abs(lat ?? Number.NaN) <= 90 && Math.abs(lon ?? Number.NaN) <= 180) continue;
    const message = `Depot ${quoted(code)} needs a lat from -90 to 90 and a lon from -180 to 180.`;
    faults.add("INVALID_POSITION", message, ["depots", index]);
  }
  for (const [index, { from, to, minutes }] of (options.travelOverrides ?? []).entries()) {
    if (minutes >= 0 && minutes <= 1440) continue;
    const message = `Travel from ${quoted(from)} to ${quoted(to)} must take 0 to 1440 minutes, not ${minutes}.`;
    faults.add("OUT_OF_RANGE", message, ["travelOverrides", index, "minutes"]);
  }
  faults.throwIfAny();
  checkEncoding(options.encoding);
}
