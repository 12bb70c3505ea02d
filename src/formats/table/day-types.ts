import { plainWord, wordList, wordsIn } from "../text/words.js";
import { yesOrNo } from "./marks.js";

/** From Monday. */
const DAY_NAMES = [
  "monday, mondays, mon, mo, segunda, seg, 2a, lunes, lun, montag, montags",
  "tuesday, tuesdays, tue, tues, tu, terça, ter, 3a, martes, mar, dienstag, dienstags, di",
  "wednesday, wednesdays, wed, we, quarta, qua, 4a, miércoles, mié, mittwoch, mittwochs, mi",
  "thursday, thursdays, thu, thur, thurs, th, quinta, qui, 5a, jueves, jue, donnerstag, donnerstags, do",
  "friday, fridays, fri, fr, sexta, sex, 6a, viernes, vie, freitag, freitags",
  "saturday, saturdays, sat, sa, sábado, sábados, sáb, samstag, samstags, sonnabend",
  "sunday, sundays, sun, su, domingo, domingos, dom, sonntag, sonntags, so",
].map(wordList);

const SPANS: [words: string[], first: number, last: number][] = [
  [
    wordList(`weekday, weekdays, wk, wkd, wkdy, wd, mf, workday, dia útil, dias úteis, útil, úteis, du, laborable,
      laborables, laboral, día laborable, lv, werktag, werktags, wochentag`),
    0,
    4,
  ],
  [wordList("weekend, weekends, fim de semana, fin de semana, wochenende"), 5, 6],
  [wordList("daily, all, all days, every day, todos, todos os dias, diário, täglich"), 0, 6],
];
const THROUGH = wordList("to, through, thru, a, até, al, bis");
const FILLERS = wordList("and, e, y, und, de, feira, only");
const HOLIDAYS = wordList("holiday, holidays, feriado, feriados, festivo, festivos, feiertag, feiertags");

const SPANISH_LETTERS = "LMXJVSD";
/** A week written a character to a day, from Monday, with a DAY_OFF mark for each day without service. */
const WEEK_MASKS = [
  "1111111",
  "1234567",
  "YYYYYYY",
  "XXXXXXX",
  "MTWTFSS",
  "STQQSSD",
  SPANISH_LETTERS,
  "MDMDFSS",
];
const DAY_OFF = /[-0N._*]/;
const SHORT_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const NO_DAYS = "0000000";

const range = (first: number, last: number): number[] =>
  Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => (first + step) % 7);

/** The weekdays, Monday being 0, that a day type names: "Saturday", "Mon-Thu", "Dia útil", MTWTF--. Else null. */
export function weekdaysOf(dayType: string): number[] | null {
  const mask = dayType.toUpperCase();
  const fits = (letters: string): boolean =>
    [...mask].every((mark, day) => mark === letters[day] || DAY_OFF.test(mark));
  if (mask.length === 7 && WEEK_MASKS.some(fits))
    return range(0, 6).filter((day) => !DAY_OFF.test(mask[day]));
  // "M-S" and "S-S" may be English.
  const letters = /^([LXJV]|S(?=.*D)) ?[-–] ?([LMXJVSD])$/.exec(mask);
  if (letters) return range(SPANISH_LETTERS.indexOf(letters[1]), SPANISH_LETTERS.indexOf(letters[2]));
  const span = SPANS.find(([words]) => words.includes(plainWord(dayType)));
  if (span) return range(span[1], span[2]);
  const days: number[] = [];
  let through = false;
  for (const word of wordsIn(
    dayType
      .toLowerCase()
      .replace(/-feira/g, "")
      .replace(/[-–]/g, " to "),
  )) {
    const day = DAY_NAMES.findIndex((names) => names.includes(word));
    if (day >= 0) days.push(...range(through ? (days.at(-1) ?? day) : day, day));
    else if (![THROUGH, FILLERS, HOLIDAYS].some((words) => words.includes(word))) return null;
    through = THROUGH.includes(word);
  }
  return days.length > 0 ? [...new Set(days)] : null;
}

/** Whether the text has a day in it, as "Weekday (school)" has. */
export function looksLikeDayType(text: string): boolean {
  const isDay = (word: string): boolean => weekdaysOf(word) !== null || HOLIDAYS.includes(word);
  return weekdaysOf(text) !== null || wordsIn(text).some((word) => word.length > 2 && isDay(word));
}

/** Whether a column, by its header and cells, ticks the rows that run on some weekdays. */
export function ticksDays(header: string, cells: string[]): boolean {
  return weekdaysOf(header) !== null && cells.every((cell) => yesOrNo(cell) !== undefined);
}

/** The day type of a row in a table with a column for each day: "Mon Tue". Undefined for any other columns. */
export function tickedDays(cells: string[], headers: string[]): string | undefined {
  if (!headers.every((header, index) => ticksDays(header, [cells[index]]))) return undefined;
  const days = new Set(
    headers.flatMap((header, index) => (yesOrNo(cells[index]) && weekdaysOf(header)) || []),
  );
  return SHORT_NAMES.filter((_, day) => days.has(day)).join(" ") || NO_DAYS;
}

export function weekdayOf(date: string): number {
  return (new Date(date).getUTCDay() + 6) % 7;
}
