import { AT_LEAST, needed, number, sourced } from "../../define/shapes.js";
import { gauge, rosterPart } from "../define.js";

/** Every calendar month holds so many, whichever weekday it starts on. */
const MONTH = 28;

const daysOff = gauge("DAYS_OFF_IN_MONTH", "COUNT", "AT_LEAST", (w) => [
  `Days off in the ${w.days} days from ${w.from}: ${w.actual}; the least allowed is ${w.limit}.`,
  `Folgas nos ${w.days} dias a partir de ${w.from}: ${w.actual}; o mínimo é ${w.limit}.`,
]);

export const averageDaysOff = rosterPart({
  key: "averageDaysOff",
  rank: 13,
  label: ["Days off in a week, averaged over a month", "Folgas na semana, na média do mês"],
  about:
    "Four times this many days off fall in any 28 days of a roster, and in each calendar month of real dates.",
  shape: sourced("DaysOffRule", "A number of days off in a week.", {
    count: needed(number("count", 0, 6), AT_LEAST, "The fewest allowed."),
  }),
  flatten({ count }, flat): void {
    flat.capacities.push({ rule: "AVERAGE_DAYS_OFF", of: "duties", perWeek: 7 - count });
  },
  check: {
    name: "AVERAGE_DAYS_OFF",
    about: "The days off in a month.",
    gauges: [daysOff],
    reads: "DAYS",
    reach: () => MONTH,
    run({ count }, days, tally): void {
      let [off, least, worst] = [days.daysOff(0, MONTH), Infinity, 0];
      for (let first = 0; first < 7; first++) {
        if (off < least) [least, worst] = [off, first];
        off += days.daysOff(first + MONTH, 1) - days.daysOff(first, 1);
      }
      tally.add(daysOff, least, 4 * count, worst, worst + MONTH - 1);
    },
    runOnDates({ count }, days, tally, months): void {
      for (const { first, count: length } of months)
        tally.add(daysOff, days.daysOff(first, length), 4 * count, first, first + length - 1);
    },
  },
});
