import { adaptedSource, overrideRules } from "../../rules/override.js";
import { isRecord } from "../../rules/record.js";
import type { Rules } from "../../rules/rule-set.js";
import { InputError } from "../../timetable/input-error.js";

const PATH = /^[a-zA-Z]+(\.([a-zA-Z]+|\d{1,3})){1,7}$/;

/** The rules with one number changed. `path` is like maxSpread.minutes or overtime.tiers.0.multiplier. */
export function varyRules(rules: Rules, path: string, value: number): Rules {
  if (!PATH.test(path)) throw unknownParameter(path, "");
  try {
    return overrideRules(rules, changeAt(withOwnRule(rules, path), path.split("."), value, false, path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const unknown = error.faults.find((fault) => fault.code === "UNKNOWN_RULE");
    throw unknown ? unknownParameter(path, ` ${unknown.message}`) : error;
  }
}

/** A duty type's own rule takes the place of the rule set's, so a new one starts as a copy of that. */
function withOwnRule(rules: Rules, path: string): Rules {
  const [list, index, field, key] = path.split(".");
  const type = list === "dutyTypes" && field === "rules" ? rules.dutyTypes?.[Number(index)] : undefined;
  if (!type || !Object.hasOwn(rules, key)) return rules;
  const own = { [key]: rules[key as keyof Rules], ...type.rules };
  return { ...rules, dutyTypes: rules.dutyTypes?.with(Number(index), { ...type, rules: own }) };
}

/** A merge patch replaces a list whole, so from the first list down (`whole`) it carries the old values too. */
function changeAt(node: unknown, keys: string[], value: number, whole: boolean, path: string): unknown {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  if (/^\d/.test(key)) {
    if (!Array.isArray(node) || Number(key) >= node.length) {
      throw unknownParameter(path, ` The rule set has no list entry ${key} there; entries count from 0.`);
    }
    return node.with(Number(key), changeAt(node[Number(key)], rest, value, true, path));
  }
  const fields = isRecord(node) ? node : {};
  const inner = Object.hasOwn(fields, key) ? fields[key] : undefined;
  const change = { [key]: changeAt(inner, rest, value, whole, path) };
  return whole ? { ...fields, ...change, ...adaptedSource(fields, { ...fields, ...change }) } : change;
}

function unknownParameter(path: string, detail: string): InputError {
  return new InputError({
    code: "UNKNOWN_PARAMETER",
    message: `"${path.slice(0, 100)}" is neither maxDuties nor the path of a number in the rules, such as maxSpread.minutes.${detail}`,
    field: ["parameter"],
  });
}
