import { type Contradictions, repeats } from "../../define/contradiction.js";
import { list, name, needed, sourced } from "../../define/shapes.js";
import { rosterPart } from "../define.js";
import { checkRuns, RUN_FIELDS, runContradictions, runGauges, runReach } from "../runs.js";

const gauges = runGauges(({ subject }) => [`Days of type "${subject}"`, `Dias do tipo "${subject}"`]);

export const typeRuns = rosterPart({
  key: "typeRuns",
  rank: 32,
  label: ["Days of one type on end", "Dias do mesmo tipo em sequência"],
  about: "The fewest and the most days on end with one type of duty.",
  shape: list(
    sourced("TypeRunRule", "Limits on days on end with one type of duty.", {
      type: needed(name, ["Type", "Tipo"], "The type of duty."),
      ...RUN_FIELDS,
    }),
    32,
  ),
  flatten(rules, flat): void {
    for (const rule of rules) flat.typeRuns.set(rule.type, rule);
  },
  contradictions: (rules): Contradictions => [
    ...repeats(
      rules.map(({ type }) => type),
      (index) => `typeRuns.${index}.type`,
    ),
    ...rules.flatMap((rule, index) => runContradictions(`typeRuns.${index}`, rule)),
  ],
  check: {
    name: "TYPE_RUN",
    about: "The limits on days on end with one type of duty.",
    gauges,
    reads: "TYPES",
    reach: (rules) => Math.max(0, ...rules.map(runReach)),
    run(rules, days, tally): void {
      for (const rule of rules) {
        const { type, source } = rule;
        checkRuns(rule, days, (day) => days.typeAt(day) === type, tally, gauges, { subject: type, source });
      }
    },
  },
});
