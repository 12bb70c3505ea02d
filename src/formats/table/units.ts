import { HOUR } from "../../timetable/time-of-day.js";
import type { Seconds } from "../../timetable/timetable.js";
import { dictionary, plainWord, wordsIn } from "../text/words.js";
import type { TimeFormat } from "./mapping.js";
import { parseTimeCell, SECONDS_IN } from "./parse-time.js";

/** STOPWATCH is mm:ss. */
export type Unit = Exclude<TimeFormat, "DAYS"> | "STOPWATCH";

const UNITS = dictionary<Unit>({
  SECONDS: "s, sec, secs, second, seconds, seg, segs, segundo, segundos, sek, sekunden",
  MINUTES: "min, mins, minute, minutes, minuto, minutos, minuten",
  HOURS: "h, hr, hrs, hours, horas, std, stunden",
  CLOCK: "hhmm, hmm, hhmmss, hmmss",
  STOPWATCH: "mmss, mss, minsec",
});
const HINT = /[([](.*)[)\]]/;
/** A longer h:mm is more likely to be minutes and seconds. */
const LONGEST_PLAIN_CLOCK: Seconds = 5 * HOUR;

/** The unit that a header names: "Time (s)", "travel_minutes", "Start hh:mm". */
export function unitIn(header: string): Unit | undefined {
  const hint = HINT.exec(header.slice(0, 200))?.[1] ?? "";
  const words = wordsIn(header);
  const candidates = [
    plainWord(hint),
    words.slice(-3).join(""),
    words.slice(-2).join(""),
    ...words.toReversed(),
  ];
  return candidates.map((word) => UNITS.get(word)).find(Boolean);
}

/** A header's words without its hint in brackets, or the unit at its end. */
export function wordsWithoutUnit(header: string): string[] {
  const words = wordsIn(header.slice(0, 200).replace(HINT, " "));
  const count = [3, 2, 1].find((last) => last < words.length && UNITS.has(words.slice(-last).join("")));
  return count ? words.slice(0, -count) : words;
}

/** A decimal with a point or a comma. NaN if it is none. */
export function parseDecimal(cell: string): number {
  const text = cell.normalize("NFKC").replace(/^'/, "").replace(/^[−–]/, "-").replace(",", ".");
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d\d?)?$/i.test(text) ? Number(text) : Number.NaN;
}

/** A length of time: 12, 7.5, "720 s" or 0:12. A bare number is in `unit`. Null if it is none, or could be two. */
export function parseLength(cell: string, unit: Unit = "MINUTES"): Seconds | null {
  const [, amount = cell, word] = /^([\d.,]+) ?(\p{L}+\.?|['′])$/u.exec(cell) ?? [];
  const own = word === undefined ? unit : /^['′m]$/.test(word) ? "MINUTES" : UNITS.get(plainWord(word));
  const value = parseDecimal(amount);
  if (value >= 0 && own) {
    // 1,200 seconds is twenty minutes to some and about a second to others.
    if (own === "SECONDS" && /^[1-9]\d{0,2}[.,]\d{3}$/.test(amount)) return null;
    if (own === "CLOCK" || own === "STOPWATCH") return value === 0 ? 0 : null;
    return Math.round(value * SECONDS_IN[own]);
  }
  const clock = /^[\d:]+$|h|^pt/i.test(cell) || /^1(899|900)/.test(cell) ? parseTimeCell(cell) : null;
  if (!clock || clock.date !== null || clock.seconds < 0) return null;
  if (!/^\d+:\d\d$/.test(cell)) return clock.seconds;
  // A workbook's own time cells come as hh:mm, so 00:12 is twelve minutes under any header.
  if (unit === "STOPWATCH" && clock.seconds >= HOUR) return clock.seconds / 60;
  return unit === "CLOCK" || unit === "HOURS" || clock.seconds < LONGEST_PLAIN_CLOCK ? clock.seconds : null;
}
