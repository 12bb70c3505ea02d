import { type Contradictions, notBelow, unless } from "../define/contradiction.js";
import { type Earning, part } from "../define/part.js";
import { AFTER, group, length, list, needed, number, sourced } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { secondsOf } from "../fast/measures.js";

const tier = group("OvertimeTier", "One rate of overtime.", {
  afterMinutes: needed(length, AFTER, "It starts after this much counted time."),
  multiplier: needed(
    number("factor", 1, 10),
    ["Multiplier", "Multiplicador"],
    "What each minute is paid, up to the next tier: 1.5 is time and a half.",
  ),
});

export const overtime = part({
  key: "overtime",
  section: "pay",
  byType: true,
  rank: 31,
  label: ["Overtime", "Horas extras"],
  about: "Overtime pay.",
  shape: sourced("OvertimeRule", "Pay for long work.", {
    tiers: needed(list(tier, 8, 1), ["Tiers", "Faixas"], "Rising in both time and multiplier."),
  }),
  flatten({ tiers }, { tariff }): void {
    tariff.tiers = tiers.map(({ afterMinutes, multiplier }, index) => ({
      after: secondsOf(afterMinutes),
      step: multiplier - (tiers[index - 1]?.multiplier ?? 1),
    }));
    tariff.overtimeAfter = tariff.tiers[0].after;
  },
  *contradictions({ tiers }): Contradictions {
    for (let index = 1; index < tiers.length; index++) {
      const [before, { afterMinutes, multiplier }] = [tiers[index - 1], tiers[index]];
      const path = `overtime.tiers.${index}`;
      const complaint = `is ${afterMinutes}, but must be more than the tier before (${before.afterMinutes})`;
      yield* unless(afterMinutes > before.afterMinutes, `${path}.afterMinutes`, complaint);
      yield* notBelow(`${path}.multiplier`, multiplier, "the tier before", before.multiplier);
    }
  },
  pay: [
    {
      kind: "OVERTIME",
      about: "The premium for overtime in one tier.",
      title: ["Overtime premium", "Adicional de hora extra"],
      sentence: (w) => [
        `${w.minutes} of overtime in tier ${w.tier} earns ${w.percent} extra: ${w.paid}.`,
        `Adicional de ${w.percent} sobre ${w.minutes} de hora extra na faixa ${w.tier}: ${w.paid}.`,
      ],
      lines: (rule, { counted }): Earning[] =>
        rule.tiers.map(({ afterMinutes, multiplier }, index) => {
          const inTier =
            Math.min(counted, secondsOf(rule.tiers[index + 1]?.afterMinutes)) - secondsOf(afterMinutes);
          // 1.1 - 1 is not 0.1 in binary.
          return { ...earning(inTier, Number((multiplier - 1).toFixed(12)), rule), tier: index + 1 };
        }),
    },
  ],
});
