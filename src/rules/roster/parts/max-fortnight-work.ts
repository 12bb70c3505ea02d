import { totalPart } from "../total-part.js";

export const maxFortnightWork = totalPart({
  key: "maxFortnightWork",
  name: "MAX_FORTNIGHT_WORK",
  rank: 21,
  label: ["Most work in two weeks", "Trabalho máximo em duas semanas"],
  about: "The most work in a week and the next.",
  measure: "workMinutes",
  weeks: 2,
  sentence: (w) => [
    `Work in this week and the next is ${w.actual}; the limit is ${w.limit}.`,
    `O trabalho nesta semana e na seguinte é de ${w.actual}; o limite é de ${w.limit}.`,
  ],
});
