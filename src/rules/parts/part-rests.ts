import { type Contradictions, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import { length, list, needed, optional, positiveLength, sourced } from "../define/shapes.js";
import { atLeast, atMost, failedOrTightest, unlessNotDue } from "../explain/check.js";
import { codesIn, stretchesOf, sum } from "../explain/reading.js";
import { secondsOf } from "../fast/measures.js";

const requirement = sourced(
  "PartRestRequirement",
  "The rest that is due within each part of a duty: from sign-on or a split to sign-off or the next split.",
  {
    overMinutes: needed(
      length,
      ["For a part longer than", "Para uma pegada maior que"],
      "It applies to a part that is longer than this.",
    ),
    longestMinutes: optional(
      positiveLength,
      ["One rest of", "Um descanso de"],
      "Some one rest in the part is this long.",
    ),
    totalMinutes: optional(
      positiveLength,
      ["Rests in all", "Total de descansos"],
      "The part's rests add up to this.",
    ),
  },
);

export const partRests = part({
  key: "partRests",
  section: "breaks",
  rank: 23,
  label: ["Rests in each part of a duty", "Descansos em cada pegada"],
  about: "Rest that each part of a duty needs. `rests` says what a rest is.",
  shape: list(requirement, 8),
  flatten(requirements, flat): void {
    flat.partRequirements = requirements.map((due) => ({
      over: secondsOf(due.overMinutes),
      longest: secondsOf(due.longestMinutes, 0),
      total: secondsOf(due.totalMinutes, 0),
      firstWithin: Infinity,
      conditionForUnpaid: false,
    }));
    flat.forbid("PART_REST", "restlessPart");
  },
  contradictions: (requirements, { rests }): Contradictions => [
    ...unless(rests || requirements.length === 0, "partRests", "needs rests, which says what a rest is"),
    ...requirements.flatMap((due, index) =>
      unless(
        due.longestMinutes ?? due.totalMinutes,
        `partRests.${index}`,
        "asks for nothing: give longestMinutes or totalMinutes",
      ),
    ),
  ],
  check: {
    name: "PART_REST",
    about: "Rests that a long part of a duty requires.",
    title: ["Rests in each part", "Descansos em cada pegada"],
    sentences: {
      PART_REST_NOT_DUE: (w) => [
        `A part of the duty lasts ${w.actual}; up to ${w.limit} needs no further rest.`,
        `Uma pegada dura ${w.actual}; até ${w.limit} não se exige mais descanso.`,
      ],
      PART_REST_LONGEST: (w) => [
        `In a long part of the duty ${w.none ? "there is no rest" : `the longest rest is ${w.actual}`}; one of at least ${w.limit} is needed.`,
        `Em uma pegada longa ${w.none ? "não há descanso" : `o maior descanso é de ${w.actual}`}; exige-se um de pelo menos ${w.limit}.`,
      ],
      PART_REST_TOTAL: (w) => [
        `In a long part of the duty ${w.none ? "there is no rest" : `rests total ${w.actual}`}; at least ${w.limit} is needed.`,
        `Em uma pegada longa ${w.none ? "não há descanso" : `os descansos somam ${w.actual}`}; o mínimo é de ${w.limit}.`,
      ],
    },
    run: (requirements, reading): Finding[] =>
      requirements.flatMap((rule) => {
        const byPart = stretchesOf(reading, (gap) => gap.isSplit).map((stretch) => {
          const subject = { rule, tasks: codesIn(reading, stretch) };
          const taken = reading.gaps
            .slice(stretch.first, stretch.last)
            .flatMap((gap) => (gap.isRest ? gap.breakTime : []));
          const checks = [
            atLeast("PART_REST_LONGEST", Math.max(0, ...taken), secondsOf(rule.longestMinutes, 0), subject),
            atLeast("PART_REST_TOTAL", sum(taken), secondsOf(rule.totalMinutes, 0), subject),
          ].filter(({ limit }) => limit > 0);
          return unlessNotDue(
            atMost("PART_REST_NOT_DUE", stretch.to - stretch.from, secondsOf(rule.overMinutes), subject),
            checks,
          );
        });
        return failedOrTightest(byPart.flat());
      }),
  },
});
