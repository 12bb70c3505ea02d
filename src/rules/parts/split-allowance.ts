import { type Contradictions, NEEDS_SPLIT, unless } from "../define/contradiction.js";
import { type Earning, part } from "../define/part.js";
import { length, minutesRule } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { secondsOf } from "../fast/measures.js";

export const splitAllowance = part({
  key: "splitAllowance",
  section: "pay",
  byType: true,
  rank: 34,
  label: ["Split allowance", "Abono de dupla pegada"],
  about: "Paid for each split.",
  shape: minutesRule(["For each split", "Por intervalo"], length),
  flatten(rule, { tariff }): void {
    tariff.splitAllowance = secondsOf(rule.minutes);
  },
  contradictions: (_, rules): Contradictions => unless(rules.split, "splitAllowance", NEEDS_SPLIT),
  pay: [
    {
      kind: "SPLIT_ALLOWANCE",
      about: "The allowance for splits.",
      title: ["Split allowance", "Adicional de dupla pegada"],
      sentence: (w) => [
        `The allowance for splits is ${w.paid}.`,
        `O adicional de dupla pegada é de ${w.paid}.`,
      ],
      lines: (rule, { duty }): Earning[] => [earning(duty.splits * secondsOf(rule.minutes), 1, rule)],
    },
  ],
});
