import type { RuleSet } from "../db/generated/client.js";
import { diffRules, type RuleChange } from "../rules/diff.js";
import { overrideRules } from "../rules/override.js";
import { presetNamed } from "../rules/presets/index.js";
import type { Rules } from "../rules/rule-set.js";
import { InputError } from "../timetable/input-error.js";
import { deleteUnlessUsed } from "./deletion.js";
import { checkedName } from "./names.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "./paging.js";
import { rulesOf } from "./schedules/store-schedule.js";
import { asJson, required, type Store } from "./store.js";

export interface NewRuleSet {
  name: string;
  preset?: string | null;
  /** The rule set that this one is a new version of. */
  basedOnId?: string | null;
  /** Laid over the preset or the earlier version: see `overrideRules`. */
  rules?: unknown;
  createdBy: string;
}

export function findRuleSet(store: Store, id: string, field?: string[]): Promise<RuleSet> {
  return required(store.ruleSet.findUnique({ where: { id } }), "rule set", id, field);
}

export function listRuleSets(store: Store, request: PageRequest & NameFilter): Promise<Page<RuleSet>> {
  return pageOfTable(store.ruleSet, whereNamed(request), request);
}

/** `overrideRules`, for overrides that came in a field called `rules`. */
export function withOverrides(base: Rules, rules: unknown): Rules {
  try {
    return overrideRules(base, rules);
  } catch (error) {
    throw error instanceof InputError ? error.under("rules") : error;
  }
}

export async function createRuleSet(store: Store, input: NewRuleSet): Promise<RuleSet> {
  const { preset = null, basedOnId = null } = input;
  const name = checkedName(input.name);
  if (preset !== null && basedOnId !== null) {
    const message = "A rule set starts from a preset or from an earlier version, not both.";
    throw new InputError({ code: "CONFLICTING_INPUT", message, field: ["basedOnId"] });
  }
  const parent = basedOnId === null ? null : await findRuleSet(store, basedOnId, ["basedOnId"]);
  const base = parent ? rulesOf(parent) : preset === null ? {} : presetNamed(preset);
  return store.ruleSet.create({
    data: {
      name,
      version: (parent?.version ?? 0) + 1,
      parentId: basedOnId,
      preset: parent ? parent.preset : preset,
      rules: asJson(withOverrides(base, input.rules)),
      createdBy: input.createdBy,
    },
  });
}

export async function deleteRuleSet(store: Store, id: string): Promise<string> {
  const { name } = await findRuleSet(store, id);
  const uses = {
    scenarios: await store.scenario.count({ where: { ruleSetId: id } }),
    schedules: await store.schedule.count({ where: { ruleSetId: id } }),
    "roster scenarios": await store.rosterScenario.count({ where: { ruleSetId: id } }),
    "later versions": await store.ruleSet.count({ where: { parentId: id } }),
  };
  await deleteUnlessUsed(`The rule set "${name}"`, uses, () => store.ruleSet.deleteMany({ where: { id } }));
  return id;
}

export async function diffRuleSets(store: Store, beforeId: string, afterId: string): Promise<RuleChange[]> {
  const before = await findRuleSet(store, beforeId, ["beforeId"]);
  const after = await findRuleSet(store, afterId, ["afterId"]);
  return diffRules(rulesOf(before), rulesOf(after));
}
