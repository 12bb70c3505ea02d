import { type Contradictions, notBelow } from "../../define/contradiction.js";
import { AT_LEAST, needed, number, sourced } from "../../define/shapes.js";
import { SUNDAY } from "../days.js";
import { gauge, rosterPart } from "../define.js";

const weeks = number("count", 1, 53);

const sundays = gauge("SUNDAYS_OFF", "COUNT", "AT_LEAST", (w) => [
  `Sundays off among the ${w.weeks} from ${w.from}: ${w.actual}; the least allowed is ${w.limit}.`,
  `Domingos de folga entre os ${w.weeks} a partir de ${w.from}: ${w.actual}; o mínimo é ${w.limit}.`,
]);

export const sundaysOff = rosterPart({
  key: "sundaysOff",
  rank: 14,
  label: ["Sundays off", "Domingos de folga"],
  about: "So many Sundays off in any so many weeks. Under it, only a rotation can work on Sundays.",
  shape: sourced("SundaysOffRule", "How often a Sunday is free.", {
    count: needed(weeks, AT_LEAST, "The fewest Sundays with no duty."),
    inWeeks: needed(weeks, ["In (weeks)", "Em (semanas)"], "In any so many weeks on end."),
  }),
  flatten({ count, inWeeks }, flat): void {
    flat.capacities.push({ rule: "SUNDAYS_OFF", of: "sundays", perWeek: 1 - count / inWeeks });
  },
  contradictions: ({ count, inWeeks }): Contradictions =>
    notBelow("sundaysOff.inWeeks", inWeeks, "its count", count),
  check: {
    name: "SUNDAYS_OFF",
    about: "How often a Sunday is free.",
    gauges: [sundays],
    reads: "SUNDAYS",
    reach: ({ inWeeks }) => 7 * (inWeeks - 1),
    run({ count, inWeeks }, days, tally): void {
      let off = 0;
      for (let week = 0; week < inWeeks; week++) if (!days.at(7 * week + SUNDAY)) off++;
      tally.add(sundays, off, count, SUNDAY, 7 * inWeeks - 1);
    },
  },
});
