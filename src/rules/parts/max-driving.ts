import { limitPart } from "../define/limit-part.js";
import { AT_MOST, minutesRule } from "../define/shapes.js";

export const maxDriving = limitPart({
  key: "maxDriving",
  rank: 12,
  label: ["Most driving", "Direção máxima"],
  about: "The most time at the wheel.",
  shape: minutesRule(AT_MOST),
  measure: "driving",
  bound: "AT_MOST",
  check: {
    name: "MAX_DRIVING",
    about: "The limit on driving.",
    sentence: (w) => [
      `Driving is ${w.actual}; the limit is ${w.limit}.`,
      `O tempo de direção é de ${w.actual}; o limite é de ${w.limit}.`,
    ],
  },
});
