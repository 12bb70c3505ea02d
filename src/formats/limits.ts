import { InputError } from "../timetable/input-error.js";

const MEGABYTE = 1024 * 1024;

/** A national feed fits; a file made to exhaust the machine is refused early. */
export const FILE_LIMITS = {
  fileBytes: 256 * MEGABYTE,
  /** All the files in a zip that are read as a stream. */
  unpackedBytes: 4096 * MEGABYTE,
  zipEntries: 10_000,
  /** A table, a workbook once unpacked, or any other file that is held whole in memory. */
  tableBytes: 128 * MEGABYTE,
  tableRows: 1_000_000,
  stopTimeRows: 60_000_000,
  /** Any other file of a feed. */
  feedRows: 3_000_000,
  /** Stop times of the one date being imported. */
  dayStopTimes: 12_000_000,
  rowBytes: MEGABYTE,
};

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}

export function limitExceeded(message: string): InputError {
  return new InputError({ code: "LIMIT_EXCEEDED", message });
}
