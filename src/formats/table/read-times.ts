import { type Phrase, say } from "../../timetable/phrase.js";
import { DAY } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { isInterlude } from "../activities.js";
import { WRAP_SECONDS } from "../midnight.js";
import type { Warnings } from "../warnings.js";
import {
  DATE_ORDER_OPTION,
  DATE_ORDERS,
  type DateOrder,
  type TableMapping,
  TIME_FORMAT_OPTION,
  type TimeFormat,
} from "./mapping.js";
import { dateOfSerial, parseDate } from "./parse-date.js";
import {
  formatOfNumbers,
  isBareNumber,
  looksLikeTime,
  numberReader,
  parseTimeCell,
  type TimeCell,
} from "./parse-time.js";
import type { TripRow, TripTable } from "./trip-rows.js";
import { parseLength, unitIn } from "./units.js";

const TIME_COLUMNS = ["start", "end", "reliefTime"] as const;
/** One table covers no more, so a reading of its dates that spans more is the wrong one. */
const LIKELY_DAYS_IN_A_TABLE = 27;

const FORMAT_NAMES = {
  CLOCK: say("hours and minutes", "horas e minutos"),
  DAYS: say("fractions of a day", "frações de um dia"),
  HOURS: say("decimal hours", "horas decimais"),
  MINUTES: say("minutes after midnight", "minutos após a meia-noite"),
  SECONDS: say("seconds after midnight", "segundos após a meia-noite"),
};

export const daysBetween = (first: string, second: string): number =>
  (Date.parse(second) - Date.parse(first)) / (1000 * DAY);

export interface TimesRead {
  /** Each time tells its own day, so none is moved over midnight. */
  daysGiven: boolean;
  /** The dates stand in the times' own cells, and so are the calendar's and not the service day's. */
  calendarDates: boolean;
  /** False where the one date could be either of two. */
  dateIsSure: boolean;
}

/** Whether 03/04 is in March or in April: null if the table's dates do not tell. */
function orderOfDates(
  table: TripTable,
  rows: TripRow[],
  wanted: string | undefined,
  warnings: Warnings,
): { order: DateOrder | undefined; sure: boolean } {
  const cells = new Set(
    rows.flatMap(({ row: { values } }) =>
      [values.start, values.end, values.date].filter(
        (cell) => /\d[-/]\d\d?[-/]\d/.test(cell) && !/^\d{4}/.test(cell),
      ),
    ),
  );
  const readings = DATE_ORDERS.map((order) => {
    const dates = [...cells].flatMap(
      (cell) => parseDate(cell, order) ?? parseTimeCell(cell, order)?.date ?? [],
    );
    const distinct = [...new Set(dates)].sort();
    return {
      order,
      read: dates.length,
      dates: distinct,
      span: daysBetween(distinct[0], distinct.at(-1) ?? ""),
    };
  }).sort((a, b) => b.read - a.read || a.span - b.span);
  const [first, second] = readings;
  if (first.read > second.read || first.dates.join() === second.dates.join())
    return { order: first.order, sure: true };
  const asked = readings.filter(({ dates }) => dates.includes(wanted ?? ""));
  if (asked.length === 1) return { order: asked[0].order, sure: true };
  if (first.span > LIKELY_DAYS_IN_A_TABLE) return { order: undefined, sure: false };
  const message = say(
    "{label}: its dates may begin on {first} or on {second}. {taken} Say which with {option}.",
    "{label}: as datas podem começar em {first} ou em {second}. {taken} Diga qual com {option}.",
    {
      label: table.label,
      first: first.dates[0],
      second: second.dates[0],
      option: DATE_ORDER_OPTION,
      taken:
        first.span === 0
          ? say("The timetable was given no date.", "O quadro ficou sem data.")
          : say(
              "Took the first, which puts them closest together.",
              "Foi usada a primeira, que as deixa mais próximas.",
            ),
    },
  );
  warnings.add("DATE_ORDER_UNKNOWN", message);
  return { order: first.order, sure: first.span > 0 };
}

function readerOfNumbers(
  table: TripTable,
  rows: TripRow[],
  given: TimeFormat | undefined,
  warnings: Warnings,
): (cell: string) => TimeCell | null {
  const cells = rows.flatMap(({ row }) =>
    TIME_COLUMNS.map((column) => row.values[column]).filter(isBareNumber),
  );
  if (cells.length === 0) return () => null;
  const unit = unitIn(table.heading("start"));
  const format = given ?? formatOfNumbers(cells, unit === "STOPWATCH" ? undefined : unit);
  if (format === null) return () => null;
  if (!given) {
    const message = say(
      "{label}: times that are bare numbers were read as {format}.",
      "{label}: os horários que são só números foram lidos como {format}.",
      {
        label: table.label,
        format: FORMAT_NAMES[format],
      },
    );
    warnings.add(format === "DAYS" ? "TIMES_AS_FRACTIONS" : "TIMES_AS_NUMBERS", message);
  }
  return numberReader(cells, format);
}

function whyNoTime(cell: string): Phrase {
  if (isBareNumber(cell)) {
    return say(
      "is not a time with one reading; write it as 05:30, or say what bare numbers count with {option}: clock, hours, minutes, seconds or days",
      "não é um horário com uma só leitura; escreva-o como 05:30, ou diga o que os números contam com {option}: clock, hours, minutes, seconds ou days",
      { option: TIME_FORMAT_OPTION },
    );
  }
  return looksLikeTime(cell)
    ? whyNoDate()
    : say(
        "is not a time; write it as 05:30, 25:10:00, 5:30 PM or 5h30",
        "não é um horário; escreva-o como 05:30, 25:10:00, 5:30 PM ou 5h30",
      );
}

function whyNoDate(): Phrase {
  return say(
    "is not a date with one reading; write it as 2027-03-25, or set {option} to day-first or month-first",
    "não é uma data com uma só leitura; escreva-a como 2027-03-25, ou defina {option} como day-first ou month-first",
    { option: DATE_ORDER_OPTION },
  );
}

/** Gives each row its times and date. A row whose times are refused, or a break that has none, is left with NaN. */
export function readTimes(
  table: TripTable,
  rows: TripRow[],
  mapping: TableMapping,
  wantedDate: string | undefined,
  warnings: Warnings,
): TimesRead {
  const { order, sure } = mapping.dateOrder
    ? { order: mapping.dateOrder, sure: true }
    : orderOfDates(table, rows, wantedDate, warnings);
  const readNumber = readerOfNumbers(table, rows, mapping.timeFormat, warnings);
  const known = new Map<string, TimeCell | null>();
  const parse = (cell: string): TimeCell | null => {
    if (!known.has(cell)) known.set(cell, isBareNumber(cell) ? readNumber(cell) : parseTimeCell(cell, order));
    return known.get(cell) ?? null;
  };
  const starts = rows.map(({ row }) => parse(row.values.start));
  const calendarDates = starts.some((cell) => cell?.date);
  const zone = starts.find((cell) => cell?.zone !== undefined)?.zone;
  if (zone === 0) {
    const message = say(
      "{label}: its times are in UTC, and were read as local times. If they are not, night work is misjudged.",
      "{label}: os horários estão em UTC e foram lidos como horários locais. Se não forem, o trabalho noturno sai errado.",
      { label: table.label },
    );
    warnings.add("TIMES_IN_UTC", message);
  }
  const lengthUnit = unitIn(table.heading("duration"));

  for (const [index, trip] of rows.entries()) {
    const { row } = trip;
    const { values } = row;
    const refuse: TripTable["refuse"] = (...fault) => {
      if (!isInterlude(trip.activity)) table.refuse(...fault);
    };
    trip.date = calendarDates
      ? (starts[index]?.date ?? null)
      : values.date
        ? (parseDate(values.date, order) ?? dateOfSerial(values.date))
        : null;
    if (!calendarDates && values.date && !trip.date) refuse(row, "date", "INVALID_DATE", whyNoDate());
    const timeIn = (column: (typeof TIME_COLUMNS)[number]): Seconds => {
      const cell = parse(values[column]);
      if (!cell) refuse(row, column, "INVALID_TIME", whyNoTime(values[column]));
      else if (column !== "reliefTime" && (cell.date !== null) !== calendarDates)
        refuse(
          row,
          column,
          "INVALID_TIME",
          say(
            "is unlike the other times; give all of them a date, or none",
            "difere dos outros horários; dê data a todos ou a nenhum",
          ),
        );
      else
        return (
          cell.seconds +
          (cell.date && trip.date ? DAY * daysBetween(trip.date, cell.date) : 0) +
          (zone ?? 0) -
          (cell.zone ?? zone ?? 0)
        );
      return Number.NaN;
    };
    const lengthIn = (): Seconds => {
      const length = parseLength(values.duration, lengthUnit);
      if (length === null)
        refuse(row, "duration", "INVALID_NUMBER", say("is not a length of time", "não é uma duração"));
      return length ?? Number.NaN;
    };
    trip.start = timeIn("start");
    trip.end = table.has("end") ? timeIn("end") : trip.start + lengthIn();
    if (!calendarDates) addDayOffsets(table, trip);
    const gap = trip.start - trip.end;
    if (gap > 0 && (calendarDates || gap < WRAP_SECONDS || gap >= DAY)) {
      refuse(row, "end", "ENDS_BEFORE_START", whyBackwards(trip));
      trip.end = Number.NaN;
    }
    if (values.reliefTime) {
      const time = timeIn("reliefTime");
      trip.reliefs = [{ place: "", time: time + DAY * Math.max(0, Math.ceil((trip.start - time) / DAY)) }];
    }
  }
  return {
    calendarDates,
    dateIsSure: sure,
    daysGiven: calendarDates || rows.some(({ row }) => Number(row.values.dayOffset)),
  };
}

function whyBackwards({ start, end, row }: TripRow): Phrase {
  const hint =
    end + WRAP_SECONDS - start < WRAP_SECONDS / 3
      ? say("; on a 12-hour clock, add AM and PM", "; em um relógio de 12 horas, acrescente AM e PM")
      : "";
  return say("is before the start, {start}{hint}", "é anterior ao início, {start}{hint}", {
    start: [row.values.start],
    hint,
  });
}

function addDayOffsets(table: TripTable, trip: TripRow): void {
  const [start, end] = (["dayOffset", "endDayOffset"] as const).map((column) => {
    const cell = trip.row.values[column];
    if (/^[-+]?\d(?:[.,]0+)?$/.test(cell)) return Number.parseInt(cell, 10);
    if (cell)
      table.refuse(
        trip.row,
        column,
        "INVALID_NUMBER",
        say("is not a number of days", "não é um número de dias"),
      );
    return undefined;
  });
  // 25:10 has counted its day already.
  const shifted = (time: Seconds, days = 0): Seconds => (time >= DAY && days > 0 ? time : time + DAY * days);
  // A lone offset of 1 on a trip from 23:50 to 00:20 is its end's.
  const startsEarlier =
    end === undefined && start === 1 && trip.start < DAY && trip.start - trip.end >= WRAP_SECONDS;
  trip.start = shifted(trip.start, startsEarlier ? 0 : start);
  trip.end = shifted(trip.end, end ?? start);
}
