import type { PlaceDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import type { TravelTime } from "../../timetable/timetable.js";
import type { Warnings } from "../warnings.js";
import { PLACE_TABLE, plainWord, TRAVEL_TABLE } from "./columns.js";
import type { Sheet } from "./sheet.js";
import { readTable } from "./table.js";

const YES = ["yes", "y", "true", "t", "1", "x", "sim", "s", "verdadeiro"];
const NO = ["no", "n", "false", "f", "0", "nao", "falso"];

/** A decimal with a point or a comma. NaN if it is none. */
function parseDecimal(cell: string): number {
  const text = cell.normalize("NFKC").replace(/^[−–]/, "-").replace(",", ".");
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d\d?)?$/i.test(text) ? Number(text) : Number.NaN;
}

/** A flag whose column is absent is left null; an empty cell in its column means no. */
export function readPlaces(sheet: Sheet, warnings: Warnings): PlaceDraft[] {
  const faults = new FaultList();
  const table = readTable(sheet, PLACE_TABLE, faults, warnings);
  const seen = new Set<string>();
  const places = table.rows.map((row): PlaceDraft => {
    const { id, name } = row.values;
    if (!id) table.refuse(row, "id", "MISSING_VALUE", "needs a value");
    else if (seen.has(id)) table.refuse(row, "id", "DUPLICATE_CODE", "is listed twice");
    seen.add(id);
    const flag = (column: "relief" | "depot" | "attended"): boolean | null => {
      const word = plainWord(row.values[column]);
      if (row.values[column] && !YES.includes(word) && !NO.includes(word)) {
        table.refuse(row, column, "INVALID_VALUE", "is not yes or no");
      }
      return table.has(column) ? YES.includes(word) : null;
    };
    const degrees = (column: "lat" | "lon", most: number): number | null => {
      if (!row.values.lat && !row.values.lon) return null;
      const value = parseDecimal(row.values[column]);
      if (!(Math.abs(value) <= most))
        table.refuse(row, column, "INVALID_POSITION", `is not a number of degrees from -${most} to ${most}`);
      return value;
    };
    const position = { lat: degrees("lat", 90), lon: degrees("lon", 180) };
    return {
      code: id,
      name,
      ...position,
      relief: flag("relief"),
      depot: flag("depot"),
      attended: flag("attended"),
    };
  });
  if (places.length === 0) faults.add("NO_PLACES", `${table.label} has a header but no places.`);
  faults.throwIfAny();
  return places;
}

export function readTravelTimes(sheet: Sheet, warnings: Warnings): TravelTime[] {
  const faults = new FaultList();
  const table = readTable(sheet, TRAVEL_TABLE, faults, warnings);
  const listed = new Map<string, TravelTime>();
  for (const row of table.rows) {
    const { from, to } = row.values;
    for (const column of ["from", "to"] as const) {
      if (!row.values[column]) table.refuse(row, column, "MISSING_VALUE", "needs a value");
    }
    const minutes = parseDecimal(row.values.minutes);
    if (!(minutes >= 0))
      table.refuse(row, "minutes", "INVALID_NUMBER", "is not a number of minutes, such as 12 or 7.5");
    const pair = JSON.stringify([from, to]);
    const seconds = Math.round(60 * minutes);
    if (minutes >= 0 && (listed.get(pair)?.seconds ?? seconds) !== seconds) {
      table.refuse(row, "minutes", "DUPLICATE_CODE", "differs from an earlier row for the same two places");
    }
    listed.set(pair, { from, to, seconds });
  }
  faults.throwIfAny();
  return [...listed.values()];
}
