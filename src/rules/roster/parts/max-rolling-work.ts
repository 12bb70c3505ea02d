import { AT_MOST, needed, number, sourced } from "../../define/shapes.js";
import { secondsOf } from "../../fast/measures.js";
import { gauge, rosterPart, WEEK_MINUTES } from "../define.js";

const total = gauge("ROLLING_WORK", "MINUTES", "AT_MOST", (w) => [
  `Work in the ${w.days} days from ${w.from} is ${w.actual}; the limit is ${w.limit}.`,
  `O trabalho nos ${w.days} dias a partir de ${w.from} é de ${w.actual}; o limite é de ${w.limit}.`,
]);

export const maxRollingWork = rosterPart({
  key: "maxRollingWork",
  rank: 23,
  label: ["Most work in any so many days", "Trabalho máximo em dias corridos"],
  about: "The most work in any so many days on end, whichever weekday they start on.",
  shape: sourced("RollingWorkRule", "A limit on the work of any so many days.", {
    minutes: needed(number("minutes", 0, 4 * WEEK_MINUTES), AT_MOST, "The time."),
    days: needed(number("count", 2, 28), ["In (days)", "Em (dias)"], "In any so many days on end."),
  }),
  flatten({ minutes, days }, flat): void {
    const perWeek = ((secondsOf(minutes) / 60) * 7) / days;
    flat.capacities.push({ rule: "MAX_ROLLING_WORK", of: "workMinutes", perWeek });
  },
  check: {
    name: "MAX_ROLLING_WORK",
    about: "The limit on the work of any so many days.",
    gauges: [total],
    reads: "DUTIES",
    reach: ({ days }) => days,
    run({ minutes, days: count }, days, tally): void {
      let [most, worst] = [-1, 0];
      for (let first = 0; first < 7; first++) {
        const work = days.total("workMinutes", first, count);
        if (work > most) [most, worst] = [work, first];
      }
      tally.add(total, most, secondsOf(minutes), worst, worst + count - 1);
    },
  },
});
