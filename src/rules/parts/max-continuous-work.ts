import { limitPart } from "../define/limit-part.js";
import { AT_MOST, needed, positiveLength, sourced } from "../define/shapes.js";
import { secondsOf } from "../fast/measures.js";

export const maxContinuousWork = limitPart({
  key: "maxContinuousWork",
  rank: 14,
  label: ["Continuous work", "Trabalho contínuo"],
  about: "The most work without a break.",
  shape: sourced("ContinuousWorkRule", "A limit on work between breaks, sign-on and sign-off included.", {
    minutes: needed(positiveLength, AT_MOST, "The most work in one stretch."),
    breakMinutes: needed(
      positiveLength,
      ["Break that ends it", "Pausa que o interrompe"],
      "The free time that ends a stretch.",
    ),
  }),
  measure: "longestStretch",
  bound: "AT_MOST",
  flatten(rule, flat): void {
    flat.stretchBreak = secondsOf(rule.breakMinutes);
  },
  check: {
    name: "MAX_CONTINUOUS_WORK",
    about: "The limit on work without a break.",
    sentence: (w) => [
      `Work without a break lasts ${w.actual}; the limit is ${w.limit}.`,
      `O trabalho sem intervalo chega a ${w.actual}; o limite é de ${w.limit}.`,
    ],
  },
});
