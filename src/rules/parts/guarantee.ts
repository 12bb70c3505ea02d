import { type Contradictions, notBelow } from "../define/contradiction.js";
import { type Earning, part } from "../define/part.js";
import { AT_LEAST, length, minutesRule } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { sum } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

export const guarantee = part({
  key: "guarantee",
  section: "pay",
  byType: true,
  rank: 30,
  label: ["Guarantee", "Garantia"],
  about: "Counted time is topped up to this.",
  shape: minutesRule(AT_LEAST, length),
  flatten(rule, { tariff }): void {
    tariff.guarantee = secondsOf(rule.minutes);
  },
  contradictions: ({ minutes }, { maxSpread }): Contradictions =>
    notBelow("maxSpread.minutes", maxSpread?.minutes, "guarantee.minutes", minutes),
  pay: [
    {
      kind: "GUARANTEE",
      about: "The top-up to the guaranteed day.",
      title: ["Guarantee top-up", "Complemento da garantia"],
      sentence: (w) => [
        `${w.paid} tops the duty up to the guarantee.`,
        `Complemento de ${w.paid} até a jornada garantida.`,
      ],
      lines(rule, { day, counted }, earlier): Earning[] {
        const forSplits = earlier.filter(({ kind }) => kind === "SPLIT_PAY" && day.tariff.splitPayCounts);
        return [
          earning(
            secondsOf(rule.minutes) - counted - 60 * sum(forSplits.map((line) => line.paidMinutes)),
            1,
            rule,
          ),
        ];
      },
    },
  ],
});
