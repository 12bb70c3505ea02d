import type { RuleSet } from "../../db/generated/client.js";
import { PARTS } from "../../rules/catalogue.js";
import { diffRules, type RuleChange } from "../../rules/diff.js";
import type { Rules } from "../../rules/rule-set.js";
import { firstFew, type Phrase, say } from "../../timetable/phrase.js";
import { rulesOf } from "../schedules/store-schedule.js";

/** Preferences, rules across days, notes and sources change neither what a duty is paid nor whether it is legal. */
function inEffect(ruleSet: RuleSet): Rules {
  const rules = Object.entries(rulesOf(ruleSet)).filter(
    ([name]) => name !== "preferences" && name !== "roster" && PARTS.some(({ key }) => key === name),
  );
  return withoutSources(Object.fromEntries(rules));
}

function acrossDays(ruleSet: RuleSet): Rules {
  const { preferences: _, ...roster } = rulesOf(ruleSet).roster ?? {};
  return withoutSources({ roster });
}

function withoutSources(rules: object): Rules {
  return JSON.parse(JSON.stringify(rules), (key, value) => (key === "source" ? undefined : value));
}

/** The rule sets that a roster rests on: its own, and by weekday those that paid its duties. */
export interface RosterRuleSets {
  own: RuleSet;
  days: Map<number, RuleSet>;
}

export function rosterRuleDifferences(baseline: RosterRuleSets, candidate: RosterRuleSets): RuleChange[] {
  const ofDays = [...baseline.days].flatMap(([weekday, ruleSet]) =>
    ruleDifferences(ruleSet, candidate.days.get(weekday) ?? ruleSet),
  );
  const all = [...diffRules(acrossDays(baseline.own), acrossDays(candidate.own)), ...ofDays];
  return [...new Map(all.map((change) => [JSON.stringify(change), change])).values()];
}

export function ruleDifferences(baseline: RuleSet, candidate: RuleSet): RuleChange[] {
  return baseline.id === candidate.id ? [] : diffRules(inEffect(baseline), inEffect(candidate));
}

export function describeRuleChanges(changes: RuleChange[]): Phrase {
  const shown = (value: RuleChange["before"]): Phrase | string =>
    value === null ? say("none", "nenhum") : JSON.stringify(value);
  const each = changes.map(({ path, before, after }) =>
    say("{path} is {before} against {after}", "{path} é {before} contra {after}", {
      path: path.join("."),
      before: shown(before),
      after: shown(after),
    }),
  );
  return firstFew(each, 10, "; ");
}
