import { differences } from "./diff.js";
import { parseRules } from "./parse-rules.js";
import { isRecord } from "./record.js";
import type { Rules } from "./rule-set.js";

const ADAPTED = "Adapted from: ";

/**
 * Lays `overrides` over `base` as a JSON merge patch (RFC 7386): objects merge, a list replaces the list,
 * and null removes. The result is checked as a whole.
 */
export function overrideRules(base: Rules, overrides: unknown): Rules {
  return parseRules(merged(base, overrides ?? {}));
}

function merged(base: unknown, patch: unknown): unknown {
  if (!isRecord(base) || !isRecord(patch)) return patch;
  const changes = Object.entries(patch)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, merged(Object.hasOwn(base, key) ? base[key] : undefined, value)]);
  const result = { ...base, ...Object.fromEntries(changes) };
  return patch.source === undefined ? { ...result, ...adaptedSource(base, result) } : result;
}

/** A changed figure must not go on citing a statute that says otherwise. */
export function adaptedSource(base: Record<string, unknown>, changed: object): { source?: string } {
  const { source } = base;
  if (typeof source !== "string" || source.startsWith(ADAPTED) || differences(base, changed).length === 0)
    return {};
  return { source: `${ADAPTED}${source}`.slice(0, 500) };
}
