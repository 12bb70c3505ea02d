import { DAY } from "../../../timetable/time-of-day.js";
import type { Seconds } from "../../../timetable/timetable.js";
import { type Contradictions, notBelow } from "../../define/contradiction.js";
import { AT_LEAST, flag, group, needed, number, optional, sourced } from "../../define/shapes.js";
import { secondsOf } from "../../fast/measures.js";
import type { Days, WeekDuty } from "../days.js";
import { gauge, rosterPart } from "../define.js";

const USUALLY_WITHIN = 6;
const restLength = number("minutes", 1, 4320);

const due = gauge("WEEKLY_REST", "MINUTES", "AT_LEAST", (w) => [
  `The longest rest that starts within ${w.days - 1} days of sign-on on ${w.from} is ${w.actual}; the weekly rest is ${w.limit}.`,
  `O maior descanso iniciado em até ${w.days - 1} dias da apresentação de ${w.from} é de ${w.actual}; o descanso semanal é de ${w.limit}.`,
]);

const inFull = gauge("FULL_WEEKLY_REST", "MINUTES", "AT_LEAST", (w) => [
  `After a reduced weekly rest, the longest that starts within ${w.days - 1} days of sign-on on ${w.from} is ${w.actual}; ${w.limit} is owed.`,
  `Após um descanso semanal reduzido, o maior iniciado em até ${w.days - 1} dias da apresentação de ${w.from} é de ${w.actual}; são devidas ${w.limit}.`,
]);

/** The longest rest that starts within so many days of a sign-on. Infinite if one lasts a week, or the dates end. */
function longestRest(days: Days, first: number, withinDays: number): Seconds {
  const deadline = (first + withinDays) * DAY + (days.at(first) as WeekDuty).signOn;
  let longest = 0;
  for (let day = first; day * DAY + (days.at(day) as WeekDuty).signOff <= deadline; ) {
    const next = days.nextWorked(day);
    if (next < 0) return Infinity;
    longest = Math.max(longest, days.restBetween(day, next));
    day = next;
  }
  return longest;
}

export const weeklyRest = rosterPart({
  key: "weeklyRest",
  rank: 11,
  label: ["Weekly rest", "Descanso semanal"],
  about: "A long rest that must start within so many days of the end of the last.",
  shape: sourced("WeeklyRestRule", "A long, unbroken rest.", {
    minutes: needed(restLength, AT_LEAST, "The time."),
    withinDays: optional(
      number("count", 1, 14),
      ["Starts within (days)", "Começa em até (dias)"],
      "It starts at most so many times 24 h after the last one ended. Absent: 6.",
    ),
    reduced: optional(
      group("ReducedWeeklyRest", "A shorter weekly rest, which every other one may be.", {
        minutes: needed(restLength, AT_LEAST, "The time."),
        repaid: optional(flag, ["Repaid", "Compensado"], "The next full rest is longer by what it lacked."),
      }),
      ["Reduced weekly rest", "Descanso semanal reduzido"],
      "A shorter weekly rest, which every other one may be.",
    ),
  }),
  contradictions: ({ minutes, reduced }): Contradictions =>
    notBelow("weeklyRest.minutes", minutes, "its reduced.minutes", reduced?.minutes),
  check: {
    name: "WEEKLY_REST",
    about: "The long rest that is due each week.",
    gauges: [due, inFull],
    reads: "DUTIES",
    reach: ({ withinDays = USUALLY_WITHIN, reduced }) => (reduced ? 2 * withinDays + 1 : withinDays) + 8,
    run({ minutes, withinDays = USUALLY_WITHIN, reduced }, days, tally): void {
      const full = secondsOf(minutes);
      const least = secondsOf(reduced?.minutes, full);
      let previous = -1;
      for (let day = 0; day < 7; day++) {
        if (!days.at(day)) continue;
        // The week's first duty stands in for a stretch that began earlier, or that no rest ever ends.
        const before = previous < 0 ? Infinity : days.restBetween(previous, day);
        previous = day;
        const longest = before < least ? Infinity : longestRest(days, day, withinDays);
        if (longest === Infinity) continue;
        tally.add(due, longest, least, day, day + withinDays);
        if (!reduced || before < full || longest >= full || longest < least) continue;
        const later = longestRest(days, day, 2 * withinDays + 1);
        const owed = reduced.repaid ? 2 * full - longest : full;
        if (later < Infinity) tally.add(inFull, later, owed, day, day + 2 * withinDays + 1);
      }
    },
  },
});
