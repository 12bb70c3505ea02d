import { type Contradictions, unless } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { countRule } from "../define/shapes.js";

export const maxPieces = limitPart({
  key: "maxPieces",
  rank: 19,
  label: ["Pieces of work", "Trechos de trabalho"],
  about: "The most pieces. A new one starts with each split, and wherever the driver leaves a vehicle.",
  shape: countRule,
  measure: "pieces",
  bound: "AT_MOST",
  contradictions: (rule): Contradictions =>
    unless(rule.count > 0, "maxPieces.count", "is 0, but every duty has a piece"),
  check: {
    name: "MAX_PIECES",
    about: "The limit on the number of pieces.",
    sentence: (w) => [
      `The number of pieces is ${w.actual}; the limit is ${w.limit}.`,
      `O número de trechos é ${w.actual}; o limite é ${w.limit}.`,
    ],
  },
});
