import type { Sourced } from "../define/shapes.js";
import { withoutRoundingError } from "../fast/measures.js";
import type { Till } from "../money.js";
import { type AppliedCheck, checksUnder, flatRosterOf, LINE_PAY, type RosterRules } from "./catalogue.js";
import { type Days, SUNDAY, type WeekDuty } from "./days.js";
import { lineTypeIndex } from "./line-type.js";
import { marginOf, type Tally } from "./tally.js";
import type { LineCheck, LinePay, LineVerdict } from "./verdict.js";

/** What the mean line holds, which the preferences for fairness measure each line against. */
export interface MeanLine {
  paidMinutes: number;
  nightMinutes: number;
  weekendDays: number;
}

/** `weekdays` are the duties of each day of the week. */
export function meanLineOf(weekdays: WeekDuty[][], lineCount: number): MeanLine {
  const duties = weekdays.flat();
  const lines = Math.max(1, lineCount);
  return {
    paidMinutes: duties.reduce((sum, duty) => sum + duty.paidMinutes, 0) / lines,
    nightMinutes: duties.reduce((sum, duty) => sum + duty.nightMinutes, 0) / lines,
    weekendDays: (weekdays[SUNDAY - 1].length + weekdays[SUNDAY].length) / lines,
  };
}

/** Every comparison that `report` makes under one rule. */
export function checksMade({ check, rule }: AppliedCheck, report: (tally: Tally) => void): LineCheck[] {
  const checks: LineCheck[] = [];
  report({
    add(gauge, actual, limit, firstDay, lastDay, about): void {
      const { kind, unit, bound } = gauge;
      const scale = unit === "MINUTES" ? 60 : 1;
      const margin = marginOf(gauge, actual, limit);
      checks.push({
        rule: check.name,
        kind,
        passed: margin >= 0,
        source: about?.source ?? (rule as Sourced).source ?? null,
        unit,
        bound,
        limit: limit / scale,
        actual: withoutRoundingError(actual) / scale,
        margin: margin / scale,
        firstDay,
        lastDay,
        ...(about?.subject !== undefined && { subject: about.subject }),
      });
    },
  });
  return checks;
}

function failedOrTightestOfEachKind(checks: LineCheck[]): LineCheck[] {
  return [...new Set(checks.map(({ kind }) => kind))].flatMap((kind) => {
    const alike = checks.filter((check) => check.kind === kind);
    const failed = alike.filter(({ passed }) => !passed);
    return failed.length > 0 ? failed : alike.reduce((a, b) => (b.margin < a.margin ? b : a));
  });
}

/** Returns a function that judges and pays the week from `days.monday`, however illegal. */
export function lineExplainer(
  rules: RosterRules,
  mean: MeanLine,
  till: Till | null,
): (days: Days) => LineVerdict {
  const applied = checksUnder(rules);
  const flat = flatRosterOf(rules);
  return (days) => {
    const week = Array.from({ length: 7 }, (_, day) => days.at(day));
    const duties = week.filter((duty) => duty !== null);
    const total = (read: (duty: WeekDuty) => number): number =>
      duties.reduce((sum, duty) => sum + read(duty), 0);
    const checks = applied.flatMap((each) =>
      failedOrTightestOfEachKind(checksMade(each, (tally) => each.check.run(each.rule, days, tally, rules))),
    );
    const margins = checks.filter(({ unit }) => unit === "MINUTES").map(({ margin }) => margin);
    const brokenRules = [...new Set(checks.filter(({ passed }) => !passed).map(({ rule }) => rule))];

    const workMinutes = total((duty) => duty.workMinutes);
    const dailyPaidMinutes = total((duty) => duty.paidMinutes);
    const type = flat.lineTypes[lineTypeIndex(flat.lineTypes, duties.length, workMinutes)] ?? null;
    const straightMinutes = total((duty) => duty.countedMinutes - duty.overtimeMinutes);
    const unpriced = LINE_PAY.flatMap(({ kind, line }): LinePay[] => {
      const { tier: _, ...earned } =
        line({ paidMinutes: dailyPaidMinutes, straightMinutes, type }, rules) ?? {};
      return "minutes" in earned && earned.minutes > 0 ? [{ kind, ...earned }] : [];
    });
    const payLines = till?.priced(unpriced) ?? unpriced;
    const minutesOf = (kind: LinePay["kind"]): number =>
      payLines.find((line) => line.kind === kind)?.minutes ?? 0;
    const paidMinutes = payLines.reduce((sum, line) => sum + line.paidMinutes, 0);

    const nightMinutes = total((duty) => duty.nightMinutes);
    const weekendDays = 2 - days.daysOff(SUNDAY - 1, 2);
    const loneDaysOff = week.filter((duty, day) => !duty && days.at(day - 1) && days.at(day + 1)).length;
    const startChangeMinutes = week.reduce((sum, duty, day) => {
      const next = days.at(day + 1);
      return duty && next ? sum + Math.abs(next.signOn - duty.signOn) / 60 : sum;
    }, 0);
    const preferenceCost =
      flat.loneDayCost * loneDaysOff +
      flat.startChangeWeight * startChangeMinutes +
      flat.fairPayWeight * Math.abs(dailyPaidMinutes - mean.paidMinutes) +
      flat.fairNightWeight * Math.abs(nightMinutes - mean.nightMinutes) +
      flat.fairWeekendCost * Math.abs(weekendDays - mean.weekendDays);

    return {
      legal: brokenRules.length === 0,
      brokenRules,
      marginMinutes: margins.length > 0 ? Math.min(...margins) : null,
      type: type?.name ?? null,
      depot: duties[0]?.depot ?? null,
      restMinutes: week.map((duty, day) => (duty ? restAfter(days, day) : null)),
      dutyCount: duties.length,
      workMinutes,
      drivingMinutes: total((duty) => duty.drivingMinutes),
      nightMinutes,
      weekendDays,
      loneDaysOff,
      startChangeMinutes,
      dailyPaidMinutes,
      dailyOvertimeMinutes: total((duty) => duty.overtimeMinutes),
      weeklyOvertimeMinutes: minutesOf("WEEKLY_OVERTIME"),
      guaranteeMinutes: minutesOf("WEEKLY_GUARANTEE"),
      paidMinutes,
      cost: paidMinutes + preferenceCost,
      money: till?.total(payLines) ?? null,
      payLines,
      checks,
    };
  };
}

/** The days repeat, so the duty itself comes round again if no other does. */
function restAfter(days: Days, day: number): number {
  let next = day + 1;
  while (!days.at(next)) next++;
  return days.restBetween(day, next) / 60;
}
