import { accessSync, constants, statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import type { ExportedSchedule } from "../formats/export/exported.js";
import { exportSchedule, SCHEDULE_FILES, type ScheduleFile } from "../formats/export/schedule-files.js";
import type { Language } from "../rules/messages/index.js";
import { InputError } from "../timetable/input-error.js";

const FILES = Object.values(SCHEDULE_FILES);

export const isFolder = (path: string): boolean =>
  /[/\\]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** By the name's ending, as in day-events.csv; else the first file with its extension. */
function fileFor(path: string): ScheduleFile {
  const name = path.toLowerCase();
  const file =
    FILES.find((known) => name.endsWith(known)) ?? FILES.find((known) => extname(known) === extname(name));
  if (file) return file;
  const message = `Cannot tell what to write to "${path}". End it in .json, .xlsx, .csv, .html, .zip (TODS), or / for a folder of all.`;
  throw new InputError({ code: "UNKNOWN_FORMAT", message });
}

export function unwritable(path: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error)) return error;
  return new InputError({ code: "CANNOT_WRITE", message: `Cannot write "${path}": ${error.message}` });
}

/** Refuses before a long solve what would fail after it. The caller writes a .json file itself. */
export function checkOutPath(path: string): void {
  checkWritable(path);
  if (!isFolder(path) && extname(path).toLowerCase() !== ".json") fileFor(path);
}

export function checkWritable(path: string): void {
  try {
    accessSync(statSync(path, { throwIfNoEntry: false }) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw unwritable(path, error);
  }
}

/** Writes the file that the path's ending asks for, or every file into a folder. */
export async function writeScheduleFile(
  path: string,
  schedule: Omit<ExportedSchedule, "createdAt">,
  language: Language = "en",
): Promise<void> {
  const dated = { ...schedule, createdAt: new Date() };
  const write = async (target: string, file: ScheduleFile): Promise<void> =>
    writeFile(target, (await exportSchedule(dated, file, language)).bytes);
  try {
    if (!isFolder(path)) return await write(path, fileFor(path));
    await mkdir(path, { recursive: true });
    // TODS comes last, since it alone can refuse a schedule.
    for (const file of FILES.toReversed()) await write(join(path, file), file);
  } catch (error) {
    throw unwritable(path, error);
  }
}
