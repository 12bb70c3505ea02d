import { type Earning, part } from "../define/part.js";
import { AFTER, flag, length, needed, optional, PREMIUM, premium, sourced } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { sum } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

export const spreadPremium = part({
  key: "spreadPremium",
  section: "pay",
  byType: true,
  rank: 33,
  label: ["Spread premium", "Adicional de amplitude"],
  about: "Pay for a long spread.",
  shape: sourced("SpreadPremiumRule", "Pay for a long spread.", {
    afterMinutes: needed(length, AFTER, "It starts after this much spread."),
    premium: needed(premium, PREMIUM, "Extra pay for each further minute: 0.5 makes time and a half."),
    offsetByOvertime: optional(
      flag,
      ["Less the overtime premium", "Descontar o adicional de hora extra"],
      "Pay only the part of it that exceeds the overtime premium.",
    ),
  }),
  flatten(rule, { tariff }): void {
    tariff.spreadAfter = secondsOf(rule.afterMinutes);
    tariff.spreadPremium = rule.premium;
    tariff.spreadOffsetByOvertime = rule.offsetByOvertime ?? false;
  },
  pay: [
    {
      kind: "SPREAD_PREMIUM",
      about: "The premium for a long spread.",
      title: ["Spread premium", "Adicional de amplitude"],
      sentence: (w) => [
        `${w.minutes} of long spread earns ${w.percent} extra: ${w.paid}.`,
        `Adicional de ${w.percent} sobre ${w.minutes} de amplitude excedente: ${w.paid}.`,
      ],
      lines(rule, { duty }, earlier): Earning[] {
        let longSpread = duty.signOff - duty.signOn - secondsOf(rule.afterMinutes);
        if (rule.offsetByOvertime && rule.premium > 0) {
          const overtime = earlier.filter(({ kind }) => kind === "OVERTIME");
          longSpread -= (60 * sum(overtime.map((line) => line.paidMinutes))) / rule.premium;
        }
        return [earning(longSpread, rule.premium, rule)];
      },
    },
  ],
});
