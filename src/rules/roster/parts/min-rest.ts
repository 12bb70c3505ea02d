import { DAY } from "../../../timetable/time-of-day.js";
import type { Seconds } from "../../../timetable/timetable.js";
import { type Contradictions, notBelow } from "../../define/contradiction.js";
import { AT_LEAST, flag, group, length, needed, optional, sourced } from "../../define/shapes.js";
import { secondsOf } from "../../fast/measures.js";
import type { Days } from "../days.js";
import { daysOfWeek, gauge, rosterPart } from "../define.js";

const FORTNIGHT = 14;

const rest = gauge("REST", "MINUTES", "AT_LEAST", (w) => [
  `The rest between the duties of ${w.from} and ${w.to} is ${w.actual}; the least allowed is ${w.limit}.`,
  `O descanso entre as jornadas de ${w.from} e ${w.to} é de ${w.actual}; o mínimo é de ${w.limit}.`,
]);

const quota = gauge("REDUCED_RESTS", "COUNT", "AT_MOST", (w) => [
  `Reduced rests from ${w.from} to ${w.to}: ${w.actual}; the limit is ${w.limit}.`,
  `Descansos reduzidos de ${w.from} a ${w.to}: ${w.actual}; o limite é ${w.limit}.`,
]);

/** Counts the rests under `full` that follow the days from `first` to `last`, up to one of `weekly`. */
function reducedRests(
  days: Days,
  first: number,
  last: number,
  full: Seconds,
  weekly: Seconds,
): [number, number] {
  let count = 0;
  for (let day = first; day <= last; day++) {
    if (!days.at(day)) continue;
    const next = days.nextWorked(day);
    const taken = next < 0 ? 7 * DAY : days.restBetween(day, next);
    if (taken >= weekly) return [count, day];
    if (taken < full) count++;
  }
  return [count, last];
}

export const minRest = rosterPart({
  key: "minRest",
  rank: 10,
  label: ["Rest between days", "Descanso entre jornadas"],
  about: "The least time from one sign-off to the next sign-on. Without it, duties may only not overlap.",
  shape: sourced("DailyRestRule", "The rest between one duty and the next.", {
    minutes: needed(length, AT_LEAST, "The time."),
    reduced: optional(
      group("ReducedRest", "A shorter rest that may be taken now and then.", {
        minutes: needed(length, AT_LEAST, "The time."),
        count: needed(daysOfWeek, ["Times", "Vezes"], "How often, among the rests after one week's duties."),
        betweenWeeklyRests: optional(
          flag,
          ["Counted between weekly rests", "Contadas entre descansos semanais"],
          "Count from one weekly rest to the next instead. Without `weeklyRest`, that is any rest of 24 h.",
        ),
      }),
      ["Reduced rest", "Descanso reduzido"],
      "A shorter rest that may be taken now and then.",
    ),
  }),
  whenAbsent: { minutes: 0 },
  flatten({ minutes, reduced }, flat): void {
    flat.minRest = secondsOf(reduced?.minutes ?? minutes);
  },
  contradictions: ({ minutes, reduced }): Contradictions =>
    notBelow("minRest.minutes", minutes, "its reduced.minutes", reduced?.minutes),
  check: {
    name: "MIN_REST",
    about: "The rest from one sign-off to the next sign-on.",
    gauges: [rest, quota],
    reads: "DUTIES",
    reach: ({ reduced }) => (reduced?.betweenWeeklyRests ? FORTNIGHT + 7 : 7),
    isFlat: ({ reduced }) => !reduced,
    run({ minutes, reduced }, days, tally, { weeklyRest }): void {
      const full = secondsOf(minutes);
      const weekly = secondsOf(weeklyRest?.reduced?.minutes ?? weeklyRest?.minutes, DAY);
      let isCounted = false;
      for (let day = 0; day < 7; day++) {
        const next = days.at(day) ? days.nextWorked(day) : -1;
        if (next < 0) continue;
        const taken = days.restBetween(day, next);
        tally.add(rest, taken, secondsOf(reduced?.minutes, full), day, next);
        if (taken >= weekly) isCounted = false;
        else if (reduced?.betweenWeeklyRests && taken < full && !isCounted) {
          const [count, last] = reducedRests(days, day, day + FORTNIGHT - 1, full, weekly);
          tally.add(quota, count, reduced.count, day, last);
          isCounted = true;
        }
      }
      if (reduced && !reduced.betweenWeeklyRests)
        tally.add(quota, reducedRests(days, 0, 6, full, Infinity)[0], reduced.count, 0, 6);
    },
  },
});
