import { type Contradictions, notBelow } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { AT_MOST, minutesRule } from "../define/shapes.js";

export const maxPiece = limitPart({
  key: "maxPiece",
  rank: 19,
  label: ["Longest piece of work", "Maior trecho de trabalho"],
  about: "The longest run of a block's tasks with no split between.",
  shape: minutesRule(AT_MOST),
  measure: "longestPiece",
  bound: "AT_MOST",
  contradictions: ({ minutes }, { minPiece }): Contradictions =>
    notBelow("maxPiece.minutes", minutes, "minPiece.minutes", minPiece?.minutes),
  check: {
    name: "MAX_PIECE",
    about: "The longest piece of work on one vehicle.",
    sentence: (w) => [
      `A piece of work lasts ${w.actual}; the limit is ${w.limit}.`,
      `Um trecho de trabalho dura ${w.actual}; o limite é de ${w.limit}.`,
    ],
  },
});
