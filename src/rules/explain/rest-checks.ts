import type { Check } from "../verdict.js";
import { allPass, atLeast, atMost, countAtMost, roomiest } from "./check.js";
import { codesAround, type Gap, type Reading, sum } from "./reading.js";

/** A duty that lacks the break is told of its nearest miss: one gap's fault, or a spread just too long. */
export function mealBreakChecks({ day, duty, gaps }: Reading): Check[] {
  const { flat } = day;
  const rule = day.rules.mealBreak;
  if (rule?.requiredOverSpreadMinutes === undefined) return [];
  const asMealBreak = (gap: Gap): Check[] => {
    const subject = { rule, tasks: codesAround(gap) };
    return [
      atLeast("MEAL_BREAK_MIN", gap.free, flat.mealMin, subject),
      atMost("MEAL_BREAK_MAX", gap.free, flat.mealMax, subject),
      atMost("MEAL_BREAK_BEFORE", gap.before.end - duty.signOn, flat.mealMaxBefore, subject),
      atMost("MEAL_BREAK_AFTER", duty.signOff - gap.before.end - gap.free, flat.mealMaxAfter, subject),
    ].filter((check) => Number.isFinite(check.limit));
  };
  const taken = gaps.find((gap) => gap.isMeal);
  const candidates = taken ? [taken] : gaps.filter((gap) => gap.free > 0);
  const notNeeded = atMost("MEAL_BREAK_NEEDED", duty.signOff - duty.signOn, flat.mealOverSpread, { rule });
  return roomiest([...candidates.map(asMealBreak), [notNeeded]]);
}

export function restChecks({ day, duty, gaps }: Reading): Check[] {
  const { rests } = day.rules;
  const taken = gaps.filter((gap) => gap.isRest);
  const longest = taken.toSorted((a, b) => b.free - a.free).slice(0, 1);
  const length = (some: Gap[]): number => sum(some.map((gap) => gap.free));
  const codes = (some: Gap[]): string[] => [...new Set(some.flatMap(codesAround))];

  return day.flat.requirements.flatMap((due, index) => {
    const rule = { source: rests?.requirements?.[index].source ?? rests?.source };
    const checks: Check[] = [];
    if (due.longest > 0)
      checks.push(atLeast("REST_LONGEST", length(longest), due.longest, { rule, tasks: codes(longest) }));
    if (due.total > 0)
      checks.push(atLeast("REST_TOTAL", length(taken), due.total, { rule, tasks: codes(taken) }));
    if (Number.isFinite(due.firstWithin)) {
      const first = taken.at(0);
      if (first) {
        const splitsBefore = gaps.filter((gap) => gap.isSplit && gap.position < first.position);
        const after = first.before.end - duty.signOn - length(splitsBefore);
        checks.push(atMost("REST_FIRST", after, due.firstWithin, { rule, tasks: codesAround(first) }));
      } else if (checks.length === 0) checks.push(countAtMost("REST_NONE", 1, 0, { rule }));
    }
    const notDue = atMost("REST_NOT_DUE", duty.work, due.fromWork - 1, { rule });
    if (!notDue.passed) return checks;
    return allPass(checks) ? roomiest([[notDue], checks]) : [notDue];
  });
}
