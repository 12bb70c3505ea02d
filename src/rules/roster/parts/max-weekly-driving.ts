import { totalPart } from "../total-part.js";

export const maxWeeklyDriving = totalPart({
  key: "maxWeeklyDriving",
  name: "MAX_WEEKLY_DRIVING",
  rank: 24,
  label: ["Most driving in a week", "Direção máxima na semana"],
  about: "The most driving in each line.",
  measure: "drivingMinutes",
  weeks: 1,
  sentence: (w) => [
    `Driving in the week is ${w.actual}; the limit is ${w.limit}.`,
    `O tempo de direção na semana é de ${w.actual}; o limite é de ${w.limit}.`,
  ],
});
