import type { Check } from "../../rules/verdict.js";
import { groupBy } from "../../timetable/collections.js";

/** Far below a second, and far above the noise in a sum of minutes. */
export const TOLERANCE = 1e-6;

/** Under each rule, the worst breach is held against the worst before, the next against the next, and so on. */
export function worsened(before: Check[], after: Check[]): Check[] {
  const breaches = (checks: Check[]): Map<string, Check[]> =>
    groupBy(
      checks.filter((check) => !check.passed).sort((a, b) => a.margin - b.margin),
      (check) => `${check.rule} ${check.unit}`,
    );
  const had = breaches(before);
  const worse = [...breaches(after)].flatMap(([rule, checks]) =>
    checks.filter((check, rank) => check.margin < (had.get(rule)?.[rank]?.margin ?? Infinity) - TOLERANCE),
  );
  return after.filter((check) => worse.includes(check));
}
