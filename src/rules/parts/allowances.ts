import { contradictionsInCondition, when } from "../define/conditions.js";
import { type Contradictions, repeats } from "../define/contradiction.js";
import { type Earning, part } from "../define/part.js";
import { choice, length, list, name, needed, optional, sourced } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { secondsOf } from "../fast/measures.js";

const basis = choice("AllowanceBasis", "What an allowance is paid for.", {
  DUTY: { label: ["Each duty", "Cada jornada"], about: "Once a duty." },
  BREAK_AWAY: {
    label: ["Each break away from base", "Cada intervalo fora da base"],
    about: "Each split or meal break that begins neither at a base or depot nor where the duty signed on.",
  },
});

const allowance = sourced("Allowance", "Extra paid time, as for an early start or a late finish.", {
  name: needed(name, ["Name", "Nome"], "What its pay line calls it."),
  minutes: needed(length, ["Paid time", "Tempo pago"], "What it pays."),
  per: optional(basis, ["For", "Por"], "Absent: `DUTY`."),
  when: when("The duties that earn it. Absent: all."),
});

export const allowances = part({
  key: "allowances",
  section: "pay",
  rank: 35,
  label: ["Allowances", "Abonos"],
  about: "Allowances. They come on top of the guarantee.",
  shape: list(allowance, 16),
  flatten(all, flat): void {
    flat.tariff.allowances = all.map((each) => ({
      seconds: secondsOf(each.minutes),
      isPerBreakAway: each.per === "BREAK_AWAY",
      when: flat.condition(each.when),
    }));
  },
  contradictions: (all, rules): Contradictions => [
    ...repeats(
      all.map((each) => each.name),
      (index) => `allowances.${index}.name`,
    ),
    ...all.flatMap((each, index) => contradictionsInCondition(`allowances.${index}.when`, each.when, rules)),
  ],
  pay: [
    {
      kind: "ALLOWANCE",
      about: "One of the rule set's allowances.",
      title: ["Allowance", "Abono"],
      sentence: (w) => [`The allowance "${w.name}" is ${w.paid}.`, `O abono "${w.name}" é de ${w.paid}.`],
      lines(all, { day, duty, gaps, home }): Earning[] {
        const away = gaps.filter(
          (gap) => (gap.isSplit || gap.isMeal) && gap.place !== home && !day.sites.isBase[gap.place],
        );
        return all.flatMap((rule, index) => {
          const times = rule.per === "BREAK_AWAY" ? away.length : 1;
          if (!day.tariff.allowances[index].when.holds(duty)) return [];
          return { ...earning(times * secondsOf(rule.minutes), 1, rule), name: rule.name };
        });
      },
    },
  ],
});
