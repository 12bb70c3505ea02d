import { say } from "../../timetable/phrase.js";
import { type ColumnShape, type TableShape, TRIP_TABLE } from "../table/shapes.js";
import { wordList } from "../text/words.js";

const trips = TRIP_TABLE.columns;

const also = (column: ColumnShape, words: string): ColumnShape => ({
  ...column,
  headers: [...wordList(words), ...column.headers],
});
const optional = (words: string): ColumnShape => ({ headers: wordList(words), optional: true });

const columns = {
  start: also(
    trips.start,
    "sign on, sign on time, report, report time, on, apresentação, pegada, entrada, dienstbeginn",
  ),
  end: also(trips.end, "sign off, sign off time, off, encerramento, largada, dienstende"),
  duration: { headers: wordList("spread, duration, amplitude, duração, duración, dauer") },
  date: trips.date,
  days: { headers: [...wordList("days, day, dias, dia, tage, tag, weekdays"), ...trips.dayType.headers] },
  duty: { headers: [...trips.duty.headers, ...wordList("shift, turno, schicht, code, código, id")] },
  depot: trips.depot,
  type: optional("type, duty type, shift type, kind, tipo, tipo jornada, typ, dienstart"),
  work: optional("work, worked, work time, working time, trabalho, trabalhado, trabajo, arbeit, arbeitszeit"),
  paid: optional("paid, pay, paid time, pay time, pago, pagos, tempo pago, pagado, bezahlt, bezahlte zeit"),
  driving: optional("driving, driving time, direção, conducción, lenkzeit"),
  overtime: optional("overtime, daily overtime, hora extra, horas extras, überstunden"),
  night: optional("night, night work, noturno, trabalho noturno, nocturno, nacht, nachtarbeit"),
  counted: optional("counted, counted time, computado, tempo computado"),
  dayOffset: trips.dayOffset,
  endDayOffset: trips.endDayOffset,
  reliefTime: { headers: [] },
} satisfies Record<string, ColumnShape>;

export type WeekColumn = keyof typeof columns;

/** A duty table: a row for each duty, with the days on which it runs. */
export const WEEK_TABLE: TableShape<WeekColumn> = {
  subject: say("duties", "jornadas"),
  required: [["duty"], ["start"], ["end", "duration"]],
  columns,
};
