import { quoted } from "../../timetable/fault-list.js";
import { InputError } from "../../timetable/input-error.js";
import type { OpenedFile } from "../open-file.js";
import { examples, optionName, type Warnings } from "../warnings.js";
import { PLACE_TABLE, plainWord, type TableShape, TRAVEL_TABLE, TRIP_TABLE } from "./columns.js";
import { readDelimited, type Sheet } from "./sheet.js";
import { findHeader, headerScore, missingHeader } from "./table.js";

export interface TableSheets {
  trips: Sheet;
  places?: Sheet;
  travelTimes?: Sheet;
}

const PLACE_TABS = ["places", "stops", "locais", "pontos"];

/** The file's sheets that have the shape's header. There is at least one. */
export function sheetsShaped(file: OpenedFile, shape: TableShape<string>): Sheet[] {
  if (file.kind === "FEED") {
    const message = `${file.name} is a feed, but a table of ${shape.subject} is needed here.`;
    throw new InputError({ code: "UNKNOWN_FORMAT", message });
  }
  const sheets =
    file.kind === "WORKBOOK"
      ? file.sheets
      : [readDelimited(file.text, file.name, (cells) => headerScore(cells, shape))];
  const score = (sheet: Sheet): number => headerScore(findHeader(sheet, shape)?.cells ?? [], shape);
  // Trips have an id too, so a sheet of them would pass for places.
  const fitting = sheets.filter(
    (sheet) => score(sheet) > 0 && (shape !== PLACE_TABLE || sheets.length === 1 || holdsPlaces(sheet)),
  );
  if (fitting.length > 0) return fitting;
  throw missingHeader(
    sheets.find(({ rows }) => rows.length > 0) ?? { label: file.name, name: null, rows: [] },
    shape,
  );
}

function holdsPlaces(sheet: Sheet): boolean {
  const header = findHeader(sheet, PLACE_TABLE);
  if (!header || findHeader(sheet, TRIP_TABLE)) return false;
  return (
    PLACE_TABS.includes(plainWord(sheet.name ?? "")) ||
    findHeader(sheet, { ...PLACE_TABLE, required: ["id", "lat"] }) !== undefined ||
    findHeader(sheet, { ...PLACE_TABLE, required: ["id", "relief"] }) !== undefined
  );
}

/** Tells a workbook's trips, places and travel times apart by their headers. */
export function chooseSheets(file: OpenedFile, wanted: string | undefined, warnings: Warnings): TableSheets {
  const candidates = sheetsShaped(file, TRIP_TABLE);
  if (file.kind !== "WORKBOOK") return { trips: candidates[0] };
  const names = (sheets: Sheet[]): string => examples(sheets.map(({ name }) => name ?? ""));
  const trips =
    wanted === undefined
      ? candidates[0]
      : candidates.find(({ name }) => name?.toLowerCase() === wanted.toLowerCase());
  if (!trips) {
    const message = `${file.name} has no sheet of trips named ${quoted(wanted ?? "")}. Trips are on ${names(candidates)}.`;
    throw new InputError({ code: "UNKNOWN_SHEET", message, field: ["sheet"] });
  }
  const others = file.sheets.filter((sheet) => !candidates.includes(sheet));
  const travelTimes = others.find((sheet) => findHeader(sheet, TRAVEL_TABLE));
  const places = others.find((sheet) => sheet !== travelTimes && holdsPlaces(sheet));
  const unread = file.sheets.filter(
    (sheet) => sheet.rows.length > 0 && ![trips, places, travelTimes].includes(sheet),
  );
  if (unread.length > 0) {
    const hint = candidates.length > 1 ? ` Choose other trips with ${optionName("sheet", "--sheet")}.` : "";
    warnings.add("SHEETS_IGNORED", `Trips were read from ${trips.label}. Not read: ${names(unread)}.${hint}`);
  }
  return { trips, places, travelTimes };
}
