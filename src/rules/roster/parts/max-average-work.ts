import { AT_MOST, needed, number, sourced } from "../../define/shapes.js";
import { secondsOf } from "../../fast/measures.js";
import { gauge, rosterPart, weekLength } from "../define.js";

const mean = gauge("AVERAGE_WORK", "MINUTES", "AT_MOST", (w) => [
  `Over the ${w.weeks} weeks from this one, the mean week's work is ${w.actual}; the limit is ${w.limit}.`,
  `Nas ${w.weeks} semanas a partir desta, o trabalho semanal médio é de ${w.actual}; o limite é de ${w.limit}.`,
]);

export const maxAverageWork = rosterPart({
  key: "maxAverageWork",
  rank: 22,
  label: ["Most work in a mean week", "Trabalho semanal médio máximo"],
  about: "The most work in a week, on average over any so many weeks.",
  shape: sourced("AverageWorkRule", "A limit on the mean week's work.", {
    minutes: needed(weekLength, AT_MOST, "The time."),
    weeks: needed(number("count", 1, 53), ["Over (weeks)", "Em (semanas)"], "Over any so many weeks on end."),
  }),
  flatten({ minutes }, flat): void {
    flat.capacities.push({ rule: "MAX_AVERAGE_WORK", of: "workMinutes", perWeek: secondsOf(minutes) / 60 });
  },
  check: {
    name: "MAX_AVERAGE_WORK",
    about: "The limit on the mean week's work.",
    gauges: [mean],
    reads: "DUTIES",
    reach: ({ weeks }) => 7 * (weeks - 1),
    run: ({ minutes, weeks }, days, tally) =>
      tally.add(mean, days.total("workMinutes", 0, 7 * weeks) / weeks, secondsOf(minutes), 0, 7 * weeks - 1),
  },
});
