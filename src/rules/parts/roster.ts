import type { Contradictions } from "../define/contradiction.js";
import { part } from "../define/part.js";
import { optional, type Shape } from "../define/shapes.js";
import { ROSTER_PARTS, type RosterRules, rosterRuleUnder } from "../roster/catalogue.js";

const shape: Shape<RosterRules> = {
  kind: "group",
  name: "RosterRules",
  about: "The rules across days, by which duties are made into drivers' weeks.",
  fields: Object.fromEntries(
    ROSTER_PARTS.map((each) => [each.key, optional(each.shape, each.label, each.about)]),
  ),
};

/** It bears on no single duty. `rules/roster/parts` defines what it holds. */
export const roster = part({
  key: "roster",
  section: "rosters",
  label: ["Rules across days", "Regras entre dias"],
  about: "The rules across days, by which duties are made into drivers' weeks.",
  shape,
  contradictions: (rules): Contradictions =>
    ROSTER_PARTS.flatMap((each) => {
      const rule = rosterRuleUnder(rules, each);
      return rule === undefined ? [] : [...(each.contradictions?.(rule, rules) ?? [])];
    }).map(({ path, complaint }) => ({ path: `roster.${path}`, complaint })),
});
