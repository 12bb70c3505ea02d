import type { Contradictions } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { leavesRoomForWork } from "../define/room-for-work.js";
import { AT_MOST, minutesRule } from "../define/shapes.js";

export const maxSpread = limitPart({
  key: "maxSpread",
  rank: 10,
  label: ["Longest spread", "Amplitude máxima"],
  about: "The most time from sign-on to sign-off.",
  shape: minutesRule(AT_MOST),
  measure: "spread",
  bound: "AT_MOST",
  contradictions: ({ minutes }, rules): Contradictions =>
    leavesRoomForWork("maxSpread.minutes", minutes, rules),
  check: {
    name: "MAX_SPREAD",
    about: "The limit on time from sign-on to sign-off.",
    sentence: (w) => [
      `The spread is ${w.actual}; the limit is ${w.limit}.`,
      `A amplitude da jornada é de ${w.actual}; o limite é de ${w.limit}.`,
    ],
  },
});
