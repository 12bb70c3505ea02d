import { refusal } from "../../timetable/input-error.js";
import { joined, quoted, say } from "../../timetable/phrase.js";
import type { OpenedFile } from "../open-file.js";
import { plainWord, wordList } from "../text/words.js";
import { optionName, type Warnings } from "../warnings.js";
import { weekdayOf, weekdaysOf } from "./day-types.js";
import { findHeader, type GivenColumns, hasHeader, headerScore } from "./find-header.js";
import type { TableMapping } from "./mapping.js";
import { looksLikeTime } from "./parse-time.js";
import { PLACE_TABLE, type TableShape, TRAVEL_TABLE, TRIP_TABLE } from "./shapes.js";
import { readDelimited, type Sheet } from "./sheet.js";

export interface TableSheets {
  trips: Sheet;
  places?: Sheet;
  travelTimes?: Sheet;
}

const SHEET_OPTION = optionName("sheet", "--sheet");
const PLACE_TABS = wordList("places, stops, locais, pontos, lugares, paradas, orte, haltestellen");

/** A workbook's sheets, or the one grid of a delimited file. There is at least one. */
export function sheetsOf(
  file: OpenedFile,
  shape: TableShape<string>,
  given: GivenColumns<string> = [],
): Sheet[] {
  if (file.kind === "FEED") {
    const message = say(
      "{name} is a feed, but a table of {subject} is needed here.",
      "{name} é um GTFS, mas aqui é preciso uma tabela de {subject}.",
      {
        name: file.name,
        subject: shape.subject,
      },
    );
    throw refusal("UNKNOWN_FORMAT", message);
  }
  if (file.kind === "TEXT") {
    const rate = (cells: string[]): number =>
      headerScore(cells, shape, given) +
      cells.filter((cell) => looksLikeTime(cell.replaceAll('"', "").trim())).length / 100 +
      cells.length / 1e6;
    return [readDelimited(file.text, file.name, rate)];
  }
  const filled = file.sheets.filter(({ rows }) => rows.length > 0);
  return filled.length > 0 ? filled : [{ label: joined([file.name], ""), name: null, rows: [] }];
}

export function sheetNamed(sheets: Sheet[], wanted: string, file: string): Sheet {
  const sheet = sheets.find(({ name }) => name === null || name.toLowerCase() === wanted.toLowerCase());
  if (sheet) return sheet;
  const message = say(
    "{file} has no sheet named {wanted}. Its sheets are {names}.",
    "{file} não tem a aba {wanted}. Suas abas são {names}.",
    {
      file,
      wanted: quoted(wanted),
      names: sheets.map(({ name }) => name ?? ""),
    },
  );
  throw refusal("UNKNOWN_SHEET", message, ["sheet"]);
}

/** Trips have an id too, so a sheet of them would pass for places. */
function holdsPlaces(sheet: Sheet): boolean {
  if (!hasHeader(sheet, PLACE_TABLE) || hasHeader(sheet, TRIP_TABLE)) return false;
  const { positions } = findHeader(sheet, PLACE_TABLE);
  return (
    PLACE_TABS.includes(plainWord(sheet.name ?? "")) ||
    (["lat", "relief", "base", "facilities"] as const).some((column) => positions.has(column))
  );
}

/** A trip table with a duration has every column of a table of travel times. */
function holdsTravel(sheet: Sheet): boolean {
  return hasHeader(sheet, TRAVEL_TABLE) && !hasHeader(sheet, TRIP_TABLE);
}

/** The sheet of a file given as places or as travel times. If none fits, the one to name in the refusal. */
export function companionSheet(file: OpenedFile, shape: typeof PLACE_TABLE | typeof TRAVEL_TABLE): Sheet {
  const sheets = sheetsOf(file, shape);
  return (
    sheets.find(shape === PLACE_TABLE ? holdsPlaces : holdsTravel) ??
    sheets.find((sheet) => !hasHeader(sheet, TRIP_TABLE)) ??
    sheets[0]
  );
}

interface SheetChoice {
  sheet?: string;
  serviceDate?: string;
  mapping?: TableMapping;
}

/** Tells a workbook's trips, places and travel times apart by their headers. */
export function chooseSheets(
  file: OpenedFile,
  { sheet: wanted, serviceDate, mapping }: SheetChoice,
  warnings: Warnings,
): TableSheets {
  const sheets = sheetsOf(file, TRIP_TABLE, mapping?.columns);
  if (sheets.length === 1 && wanted === undefined) return { trips: sheets[0] };
  const candidates = sheets.filter((sheet) => hasHeader(sheet, TRIP_TABLE, mapping?.columns));
  const timesIn = ({ rows }: Sheet): number =>
    rows.slice(0, 100).filter(({ cells }) => cells.some(looksLikeTime)).length;
  const ofDate = serviceDate
    ? candidates.find(({ name }) => weekdaysOf(name ?? "")?.includes(weekdayOf(serviceDate)))
    : undefined;
  const trips =
    wanted === undefined
      ? (ofDate ??
        candidates[0] ??
        sheets.reduce((best, next) => (timesIn(next) > timesIn(best) ? next : best)))
      : sheetNamed(sheets, wanted, file.name);
  const others = sheets.filter((sheet) => sheet !== trips && !candidates.includes(sheet));
  const travelTimes = others.find(holdsTravel);
  const places = others.find((sheet) => sheet !== travelTimes && holdsPlaces(sheet));
  const unread = sheets
    .filter((sheet) => ![trips, places, travelTimes].includes(sheet))
    .map(({ name }) => name ?? "");
  if (unread.length > 0) {
    const hint = say(" Choose other trips with {option}.", " Escolha outras viagens com {option}.", {
      option: SHEET_OPTION,
    });
    const message = say(
      "Trips were read from {label}. Not read: {unread}.{hint}",
      "As viagens foram lidas de {label}. Não lidas: {unread}.{hint}",
      {
        label: trips.label,
        unread,
        hint: candidates.length > 1 ? hint : "",
      },
    );
    warnings.add("SHEETS_IGNORED", message);
  }
  return { trips, places, travelTimes };
}
