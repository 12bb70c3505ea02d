import type { Contradictions } from "../../define/contradiction.js";
import { rosterPart } from "../define.js";
import { checkRuns, runContradictions, runGauges, runReach, runRule } from "../runs.js";

const gauges = runGauges(() => ["Days of work", "Dias de trabalho"]);

export const workRun = rosterPart({
  key: "workRun",
  rank: 30,
  label: ["Days of work on end", "Dias de trabalho em sequência"],
  about: "The fewest and the most days of work on end.",
  shape: runRule,
  flatten(rule, flat): void {
    flat.workRun = rule;
    const { maxDays } = rule;
    if (maxDays)
      flat.capacities.push({ rule: "WORK_RUN", of: "duties", perWeek: (7 * maxDays) / (maxDays + 1) });
  },
  contradictions: (rule): Contradictions => runContradictions("workRun", rule),
  check: {
    name: "WORK_RUN",
    about: "The limits on days of work on end.",
    gauges,
    reads: "DAYS",
    reach: runReach,
    run: (rule, days, tally) => checkRuns(rule, days, (day) => days.at(day) !== null, tally, gauges),
  },
});
