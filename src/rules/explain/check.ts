import type { Earning, Finding } from "../define/part.js";
import type { Sourced } from "../define/shapes.js";
import { withoutRoundingError } from "../fast/measures.js";
import type { Bound, CheckUnit } from "../verdict.js";

/** The rule that is checked, and what is involved. */
export interface Subject {
  rule?: Sourced;
  tasks?: string[];
  places?: [string, string];
  /** Seconds that the short night hour adds to the figure. */
  lengthening?: number;
}

type Comparison = (kind: string, actual: number, limit: number, subject: Subject) => Finding;

/** Comparisons of minutes take seconds. */
export function compare(unit: CheckUnit, bound: Bound): Comparison {
  const scale = unit === "MINUTES" ? 60 : 1;
  return (kind, figure, limit, { rule, tasks = [], places, lengthening = 0 }) => {
    const actual = withoutRoundingError(figure + lengthening);
    const margin = bound === "AT_MOST" ? limit - actual : actual - limit;
    return {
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
      ...(lengthening > 0 && { lengthening: lengthening / 60 }),
    };
  };
}

export const atMost = compare("MINUTES", "AT_MOST");
export const atLeast = compare("MINUTES", "AT_LEAST");
export const countAtMost = compare("COUNT", "AT_MOST");

/** Of checks of one kind on many gaps or pieces: all that fail, or else the one that comes nearest to it. */
export function failedOrTightest(checks: Finding[]): Finding[] {
  const failed = checks.filter((check) => !check.passed);
  if (failed.length > 0 || checks.length === 0) return failed;
  return [checks.reduce((tightest, check) => (check.margin < tightest.margin ? check : tightest))];
}

export function allPass(checks: Finding[]): boolean {
  return checks.every((check) => check.passed);
}

/** Of several ways to comply, the one with most room, so that a duty is near a limit only if it really is. */
export function roomiest(ways: Finding[][]): Finding[] {
  const room = (way: Finding[]): number => Math.min(...way.map((check) => check.margin));
  return ways.reduce((best, way) => (room(way) > room(best) ? way : best));
}

/** Where the rule may not be due, its checks are shown only if they pass with more room than that. */
export function unlessNotDue(notDue: Finding, checks: Finding[]): Finding[] {
  if (!notDue.passed) return checks;
  return allPass(checks) ? roomiest([[notDue], checks]) : [notDue];
}

/** `factor` times so many seconds. Money is left for a Till to fill in. */
export function earning(seconds: number, factor: number, rule?: Sourced): Earning {
  const quantity = withoutRoundingError(Math.max(0, seconds));
  return {
    tier: null,
    minutes: quantity / 60,
    factor,
    paidMinutes: withoutRoundingError(quantity * factor) / 60,
    money: null,
    source: rule?.source ?? null,
  };
}
