import { quoted, say } from "../../timetable/phrase.js";
import { formatTime, HOUR } from "../../timetable/time-of-day.js";
import type { ClockChange, Seconds } from "../../timetable/timetable.js";
import type { Warnings } from "../warnings.js";

export function clockChangeOn(
  date: string,
  zone: string,
  until: Seconds,
  warnings: Warnings,
): ClockChange | null {
  if (!isTimeZone(zone)) {
    const message = say(
      "agency.txt gives the time zone as {zone}, so the clocks were assumed not to change on {date}.",
      "agency.txt informa o fuso horário {zone}; supôs-se que os relógios não mudam em {date}.",
      { zone: quoted(zone), date },
    );
    warnings.add("UNKNOWN_TIME_ZONE", message);
    return null;
  }
  const change = findClockChange(date, zone, until);
  if (change) {
    const message = say(
      "The clocks change at {time} of this service day. Times stay as GTFS counts them, and night pay follows the wall clock.",
      "Os relógios mudam às {time} deste dia de operação. Os horários ficam como o GTFS os conta, e o adicional noturno segue o relógio.",
      { time: formatTime(change.at) },
    );
    warnings.add("CLOCKS_CHANGE", message);
  }
  return change;
}

function isTimeZone(zone: string): boolean {
  try {
    offsetLookup(zone);
    return true;
  } catch {
    return false;
  }
}

/** The zone's offset from UTC at an instant, both in seconds. */
function offsetLookup(timeZone: string): (instant: number) => Seconds {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  return (instant) => {
    const [, sign, hours, minutes] = /GMT([-+])(\d\d):(\d\d)/.exec(format.format(1000 * instant)) ?? [];
    return sign ? Number(`${sign}1`) * (HOUR * Number(hours) + 60 * Number(minutes)) : 0;
  };
}

/**
 * The change of the clocks, if any, from just before the service day's start to `until`. GTFS counts from noon
 * less 12 hours, so a time is off the wall clock by however much the offset differs from the one at noon.
 */
export function findClockChange(date: string, zone: string, until: Seconds): ClockChange | null {
  const offsetAt = offsetLookup(zone);
  const noonInUtc = Date.parse(date) / 1000 + 12 * HOUR;
  const noonOffset = offsetAt(noonInUtc - offsetAt(noonInUtc - offsetAt(noonInUtc)));
  const origin = noonInUtc - noonOffset - 12 * HOUR;
  const shiftAt = (time: Seconds): Seconds => offsetAt(origin + time) - noonOffset;

  let [before, after] = [-2 * HOUR, until];
  const [offsetBefore, offsetAfter] = [shiftAt(before), shiftAt(after)];
  if (offsetBefore === offsetAfter) return null;
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (shiftAt(middle) === offsetBefore) before = middle;
    else after = middle;
  }
  return { at: after, offsetBefore, offsetAfter };
}
