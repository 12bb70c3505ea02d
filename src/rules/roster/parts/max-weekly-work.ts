import { totalPart } from "../total-part.js";

export const maxWeeklyWork = totalPart({
  key: "maxWeeklyWork",
  name: "MAX_WEEKLY_WORK",
  rank: 20,
  label: ["Most work in a week", "Trabalho máximo na semana"],
  about: "The most work in each line.",
  measure: "workMinutes",
  weeks: 1,
  sentence: (w) => [
    `Work in the week is ${w.actual}; the limit is ${w.limit}.`,
    `O trabalho na semana é de ${w.actual}; o limite é de ${w.limit}.`,
  ],
});
