import { type Contradictions, notBelow } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { AT_LEAST, minutesRule } from "../define/shapes.js";

export const minWork = limitPart({
  key: "minWork",
  rank: 19,
  label: ["Least work", "Trabalho mínimo"],
  about: "The least work in a duty.",
  shape: minutesRule(AT_LEAST),
  measure: "work",
  bound: "AT_LEAST",
  contradictions: ({ minutes }, { maxWork, maxSpread }): Contradictions => [
    ...notBelow("maxWork.minutes", maxWork?.minutes, "minWork.minutes", minutes),
    ...notBelow("maxSpread.minutes", maxSpread?.minutes, "minWork.minutes", minutes),
  ],
  check: {
    name: "MIN_WORK",
    about: "The least work in a duty.",
    sentence: (w) => [
      `Work is ${w.actual}; it must be at least ${w.limit}.`,
      `O tempo de trabalho é de ${w.actual}; o mínimo é de ${w.limit}.`,
    ],
  },
});
