import { groupBy } from "../../timetable/collections.js";
import type { BlockDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import { refusal } from "../../timetable/input-error.js";
import { firstFew, type Phrase, quoted, say } from "../../timetable/phrase.js";
import { byTime } from "../../timetable/time-of-day.js";
import { isDriving } from "../../timetable/timetable.js";
import { type Interlude, isInterlude } from "../activities.js";
import type { ImportOptions } from "../import-options.js";
import { movedPastMidnight } from "../midnight.js";
import type { SourceTrip } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import { rowsOfDate, rowsOfDayType } from "./choose-day.js";
import { ticksDays } from "./day-types.js";
import { findHeader, type Header, lacks, sampler } from "./find-header.js";
import {
  clearPlaceholderDuties,
  fillDown,
  qualifyCodes,
  restoreCodes,
  warnOfLookalikes,
} from "./group-codes.js";
import { COLUMNS_OPTION, matchKey, type TableMapping } from "./mapping.js";
import { carryOverMidnight, checkTwelveHourClock } from "./night-rows.js";
import { splitSpan } from "./parse-time.js";
import { activityOfRow, kindWordsIn, refuseUnknownKinds, unreadKinds } from "./read-kinds.js";
import { readTimes } from "./read-times.js";
import { most, TRIP_TABLE, type TripColumn } from "./shapes.js";
import type { Sheet } from "./sheet.js";
import { asFlagValue, suggestColumns } from "./suggest-columns.js";
import { missingHeader, NEEDS_VALUE, readTable } from "./table.js";
import { joinTripParts, makeUpCodes } from "./trip-codes.js";
import type { TripRow, TripTable } from "./trip-rows.js";

export interface TableDay {
  serviceDate: string | null;
  /** Every service date that the table holds. */
  dates: string[];
  trips: SourceTrip[];
  interludes: Interlude[];
  blocks: BlockDraft[];
}

/** Some tables have a column for each day, in which they tick the trips that run. */
function findDayColumns(sheet: Sheet, header: Header<TripColumn>): void {
  const [used, sample] = [new Set([...header.positions.values()].flat()), sampler(sheet, header)];
  // "Weekday" alone would name a column of day types.
  for (const position of header.positions.get("dayType") ?? []) used.delete(position);
  const ticking = header.cells.flatMap((cell, at) =>
    !used.has(at) && ticksDays(cell, sample(at)) ? [at] : [],
  );
  if (ticking.length > 1) header.positions.set("dayType", ticking);
}

/** Some have both times in one column, as "06:00-06:50". */
function findSpanColumn(sheet: Sheet, header: Header<TripColumn>): void {
  const sample = sampler(sheet, header);
  const spans = [...header.cells.keys()].filter((at) => most((cell) => splitSpan(cell) !== null)(sample(at)));
  if (spans.length !== 1) return;
  for (const [column, [position]] of header.positions)
    if (position === spans[0]) header.positions.delete(column);
  header.positions.set("start", spans).set("end", spans);
}

export function findTripHeader(sheet: Sheet, { columns, kinds = [] }: TableMapping): Header<TripColumn> {
  const header = findHeader(sheet, TRIP_TABLE, columns);
  if (!header.positions.has("start") && !header.positions.has("end")) findSpanColumn(sheet, header);
  if (!columns?.some(({ column }) => column === "dayType")) findDayColumns(sheet, header);
  if (header.positions.has("kind") || columns?.some(({ column }) => column === "kind") || kinds.length === 0)
    return header;
  // The column of kinds is the one that holds the mapped words.
  const words = new Set(kinds.map(({ word }) => matchKey(word)));
  const used = new Set([...header.positions.values()].flat());
  const position = [header.misfits.get("kind") ?? [], ...header.cells.keys()]
    .flat()
    .find(
      (at) =>
        !used.has(at) &&
        sheet.rows.some(
          ({ number, cells }) => number > header.last && cells[at] && words.has(matchKey(cells[at])),
        ),
    );
  if (position !== undefined) {
    header.positions.set("kind", [position]);
    header.misfits.delete("kind");
  }
  return header;
}

function mappingAdvice(sheet: Sheet, header: Header<TripColumn>, mapping: TableMapping): Phrase {
  const suggested = [...(mapping.columns ?? []), ...suggestColumns(sheet, header)];
  const pairs = suggested.map(({ column, headers }): [string, string] => [column, headers.join("+")]);
  const ends = (["from", "to"] as const).filter((column) => !header.positions.has(column));
  const unfound = [...lacks(header, TRIP_TABLE), ...(ends.length === 1 ? ends : [])].filter(
    (column) => !pairs.some(([name]) => name === column),
  );
  const example = asFlagValue([...pairs, ...unfound.map((column): [string, string] => [column, "HEADER"])]);
  return say(
    " Map the columns with {option}; by their cells, they may be --columns {example}.",
    " Mapeie as colunas com {option}; pelas células, devem ser --columns {example}.",
    { option: COLUMNS_OPTION, example },
  );
}

/** One day of a trip table. */
export function readTrips(sheet: Sheet, options: ImportOptions, warnings: Warnings): TableDay {
  const { mapping = {} } = options;
  const header = findTripHeader(sheet, mapping);
  if (lacks(header, TRIP_TABLE).length + header.absent.length > 0)
    throw missingHeader(sheet, header, TRIP_TABLE, mappingAdvice(sheet, header, mapping));
  const faults = new FaultList();
  const table = readTable(sheet, header, TRIP_TABLE, faults, warnings);
  const { label } = table;
  if (table.has("from") !== table.has("to")) {
    const message = say(
      '{label} needs both a "from" and a "to" column, or neither.{advice}',
      '{label} precisa das colunas "from" e "to", ou de nenhuma.{advice}',
      {
        label,
        advice: mappingAdvice(sheet, header, mapping),
      },
    );
    throw refusal("MISSING_COLUMN", message);
  }
  const unreadKind = header.misfits.get("kind");
  if (unreadKind !== undefined) warnings.add("KINDS_NOT_READ", unreadKinds(header.cells[unreadKind], table));
  restoreCodes(table);
  for (const { values } of table.rows)
    if (values.start === values.end)
      [values.start, values.end] = splitSpan(values.start) ?? [values.start, values.end];

  // Day types beside dates only describe them.
  table.rows =
    table.has("date") && !options.dayTypes?.length ? table.rows : rowsOfDayType(table, options, warnings);
  const words = kindWordsIn(table, mapping);
  const wordOf = new Map(words.flatMap((word) => word.rows.map((row) => [row, word])));
  const all = table.rows.map((row) => tripRowOf(row, wordOf.get(row)?.kind ?? "REVENUE"));
  const times = readTimes(table, all, mapping, options.serviceDate, warnings);
  refuseUnknownKinds(table, words, faults);
  faults.throwIfAny();

  const timed = all.filter(({ start, end }) => !Number.isNaN(start + end));
  fillDown(table, timed, warnings);
  const { rows, date, dates } = rowsOfDate(label, timed, times, options.serviceDate, warnings);
  if (!times.daysGiven && mapping.timeFormat !== "CLOCK") checkTwelveHourClock(table, rows, warnings);
  const mapped = new Set(mapping.columns?.map(({ column }) => column));
  if (!mapped.has("duty")) clearPlaceholderDuties(table, rows, warnings);
  qualifyCodes(table, rows, mapped, warnings);
  const moved = carryOverMidnight(rows, times.daysGiven);
  for (const trip of rows) {
    if (!wordOf.get(trip.row)?.mapped) trip.activity = activityOfRow(table, trip);
    if (!isInterlude(trip.activity)) trip.kind = trip.activity;
  }

  const work = rows.filter(({ kind }) => kind);
  if (work.length === 0)
    faults.add(
      "NO_TRIPS",
      say("{label} has a header but no trips.", "{label} tem cabeçalho, mas nenhuma viagem.", { label }),
    );
  completePlaces(table, work, warnings);
  for (const trip of work) completeRelief(table, trip);
  const blocks = depotsOfBlocks(table, work);
  faults.throwIfAny();
  const trips = joinTripParts(work);
  makeUpCodes(table, trips, warnings);
  for (const field of ["block", "place", "duty", "vehicleKind"] as const)
    warnOfLookalikes(
      label,
      field,
      trips.flatMap((trip) => (field === "place" ? [trip.from, trip.to] : trip[field])),
      warnings,
    );
  warnOfInterludes(table, all, warnings);
  const late = trips.filter((trip) => moved.has(trip)).map(({ code }) => code);
  if (late.length > 0) warnings.add("MIDNIGHT_CROSSED", movedPastMidnight(late));
  return {
    serviceDate: date,
    dates,
    blocks,
    trips: trips.map(({ row: _row, activity: _activity, date: _date, ...trip }) => trip),
    interludes: rows.flatMap(({ activity, duty = null, from, to, start, end }) =>
      isInterlude(activity) ? [{ kind: activity, duty, from, to, start, end }] : [],
    ),
  };
}

function tripRowOf(row: TripRow["row"], activity: TripRow["activity"]): TripRow {
  const { id, block, from, to, route, depot, duty, vehicleKind } = row.values;
  return {
    row,
    activity,
    code: id,
    block: block || null,
    from,
    to,
    route,
    duty: duty || null,
    depot: depot || null,
    vehicleKind: vehicleKind || null,
    origin: row.origin,
    date: null,
    start: Number.NaN,
    end: Number.NaN,
  };
}

/** Standby and the like may name one place or none: it is then where the driver or the vehicle already is. */
function completePlaces(table: TripTable, trips: TripRow[], warnings: Warnings): void {
  if (!table.has("from")) return;
  const mayStay = ({ kind }: TripRow): boolean => kind === "ON_DEMAND" || !isDriving(kind ?? "REVENUE");
  for (const trip of trips.filter(mayStay))
    [trip.from, trip.to] = [trip.from || trip.to, trip.to || trip.from];
  for (const field of ["block", "duty"] as const) {
    for (const [code, sequence] of groupBy(trips, (trip) => trip[field])) {
      let place = sequence.sort(byTime).find(({ from }) => from)?.from ?? "";
      for (const trip of code ? sequence : []) {
        if (!trip.from && mayStay(trip)) [trip.from, trip.to] = [place, place];
        place = trip.to || place;
      }
    }
  }
  placeAtYard(
    table,
    trips.filter((trip) => !trip.from && mayStay(trip)),
    trips,
    warnings,
  );
  for (const trip of trips)
    for (const column of ["from", "to"] as const)
      if (!trip[column]) table.refuse(trip.row, column, "MISSING_VALUE", NEEDS_VALUE);
}

/** A whole duty of standby may name no place at all. */
function placeAtYard({ label }: TripTable, unplaced: TripRow[], trips: TripRow[], warnings: Warnings): void {
  if (unplaced.length === 0) return;
  const firsts = [...groupBy(trips.filter(({ from }) => from).sort(byTime), ({ block }) => block).values()];
  const [[place] = []] = [...groupBy(firsts, ([first]) => first.from)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  if (place === undefined) return;
  for (const trip of unplaced) [trip.from, trip.to] = [place, place];
  const message = say(
    "{label}: this work names no place, and was put at {place}, where most blocks start: {count|row|rows} {rows}.",
    "{label}: este trabalho não indica local e foi posto em {place}, onde começa a maioria dos blocos: {count|linha|linhas} {rows}.",
    {
      label,
      place: quoted(place),
      count: unplaced.length,
      rows: firstFew(unplaced.map(({ row }) => String(row.source.number))),
    },
  );
  warnings.add("PLACE_ASSUMED", message);
}

/** A relief in the trip's own row. One at either end of the trip only tells who drives it, or drives on. */
function completeRelief(table: TripTable, trip: TripRow): void {
  const { row } = trip;
  const { reliefPlace, reliefDuty } = row.values;
  const time = trip.reliefs?.[0].time;
  if (time === undefined) {
    if (reliefDuty && reliefPlace && table.has("reliefTime"))
      table.refuse(row, "reliefTime", "MISSING_VALUE", NEEDS_VALUE);
    return;
  }
  trip.reliefs = null;
  if (time === trip.start) trip.duty = reliefDuty || trip.duty;
  else if (time > trip.end)
    table.refuse(row, "reliefTime", "INVALID_TIME", say("is outside the trip", "está fora da viagem"));
  else if (time === trip.end) return;
  else if (!reliefPlace && table.has("from")) table.refuse(row, "reliefPlace", "MISSING_VALUE", NEEDS_VALUE);
  else trip.reliefs = [{ place: table.has("from") ? reliefPlace : "", time, duty: reliefDuty || trip.duty }];
}

function depotsOfBlocks(table: TripTable, trips: TripRow[]): BlockDraft[] {
  const depots = new Map<string, string>();
  for (const { block, depot, row } of trips) {
    if (!block || !depot) continue;
    const first = depots.get(block) ?? depot;
    if (first !== depot) {
      const why = say(
        "differs from {first}, the depot of block {block}",
        "difere de {first}, a garagem do bloco {block}",
        { first: quoted(first), block: quoted(block) },
      );
      table.refuse(row, "depot", "INVALID_VALUE", why);
    }
    depots.set(block, first);
  }
  return [...depots].map(([code, depot]) => ({ code, depot }));
}

function warnOfInterludes({ label }: TripTable, rows: TripRow[], warnings: Warnings): void {
  const byWord = groupBy(
    rows.filter(({ activity }) => isInterlude(activity)),
    ({ row }) => row.values.kind,
  );
  if (byWord.size === 0) return;
  const message = say(
    "{label}: these rows are not trips: {words}. Sign-on, travel and breaks are worked out from the rule set.",
    "{label}: estas linhas não são viagens: {words}. Apresentação, deslocamentos e intervalos são calculados pelo conjunto de regras.",
    { label, words: firstFew([...byWord].map(([word, own]) => `${quoted(word)} (${own.length})`)) },
  );
  warnings.add("ROWS_NOT_TRIPS", message);
}
