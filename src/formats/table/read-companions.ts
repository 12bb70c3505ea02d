import { LISTED_TWICE } from "../../timetable/check-draft.js";
import type { PlaceDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import { say } from "../../timetable/phrase.js";
import { HOUR } from "../../timetable/time-of-day.js";
import type { TravelTime } from "../../timetable/timetable.js";
import { wordsIn } from "../text/words.js";
import type { Warnings } from "../warnings.js";
import { findHeader, lacks } from "./find-header.js";
import { meansNone, yesOrNo } from "./marks.js";
import { PLACE_TABLE, type TableShape, TRAVEL_TABLE } from "./shapes.js";
import type { Sheet } from "./sheet.js";
import { missingHeader, NEEDS_VALUE, readTable, type Table } from "./table.js";
import { parseDecimal, parseLength, unitIn } from "./units.js";

const FLAGS = ["relief", "depot", "attended", "base", "facilities"] as const;
/** Drivers seldom travel so long, but 720 is a usual number of seconds. */
const LONGEST_LIKELY_TRAVEL = 4 * HOUR;

type Flag = (typeof FLAGS)[number];

function tableIn<Column extends string>(
  sheet: Sheet,
  shape: TableShape<Column>,
  faults: FaultList,
  warnings: Warnings,
): Table<Column> {
  const header = findHeader(sheet, shape);
  if (lacks(header, shape).length > 0) throw missingHeader(sheet, header, shape);
  return readTable(sheet, header, shape, faults, warnings);
}

/** The flags that a cell such as "depot, canteen" names by their columns' headers. */
function flagsNamed(kind: string): Flag[] {
  const words = wordsIn(kind);
  const phrases = words.flatMap((_, first) =>
    [1, 2, 3].map((count) => words.slice(first, first + count).join("")),
  );
  return FLAGS.filter((flag) => phrases.some((phrase) => PLACE_TABLE.columns[flag].headers.includes(phrase)));
}

/** A flag that no column or kind speaks of is left null; an empty cell in its column means no. */
export function readPlaces(sheet: Sheet, warnings: Warnings): PlaceDraft[] {
  const faults = new FaultList();
  const table = tableIn(sheet, PLACE_TABLE, faults, warnings);
  const kinds = new Map(
    [...new Set(table.rows.map(({ values }) => values.kind))].map((kind) => [kind, flagsNamed(kind)]),
  );
  const flagsInKinds = new Set([...kinds.values()].flat());
  const seen = new Set<string>();
  const places = table.rows.map((row): PlaceDraft => {
    const { id, name, kind } = row.values;
    if (!id) table.refuse(row, "id", "MISSING_VALUE", NEEDS_VALUE);
    else if (seen.has(id)) table.refuse(row, "id", "DUPLICATE_CODE", LISTED_TWICE);
    seen.add(id);
    const named = kinds.get(kind) ?? [];
    const flag = (column: Flag): boolean | null => {
      const ticked = yesOrNo(row.values[column]);
      if (ticked === undefined)
        table.refuse(row, column, "INVALID_VALUE", say("is not yes or no", "não é sim nem não"));
      if (table.has(column)) return ticked || named.includes(column);
      // Drivers change at a depot or a base, whatever else it is called.
      const implied = column === "relief" && (named.includes("depot") || named.includes("base"));
      return flagsInKinds.has(column) ? named.includes(column) || implied : null;
    };
    const degrees = (column: "lat" | "lon", most: number): number | null => {
      if ([row.values.lat, row.values.lon].every((cell) => !cell || meansNone(cell))) return null;
      const value = parseDecimal(row.values[column].replace(/ ?°$/, ""));
      if (!(Math.abs(value) <= most)) {
        const why = say(
          "is not a number of degrees from -{most} to {most}",
          "não é um número de graus de -{most} a {most}",
          { most },
        );
        table.refuse(row, column, "INVALID_POSITION", why);
      }
      return value;
    };
    const [lat, lon] = [degrees("lat", 90), degrees("lon", 180)];
    // Exports write 0, 0 for "unknown".
    const position = lat === 0 && lon === 0 ? { lat: null, lon: null } : { lat, lon };
    return {
      code: id,
      name,
      ...position,
      ...Object.fromEntries(FLAGS.map((column) => [column, flag(column)])),
    };
  });
  const { label } = table;
  if (places.length === 0)
    faults.add(
      "NO_PLACES",
      say("{label} has a header but no places.", "{label} tem cabeçalho, mas nenhum local.", { label }),
    );
  faults.throwIfAny();
  const plain = [...kinds].flatMap(([kind, flags]) => (kind && flags.length === 0 ? [kind] : []));
  if (plain.length > 0) {
    const message = say(
      "{label}: these kinds of place mark no depot, base, relief point or facilities: {plain}.",
      "{label}: estes tipos de local não indicam garagem, base, ponto de rendição nem instalações: {plain}.",
      { label, plain },
    );
    warnings.add("PLACE_KINDS_IGNORED", message);
  }
  return places;
}

export function readTravelTimes(sheet: Sheet, warnings: Warnings): TravelTime[] {
  const faults = new FaultList();
  const table = tableIn(sheet, TRAVEL_TABLE, faults, warnings);
  const unit = unitIn(table.heading("minutes"));
  const listed = new Map<string, TravelTime>();
  for (const row of table.rows) {
    const { from, to, minutes } = row.values;
    for (const column of ["from", "to"] as const)
      if (!row.values[column]) table.refuse(row, column, "MISSING_VALUE", NEEDS_VALUE);
    // A time cell that lost its format is a fraction of a day, and nobody travels for seconds.
    const lostFormat = /^0[.,]\d{6,}$/.test(minutes) && unit !== "HOURS";
    const seconds = lostFormat ? null : parseLength(minutes, unit);
    const pair = JSON.stringify([from, to]);
    if (seconds === null) {
      const why = say(
        "is not a length of time with one reading, such as 12, 7.5, 720 s or 0:12:00",
        "não é uma duração com uma só leitura, como 12, 7,5, 720 s ou 0:12:00",
      );
      table.refuse(row, "minutes", "INVALID_NUMBER", why);
    } else if ((listed.get(pair)?.seconds ?? seconds) !== seconds) {
      const why = say(
        "differs from an earlier row for the same two places",
        "difere de uma linha anterior com os mesmos dois locais",
      );
      table.refuse(row, "minutes", "DUPLICATE_CODE", why);
    } else listed.set(pair, { from, to, seconds });
  }
  faults.throwIfAny();
  if (listed.size === 0) {
    const message = say(
      "{label} has a header but no travel times.",
      "{label} tem cabeçalho, mas nenhum tempo de percurso.",
      { label: table.label },
    );
    warnings.add("NO_TRAVEL_TIMES", message);
  }
  const longest = [...listed.values()].reduce((most, { seconds }) => Math.max(most, seconds), 0);
  if (unit === undefined && longest > LONGEST_LIKELY_TRAVEL) {
    const message = say(
      '{label}: {heading} names no unit and was read as minutes, of which the longest is {minutes}. If they are seconds, end the header with "(seconds)".',
      '{label}: {heading} não indica a unidade e foi lido em minutos; o maior valor é {minutes}. Se forem segundos, termine o cabeçalho com "(segundos)".',
      { label: table.label, heading: [table.heading("minutes")], minutes: Math.round(longest / 60) },
    );
    warnings.add("UNIT_ASSUMED", message);
  }
  return [...listed.values()];
}
