import { limitPart } from "../define/limit-part.js";
import { AT_LEAST, length, minutesRule } from "../define/shapes.js";

export const minPiece = limitPart({
  key: "minPiece",
  rank: 18,
  label: ["Shortest piece of work", "Menor trecho de trabalho"],
  about: "The shortest run of a block's tasks with no split between. A whole block is never too short.",
  shape: minutesRule(AT_LEAST, length),
  measure: "shortestPiece",
  bound: "AT_LEAST",
  check: {
    name: "MIN_PIECE",
    about: "The shortest piece of work on one vehicle.",
    title: ["Shortest piece", "Trecho mínimo"],
    sentence: (w) => [
      `The piece that begins with task ${w.firstTask} lasts ${w.actual}; it must be at least ${w.limit}.`,
      `O trecho que começa com a tarefa ${w.firstTask} dura ${w.actual}; o mínimo é de ${w.limit}.`,
    ],
  },
});
