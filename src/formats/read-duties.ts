import type { Timetable } from "../timetable/timetable.js";
import { crewFileName } from "./crews/read-crew-file.js";
import { readRunEvents } from "./crews/read-run-events.js";
import type { InputFile } from "./import-options.js";
import type { ImportedDuties } from "./imported.js";
import { openFile } from "./open-file.js";
import { readDutyTable } from "./table/read-duty-table.js";
import { Warnings } from "./warnings.js";

/** Reads who drives what in a timetable that is already cut: from TODS, ODS, runcut.txt, or a table of duties. */
export async function readDuties(
  file: InputFile,
  timetable: Timetable,
  sheet?: string,
): Promise<ImportedDuties> {
  if (crewFileName(file.bytes)) return readRunEvents(file, timetable);
  const warnings = new Warnings();
  const opened = await openFile(file, undefined, warnings);
  if (opened.kind === "FEED") return readRunEvents(file, timetable);
  return { duties: readDutyTable(opened, timetable, sheet, warnings), warnings: warnings.list() };
}
