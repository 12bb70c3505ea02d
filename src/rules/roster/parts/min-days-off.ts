import { AT_LEAST, needed, number, sourced } from "../../define/shapes.js";
import { gauge, rosterPart } from "../define.js";

const daysOff = gauge("DAYS_OFF", "COUNT", "AT_LEAST", (w) => [
  `Days off in the week: ${w.actual}; the least allowed is ${w.limit}.`,
  `Folgas na semana: ${w.actual}; o mínimo é ${w.limit}.`,
]);

export const minDaysOff = rosterPart({
  key: "minDaysOff",
  rank: 12,
  label: ["Days off in a week", "Folgas na semana"],
  about: "The fewest days off in each line.",
  shape: sourced("DaysOffRule", "A number of days off in a week.", {
    count: needed(number("count", 0, 6), AT_LEAST, "The fewest allowed."),
  }),
  flatten({ count }, flat): void {
    flat.mostDays = 7 - count;
    flat.capacities.push({ rule: "MIN_DAYS_OFF", of: "duties", perWeek: 7 - count });
  },
  check: {
    name: "MIN_DAYS_OFF",
    about: "The days off from Monday to Sunday.",
    gauges: [daysOff],
    reads: "DAYS",
    reach: () => 0,
    isFlat: () => true,
    run: ({ count }, days, tally) => tally.add(daysOff, days.daysOff(0, 7), count, 0, 6),
  },
});
