import { type Contradictions, unless } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { AT_MOST, length, minutesRule } from "../define/shapes.js";

export const maxOvertime = limitPart({
  key: "maxOvertime",
  rank: 13,
  label: ["Most overtime", "Máximo de horas extras"],
  about: "The most counted time past the first overtime tier.",
  shape: minutesRule(AT_MOST, length),
  measure: "overtime",
  bound: "AT_MOST",
  contradictions: (_, rules): Contradictions =>
    unless(rules.overtime, "maxOvertime", "needs overtime, whose first tier says where overtime starts"),
  check: {
    name: "MAX_OVERTIME",
    about: "The limit on overtime.",
    sentence: (w) => [
      `Overtime is ${w.actual}; the limit is ${w.limit}.`,
      `As horas extras somam ${w.actual}; o limite é de ${w.limit}.`,
    ],
  },
});
