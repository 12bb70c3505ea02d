import type { Sourced } from "../rule-set.js";
import { type Bound, CHECK_RULES, type Check, type CheckKind, type CheckUnit } from "../verdict.js";

/** The rule that is checked, and what is involved. */
export interface Subject {
  rule?: Sourced;
  tasks?: string[];
  places?: [string, string];
}

type Comparison = (kind: CheckKind, actual: number, limit: number, subject: Subject) => Check;

function comparison(unit: CheckUnit, bound: Bound): Comparison {
  const scale = unit === "MINUTES" ? 60 : 1;
  return (kind, actual, limit, { rule, tasks = [], places }) => {
    const margin = bound === "AT_MOST" ? limit - actual : actual - limit;
    return {
      rule: CHECK_RULES[kind],
      kind,
      passed: margin >= 0,
      source: rule?.source ?? null,
      unit,
      bound,
      limit: limit / scale,
      actual: actual / scale,
      margin: margin / scale,
      tasks,
      ...(places && { places }),
    };
  };
}

/** These two take seconds. */
export const atMost = comparison("MINUTES", "AT_MOST");
export const atLeast = comparison("MINUTES", "AT_LEAST");
export const countAtMost = comparison("COUNT", "AT_MOST");

/** Of checks of one kind on many gaps or pieces: all that fail, or else the one that comes nearest to it. */
export function failedOrTightest(checks: Check[]): Check[] {
  const failed = checks.filter((check) => !check.passed);
  if (failed.length > 0 || checks.length === 0) return failed;
  return [checks.reduce((tightest, check) => (check.margin < tightest.margin ? check : tightest))];
}

export function allPass(checks: Check[]): boolean {
  return checks.every((check) => check.passed);
}

/** Of several ways to comply, the one with most room, so that a duty is near a limit only if it really is. */
export function roomiest(ways: Check[][]): Check[] {
  const room = (way: Check[]): number => Math.min(...way.map((check) => check.margin));
  return ways.reduce((best, way) => (room(way) > room(best) ? way : best));
}
