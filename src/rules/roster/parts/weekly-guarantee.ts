import type { Earning } from "../../define/part.js";
import { AT_LEAST } from "../../define/shapes.js";
import { earning } from "../../explain/check.js";
import { rosterPart, weeklyMinutesRule } from "../define.js";

export const weeklyGuarantee = rosterPart({
  key: "weeklyGuarantee",
  rank: 40,
  label: ["Weekly guarantee", "Garantia semanal"],
  about: "The pay of a line's duties is topped up to this.",
  shape: weeklyMinutesRule(AT_LEAST),
  flatten({ minutes }, flat): void {
    flat.guaranteeMinutes = minutes;
  },
  pay: {
    kind: "WEEKLY_GUARANTEE",
    about: "The top-up to the guaranteed week.",
    title: ["Weekly guarantee top-up", "Complemento da garantia semanal"],
    sentence: (w) => [
      `${w.paid} tops the line up to the weekly guarantee.`,
      `Complemento de ${w.paid} até a semana garantida.`,
    ],
    line({ paidMinutes, type }, rules): Earning | undefined {
      const own = type?.guaranteeMinutes;
      const rule = own === undefined ? rules.weeklyGuarantee : { minutes: own, source: type?.source };
      return rule && earning((rule.minutes - paidMinutes) * 60, 1, rule);
    },
  },
});
