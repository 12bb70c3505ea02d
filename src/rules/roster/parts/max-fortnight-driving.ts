import { totalPart } from "../total-part.js";

export const maxFortnightDriving = totalPart({
  key: "maxFortnightDriving",
  name: "MAX_FORTNIGHT_DRIVING",
  rank: 25,
  label: ["Most driving in two weeks", "Direção máxima em duas semanas"],
  about: "The most driving in a week and the next.",
  measure: "drivingMinutes",
  weeks: 2,
  sentence: (w) => [
    `Driving in this week and the next is ${w.actual}; the limit is ${w.limit}.`,
    `O tempo de direção nesta semana e na seguinte é de ${w.actual}; o limite é de ${w.limit}.`,
  ],
});
