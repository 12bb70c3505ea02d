import { type Contradictions, NEEDS_SPLIT, unless } from "../define/contradiction.js";
import { limitPart } from "../define/limit-part.js";
import { countRule } from "../define/shapes.js";

export const maxSplits = limitPart({
  key: "maxSplits",
  rank: 16,
  label: ["Splits", "Intervalos entre pegadas"],
  about: "The most splits.",
  shape: countRule,
  measure: "splits",
  bound: "AT_MOST",
  contradictions: (_, rules): Contradictions => unless(rules.split, "maxSplits", NEEDS_SPLIT),
  check: {
    name: "MAX_SPLITS",
    about: "The limit on the number of splits.",
    title: ["Number of splits", "Número de intervalos entre pegadas"],
    sentence: (w) => [
      `The number of splits is ${w.actual}; the limit is ${w.limit}.`,
      `O número de intervalos entre pegadas é ${w.actual}; o limite é ${w.limit}.`,
    ],
  },
});
