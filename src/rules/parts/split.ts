import { type Contradictions, notBelow } from "../define/contradiction.js";
import { limitFindings } from "../define/limit-part.js";
import { type Finding, part } from "../define/part.js";
import { flag, LONGEST, needed, optional, positiveLength, SHORTEST, sourced } from "../define/shapes.js";
import { secondsOf } from "../fast/measures.js";

export const split = part({
  key: "split",
  section: "breaks",
  rank: 17,
  label: ["Split duties", "Dupla pegada"],
  about: "When a gap is an unpaid split.",
  shape: sourced("SplitRule", "When a gap splits a duty. Its free time is then unpaid.", {
    minMinutes: needed(positiveLength, SHORTEST, "A gap with this much free time is a split."),
    maxMinutes: optional(positiveLength, LONGEST, "The longest split allowed."),
    signsOff: optional(
      flag,
      ["With its own sign-off and sign-on", "Com encerramento e nova apresentação"],
      "The driver signs off before it and on again after it, as work. The split is what is left.",
    ),
    onlyAtBases: optional(
      flag,
      ["Only at a base", "Só em uma base"],
      "A gap that begins elsewhere is no split, and stays paid. `bases` may list the places.",
    ),
  }),
  flatten(rule, flat): void {
    flat.splitMin = secondsOf(rule.minMinutes);
    flat.splitSignsOff = rule.signsOff ?? false;
    flat.splitsAtBases = rule.onlyAtBases ?? false;
    flat.limit("MAX_SPLIT_LENGTH", "longestSplit", "AT_MOST", secondsOf(rule.maxMinutes));
  },
  contradictions: (rule): Contradictions =>
    notBelow("split.maxMinutes", rule.maxMinutes, "split.minMinutes", rule.minMinutes),
  check: {
    name: "MAX_SPLIT_LENGTH",
    about: "The limit on the length of a split.",
    title: ["Length of a split", "Duração do intervalo entre pegadas"],
    sentences: {
      MAX_SPLIT_LENGTH: (w) => [
        `A split lasts ${w.actual}; the limit is ${w.limit}.`,
        `Um intervalo entre pegadas dura ${w.actual}; o limite é de ${w.limit}.`,
      ],
    },
    run: (rule, reading): Finding[] =>
      rule.maxMinutes === undefined
        ? []
        : limitFindings(
            "MAX_SPLIT_LENGTH",
            reading,
            "longestSplit",
            "AT_MOST",
            secondsOf(rule.maxMinutes),
            rule,
          ),
  },
});
