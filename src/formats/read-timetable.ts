import { buildDrivenTimetable } from "../timetable/build-timetable.js";
import { groupBy } from "../timetable/collections.js";
import type { TimetableDraft } from "../timetable/draft.js";
import { readAustria } from "./benchmarks/read-austria.js";
import { looksLikeMaringa, readMaringa } from "./benchmarks/read-maringa.js";
import type { ImportOptions, InputFile, ProgressListener } from "./import-options.js";
import type { FileFormat, ImportedTimetable } from "./imported.js";
import { PLACE_TABLE, TRIP_TABLE } from "./table/columns.js";
import { readPlaces } from "./table/read-companions.js";
import { readTrips } from "./table/read-trips.js";
import { readDelimited } from "./table/sheet.js";
import { headerScore } from "./table/table.js";
import { decodeText } from "./text/decode-text.js";
import { Warnings } from "./warnings.js";

export type { ImportOptions, InputFile } from "./import-options.js";

export async function readTimetable(
  file: InputFile,
  options: ImportOptions = {},
  _onProgress?: ProgressListener,
): Promise<ImportedTimetable> {
  const warnings = new Warnings();
  const text = decodeText(file, options.encoding, warnings);
  let format: FileFormat = "TRIP_TABLE";
  let draft: TimetableDraft;
  if (text.trimStart().startsWith("{")) [format, draft] = ["AUSTRIA", readAustria(text, file.name)];
  else if (looksLikeMaringa(text)) [format, draft] = ["MARINGA", readMaringa(text, file.name)];
  else
    draft = readTrips(
      readDelimited(text, file.name, (cells) => headerScore(cells, TRIP_TABLE)),
      warnings,
    );
  if (options.places) {
    const sheet = readDelimited(decodeText(options.places), options.places.name, (cells) =>
      headerScore(cells, PLACE_TABLE),
    );
    draft.places = readPlaces(sheet, warnings);
  }
  const { timetable, cuts } = buildDrivenTimetable({ ...draft, serviceDate: options.serviceDate });
  const duties = [...groupBy(cuts, ({ duty }) => duty)].flatMap(([code, own]) =>
    code === null ? [] : [{ code, taskCodes: own.map(({ task }) => task.code) }],
  );
  return { format, timetable, duties: duties.length > 0 ? duties : null, warnings: warnings.list() };
}
