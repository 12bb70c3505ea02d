import { groupBy } from "../../timetable/collections.js";
import { refusal } from "../../timetable/input-error.js";
import { firstFew, type Phrase, quoted, say } from "../../timetable/phrase.js";
import { DAY, HOUR } from "../../timetable/time-of-day.js";
import { LONGEST_WAIT_OVER_MIDNIGHT, shift } from "../midnight.js";
import { DATE_OPTION, optionName, type Warnings } from "../warnings.js";
import { weekdayOf, weekdaysOf } from "./day-types.js";
import { matchKey } from "./mapping.js";
import { daysBetween, type TimesRead } from "./read-times.js";
import type { TripRow, TripTable } from "./trip-rows.js";

const DAY_TYPES_OPTION = optionName("dayTypes", "--day-types");
/** A vehicle that runs on past this hour has begun the next service day. */
const BLOCKS_TURN_AT = 5 * HOUR;
/** Before this hour, even a trip that follows no other is the end of the evening's service. */
const SERVICE_TURNS_AT = 3 * HOUR;

export function dayTypesIn({ rows }: TripTable): string[] {
  const spellings = new Set(rows.flatMap(({ values }) => values.dayType || []));
  return [...groupBy(spellings, matchKey).values()].map(([first]) => first);
}

interface DayChoice {
  dayTypes?: string[];
  serviceDate?: string;
}

/** The rows of one day, where a table has several day types. A row with none belongs to every day. */
export function rowsOfDayType(
  table: TripTable,
  { dayTypes: wanted = [], serviceDate }: DayChoice,
  warnings: Warnings,
): TripTable["rows"] {
  const { label, rows } = table;
  const types = dayTypesIn(table);
  if (wanted.length === 0 && types.length < 2) return rows;
  const weekdays = new Map(types.map((type) => [type, weekdaysOf(type)]));
  const on = (days: number[] | null): string[] =>
    types.filter((type) => days?.every((day) => weekdays.get(type)?.includes(day)));
  const keyOf = new Map(
    [...new Set(rows.map(({ values }) => values.dayType))].map((type) => [type, matchKey(type)]),
  );
  const counts = groupBy(rows, ({ values }) => keyOf.get(values.dayType));
  const size = (chosen: string[]): number =>
    chosen.reduce((sum, type) => sum + (counts.get(matchKey(type))?.length ?? 0), 0);
  // "Daily" rows run on a Saturday too.
  const withWider = (type: string): string[] => [
    ...new Set([
      type,
      ...on(weekdays.get(type) ?? null).filter(
        (other) => weekdays.get(other)?.length !== weekdays.get(type)?.length,
      ),
    ]),
  ];

  const asked = wanted.flatMap((name, index) => {
    const exact = types.find((type) => matchKey(type) === matchKey(name));
    const found = exact === undefined ? on(weekdaysOf(name)) : withWider(exact);
    if (found.length > 0) return found;
    const message = say(
      "{label} has no day type {name}. It has {types}.",
      "{label} não tem o tipo de dia {name}. Tem {types}.",
      {
        label,
        name: quoted(name),
        types: types.length > 0 ? types : say("none", "nenhum"),
      },
    );
    throw refusal("NO_SERVICE", message, ["dayTypes", String(index)]);
  });
  const ofDate = serviceDate ? on([weekdayOf(serviceDate)]) : [];
  if (asked.length === 0 && serviceDate && ofDate.length === 0 && [...weekdays.values()].every(Boolean)) {
    const message = say(
      "{label} has no trips on {date}. Its day types are {types}.",
      "{label} não tem viagens em {date}. Seus tipos de dia são {types}.",
      { label, date: serviceDate, types },
    );
    throw refusal("NO_SERVICE", message, ["serviceDate"]);
  }
  const days = [...[0, 1, 2, 3, 4, 5, 6].map((day) => on([day])), ...types.map((type) => [type])];
  const chosen =
    [asked, ofDate].find(({ length }) => length > 0) ??
    days.reduce((best, next) => (size(next) > size(best) ? next : best));
  const others = types.filter((type) => !chosen.includes(type));
  if (others.length > 0) {
    const message = say(
      "{label} has several day types. Took {chosen}, and left out {count|# row|# rows} of {others}. Choose with {option}.",
      "{label} tem vários tipos de dia. Foi usado {chosen}; {count|ficou de fora # linha|ficaram de fora # linhas} de {others}. Escolha com {option}.",
      { label, chosen: new Set(chosen), count: size(others), others, option: DAY_TYPES_OPTION },
    );
    warnings.add("DAY_TYPE_CHOSEN", message);
  }
  const keys = new Set(["", ...chosen.map(matchKey)]);
  return rows.filter(({ values }) => keys.has(keyOf.get(values.dayType) ?? ""));
}

/** Gives the small hours to the service day whose evening they carry on. */
function foldNights(rows: TripRow[], { calendarDates }: TimesRead): void {
  const dated = rows.filter(({ date }) => date !== null);
  // A column of dates may be the service day's already. Only the order of its rows shows when it is the calendar's.
  if (calendarDates)
    dated.sort((a, b) => (a.date === b.date ? a.start - b.start : String(a.date) < String(b.date) ? -1 : 1));
  const latest = new Map<string, TripRow>();
  for (const trip of dated) {
    const turns: [key: string | false, turnsAt: number][] = [
      [!!trip.duty && `duty ${trip.duty}`, DAY],
      [!!trip.block && `block ${trip.block}`, BLOCKS_TURN_AT],
      [calendarDates && "any", SERVICE_TURNS_AT],
    ];
    const followed = turns.flatMap(([key, turnsAt]) => {
      const previous = key ? latest.get(key) : undefined;
      if (!previous || trip.start >= turnsAt || daysBetween(previous.date ?? "", trip.date ?? "") !== 1)
        return [];
      const wait = trip.start + DAY - (previous.end < previous.start ? previous.end + DAY : previous.end);
      return wait <= LONGEST_WAIT_OVER_MIDNIGHT && (wait >= 0 || calendarDates) ? [previous] : [];
    });
    if (followed.length > 0) {
      trip.date = followed[0].date;
      shift(trip, DAY);
    }
    for (const [key] of turns) if (key) latest.set(key, trip);
  }
}

/** The rows of one service day, where a table has dates. A row with none belongs to every day. */
export function rowsOfDate(
  label: Phrase,
  rows: TripRow[],
  times: TimesRead,
  wanted: string | undefined,
  warnings: Warnings,
): { rows: TripRow[]; date: string | null; dates: string[] } {
  foldNights(rows, times);
  const byDate = groupBy(rows, ({ date }) => date);
  const dates = [...byDate.keys()].flatMap((date) => date ?? []).sort();
  const values = { label, dates: firstFew(dates), option: DATE_OPTION };
  if (dates.length < 2) {
    if (wanted && dates.length === 1 && times.dateIsSure && wanted !== dates[0]) {
      const message = say(
        "{label} is dated {dates}, and was taken for {wanted}.",
        "{label} é de {dates} e foi usado para {wanted}.",
        { ...values, wanted },
      );
      warnings.add("DATE_DIFFERS", message);
    }
    return { rows, date: times.dateIsSure ? (dates[0] ?? null) : null, dates: times.dateIsSure ? dates : [] };
  }
  if (wanted && !byDate.has(wanted)) {
    const message = say(
      "{label} has no trips on {wanted}. Its dates are {dates}.",
      "{label} não tem viagens em {wanted}. Suas datas são {dates}.",
      { ...values, wanted },
    );
    throw refusal("NO_SERVICE", message, ["serviceDate"]);
  }
  const size = (date: string): number => byDate.get(date)?.length ?? 0;
  const date = wanted ?? dates.reduce((best, next) => (size(next) > size(best) ? next : best));
  const kept = rows.filter((trip) => (trip.date ?? date) === date);
  const message = say(
    "{label} has several dates: {dates}. Took {date}, and left out {count|# row|# rows} of the others. Choose with {option}.",
    "{label} tem várias datas: {dates}. Foi usada {date}; {count|ficou de fora # linha|ficaram de fora # linhas} das outras. Escolha com {option}.",
    { ...values, date, count: rows.length - kept.length },
  );
  warnings.add(wanted ? "DATE_CHOSEN" : "DATE_ASSUMED", message);
  return { rows: kept, date, dates };
}
