import type { Contradictions } from "../../define/contradiction.js";
import { rosterPart } from "../define.js";
import { checkRuns, runContradictions, runGauges, runReach, runRule } from "../runs.js";

const gauges = runGauges(() => ["Days off", "Dias de folga"]);

export const offRun = rosterPart({
  key: "offRun",
  rank: 31,
  label: ["Days off on end", "Dias de folga em sequência"],
  about: "The fewest and the most days off on end.",
  shape: runRule,
  flatten(rule, flat): void {
    flat.offRun = rule;
  },
  contradictions: (rule): Contradictions => runContradictions("offRun", rule),
  check: {
    name: "OFF_RUN",
    about: "The limits on days off on end.",
    gauges,
    reads: "DAYS",
    reach: runReach,
    run: (rule, days, tally) => checkRuns(rule, days, (day) => days.at(day) === null, tally, gauges),
  },
});
