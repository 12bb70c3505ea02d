import type { Contradictions } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { leavesRoomForWork } from "../define/room-for-work.js";
import { AT_MOST, minutesRule } from "../define/shapes.js";

export const maxWork = limitPart({
  key: "maxWork",
  rank: 11,
  label: ["Most work", "Trabalho máximo"],
  about: "The most work: the spread less splits and unpaid breaks.",
  shape: minutesRule(AT_MOST),
  measure: "work",
  bound: "AT_MOST",
  contradictions: ({ minutes }, rules): Contradictions =>
    leavesRoomForWork("maxWork.minutes", minutes, rules),
  check: {
    name: "MAX_WORK",
    about: "The limit on work.",
    sentence: (w) => [
      `Work is ${w.actual}; the limit is ${w.limit}.`,
      `O tempo de trabalho é de ${w.actual}; o limite é de ${w.limit}.`,
    ],
  },
});
