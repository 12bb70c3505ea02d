import { isRecord } from "./record.js";
import type { Rules } from "./rule-set.js";

export type RuleValue = number | string | boolean;

/** One value that differs. Null on a side that does not have it. */
export interface RuleChange {
  path: string[];
  before: RuleValue | null;
  after: RuleValue | null;
}

/** No value in a rule set lies deeper. */
const MAX_DEPTH = 8;

/** In order of path, whatever order the two were stored in. */
export function diffRules(before: Rules, after: Rules): RuleChange[] {
  const byPath = new Intl.Collator("en", { numeric: true });
  return differences(before, after).sort((a, b) => byPath.compare(a.path.join(" "), b.path.join(" ")));
}

export function differences(before: unknown, after: unknown, path: string[] = []): RuleChange[] {
  const [left, right] = [fieldsOf(before), fieldsOf(after)];
  const keys = new Set([...left.keys(), ...right.keys()]);
  if (keys.size > 0 && path.length < MAX_DEPTH) {
    return [...keys].flatMap((key) => differences(left.get(key), right.get(key), [...path, key]));
  }
  const change = { path, before: leafOf(before), after: leafOf(after) };
  return change.before === change.after ? [] : [change];
}

function fieldsOf(value: unknown): Map<string, unknown> {
  return new Map(isRecord(value) || Array.isArray(value) ? Object.entries(value) : []);
}

/** A part with no fields, such as `singleDepot: {}`, is a rule all the same: it reads as true. */
function leafOf(value: unknown): RuleValue | null {
  if (value === undefined || Array.isArray(value)) return null;
  return isRecord(value) ? true : (value as RuleValue | null);
}
