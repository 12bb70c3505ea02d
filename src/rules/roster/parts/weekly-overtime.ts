import type { Earning } from "../../define/part.js";
import { AFTER, needed, number, sourced } from "../../define/shapes.js";
import { earning } from "../../explain/check.js";
import { rosterPart, weekLength } from "../define.js";

/** 1.1 - 1 is not 0.1 in binary. */
const premiumOf = (multiplier: number): number => Number((multiplier - 1).toFixed(12));

export const weeklyOvertime = rosterPart({
  key: "weeklyOvertime",
  rank: 41,
  label: ["Weekly overtime", "Horas extras semanais"],
  about:
    "A premium on a line's counted time past a threshold. Time that a duty pays as overtime is left out.",
  shape: sourced("WeeklyOvertimeRule", "Pay for a long week.", {
    afterMinutes: needed(weekLength, AFTER, "It starts after this much counted time."),
    multiplier: needed(
      number("factor", 1, 10),
      ["Multiplier", "Multiplicador"],
      "What each such minute is paid: 1.5 is time and a half.",
    ),
  }),
  flatten({ afterMinutes, multiplier }, flat): void {
    flat.overtimeAfterMinutes = afterMinutes;
    flat.overtimePremium = premiumOf(multiplier);
  },
  pay: {
    kind: "WEEKLY_OVERTIME",
    about: "The premium for weekly overtime that no duty has paid.",
    title: ["Weekly overtime premium", "Adicional de hora extra semanal"],
    sentence: (w) => [
      `${w.minutes} of weekly overtime, which no duty has paid, earns ${w.percent} extra: ${w.paid}.`,
      `Adicional de ${w.percent} sobre ${w.minutes} de hora extra semanal não paga nas jornadas: ${w.paid}.`,
    ],
    line: ({ straightMinutes }, { weeklyOvertime: rule }): Earning | undefined =>
      rule && earning((straightMinutes - rule.afterMinutes) * 60, premiumOf(rule.multiplier), rule),
  },
});
