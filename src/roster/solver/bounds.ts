import { SUNDAY } from "../../rules/roster/days.js";
import type { Capacity, FlatRoster } from "../../rules/roster/flat-roster.js";
import type { RosterRuleName } from "../../rules/roster/verdict.js";
import { DAY } from "../../timetable/time-of-day.js";
import type { WeekDuty } from "../week.js";
import type { Group } from "./model.js";

/** A proof that a group needs so many lines: a day's duties, the rest after that day, or a rule's capacity. */
export interface Need {
  lines: number;
  rule: RosterRuleName | null;
  day: number | null;
}

export function totalOf({ days }: Group, read: (duty: WeekDuty) => number): number {
  return days.flat().reduce((sum, duty) => sum + read(duty), 0);
}

/** The most duties of one day that can each be followed by its own duty of the next. `next` is in order of sign-on. */
function mostFollowed(duties: WeekDuty[], next: WeekDuty[], minRest: number): number {
  const ready = duties.map(({ signOff }) => signOff + minRest - DAY).sort((a, b) => a - b);
  let followed = 0;
  for (const { signOn } of next) if (ready[followed] <= signOn) followed++;
  return followed;
}

/** The greatest first. Where several are as great, a day's count comes before a rule. */
export function needsOf(group: Group, flat: FlatRoster): Need[] {
  const { days } = group;
  const amountOf = ({ of }: Capacity): number =>
    of === "duties"
      ? group.size
      : of === "sundays"
        ? days[SUNDAY].length
        : totalOf(group, (duty) => duty[of]);
  return [
    ...days.map(({ length }, day): Need => ({ lines: length, rule: null, day })),
    ...flat.capacities
      .filter(({ perWeek }) => perWeek > 0)
      .map((capacity): Need => {
        const lines = Math.max(0, Math.ceil(amountOf(capacity) / capacity.perWeek - 1e-6));
        return { lines, rule: capacity.rule as RosterRuleName, day: null };
      }),
    ...days.map((duties, day): Need => {
      const next = days[(day + 1) % 7];
      return {
        lines: duties.length + next.length - mostFollowed(duties, next, flat.minRest),
        rule: "MIN_REST",
        day,
      };
    }),
  ].sort((a, b) => b.lines - a.lines);
}

/** Proven: what a group's lines are paid in all, if they number from `least` to `most`. */
export function leastPay(group: Group, flat: FlatRoster, least: number, most: number): number {
  const guarantees = flat.lineTypes.map((type) => type.guaranteeMinutes ?? Infinity);
  const guarantee = Math.min(flat.guaranteeMinutes, ...guarantees);
  const straight = totalOf(group, (duty) => duty.countedMinutes - duty.overtimeMinutes);
  const overtime = flat.overtimePremium > 0 ? Math.max(0, straight - most * flat.overtimeAfterMinutes) : 0;
  return (
    Math.max(
      totalOf(group, (duty) => duty.paidMinutes),
      least * guarantee,
    ) +
    flat.overtimePremium * overtime
  );
}
