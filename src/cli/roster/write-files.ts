import { mkdir, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import {
  type ExportedRoster,
  exportRoster,
  ROSTER_FILES,
  type RosterFormat,
  showsDates,
} from "../../formats/roster/export-roster.js";
import { refusal } from "../../timetable/input-error.js";
import { writeOutput } from "../files/read-input.js";
import { printError } from "../files/terminal.js";
import { checkWritable, isFolder, unwritable, writeScheduleFile } from "../write-schedule.js";
import type { RosterFlags } from "./flags.js";
import type { SourcedWeek } from "./week-source.js";

const FORMATS = Object.keys(ROSTER_FILES) as RosterFormat[];

const isJson = (path: string): boolean => extname(path).toLowerCase() === ".json";

/** By the name's ending, as in march-month.xlsx; else the first file with its extension. */
function formatOf(path: string): RosterFormat {
  const name = path.toLowerCase();
  const format =
    FORMATS.find((known) => name.endsWith(ROSTER_FILES[known])) ??
    FORMATS.find((known) => extname(ROSTER_FILES[known]) === extname(name));
  if (format) return format;
  throw refusal(
    "UNKNOWN_FORMAT",
    `Cannot tell what to write to "${path}". End it in .json, .csv, .xlsx, .html, .txt (TODS), or / for a folder of all.`,
  );
}

/** Refuses before a long solve what would fail after it. */
export function checkRosterPaths(paths: string[], hasDates: boolean): void {
  for (const path of paths) {
    checkWritable(path);
    if (!isFolder(path) && !isJson(path) && showsDates(formatOf(path)) && !hasDates)
      throw refusal("BAD_USAGE", `"${path}" shows real dates, so it needs --month, or --from and --to.`);
  }
}

export async function writeRosterFiles(
  { schedules, ...roster }: Omit<ExportedRoster, "createdAt"> & Pick<SourcedWeek, "schedules">,
  json: object,
  { out = [], language, serviceIds }: RosterFlags,
): Promise<void> {
  const exported = { ...roster, serviceIds, createdAt: new Date() };
  const write = async (path: string, format: RosterFormat): Promise<void> =>
    writeFile(path, (await exportRoster(format, exported, language)).bytes);
  for (const path of out) {
    try {
      if (isFolder(path)) {
        await mkdir(path, { recursive: true });
        for (const format of FORMATS.filter((each) => roster.unrolled || !showsDates(each)))
          await write(join(path, ROSTER_FILES[format]), format);
        // The lines only name a feed's duties, and these say what each one drives.
        for (const schedule of schedules)
          for (const extension of ["xlsx", "html"])
            await writeScheduleFile(join(path, `${schedule.name}.${extension}`), schedule, language);
      } else if (isJson(path)) await writeOutput(path, `${JSON.stringify(json)}\n`);
      else await write(path, formatOf(path));
    } catch (error) {
      throw unwritable(path, error);
    }
    printError(`Wrote ${path}`);
  }
}
