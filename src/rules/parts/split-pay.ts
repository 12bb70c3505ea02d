import { type Contradictions, NEEDS_SPLIT, unless } from "../define/contradiction.js";
import { type Earning, part } from "../define/part.js";
import { flag, length, optional, share, sourced } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { sum } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

export const splitPay = part({
  key: "splitPay",
  section: "pay",
  // Before the guarantee, which it may count towards.
  rank: 29.5,
  label: ["Pay for time in splits", "Pagamento do intervalo entre pegadas"],
  about: "Pay for time spent in splits.",
  shape: sourced("SplitPayRule", "Pay for time in splits. It is not work, so it earns no overtime.", {
    upToMinutes: optional(
      length,
      ["Paid in full up to", "Pago integralmente até"],
      "This much of each split is paid in full.",
    ),
    share: optional(
      share,
      ["Share of the rest", "Parcela do restante"],
      "This share of the remainder is paid.",
    ),
    shorterPaid: optional(
      flag,
      ["All but the longest are paid", "Todos menos o maior são pagos"],
      "Of several splits, all but the longest are paid in full.",
    ),
    towardsGuarantee: optional(
      flag,
      ["Counts towards the guarantee", "Conta para a garantia"],
      "It lessens the top-up to the guarantee.",
    ),
  }),
  flatten(rule, { tariff }): void {
    tariff.splitPaidUpTo = secondsOf(rule.upToMinutes, 0);
    tariff.splitPaidShare = rule.share ?? 0;
    tariff.paysShorterSplits = rule.shorterPaid ?? false;
    tariff.splitPayCounts = rule.towardsGuarantee ?? false;
  },
  contradictions: (_, rules): Contradictions => unless(rules.split, "splitPay", NEEDS_SPLIT),
  pay: [
    {
      kind: "SPLIT_PAY",
      about: "Pay for time in splits.",
      title: ["Paid time in splits", "Intervalo entre pegadas pago"],
      sentence: (w) => [
        `${w.minutes} of time in splits is paid at ${w.percent}: ${w.paid}.`,
        `${w.minutes} de intervalo entre pegadas, a ${w.percent}: ${w.paid}.`,
      ],
      lines(rule, { gaps }): Earning[] {
        const splits = gaps.flatMap((gap) => (gap.isSplit ? gap.breakTime : [])).sort((a, b) => b - a);
        const upTo = secondsOf(rule.upToMinutes, 0);
        const inFull = sum(
          splits.map((split, index) => (rule.shorterPaid && index > 0 ? split : Math.min(split, upTo))),
        );
        return [earning(inFull, 1, rule), earning(sum(splits) - inFull, rule.share ?? 0, rule)];
      },
    },
  ],
});
