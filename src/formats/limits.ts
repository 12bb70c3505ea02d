import { type InputError, refusal } from "../timetable/input-error.js";
import { type Phrase, say } from "../timetable/phrase.js";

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

export function limitExceeded(message: Phrase | string): InputError {
  return refusal("LIMIT_EXCEEDED", message);
}

export function tooManyRows(name: Phrase | string, limit: number): InputError {
  return limitExceeded(
    say(
      "{name} has more than {limit} rows, which is the limit.",
      "{name} tem mais de {limit} linhas, que é o limite.",
      { name, limit },
    ),
  );
}
