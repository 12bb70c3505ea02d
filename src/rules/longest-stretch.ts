import type { DutyVerdict, EventKind } from "./verdict.js";

export const BREAK_KINDS: EventKind[] = ["PAID_BREAK", "UNPAID_BREAK", "SPLIT"];

/** The longest time between sign-on, the timeline's breaks and sign-off. `selectDuties` works out the same in SQL. */
export function longestStretchMinutes(duty: Pick<DutyVerdict, "signOn" | "signOff" | "timeline">): number {
  const breaks = duty.timeline
    .filter(({ kind }) => BREAK_KINDS.includes(kind))
    .sort((a, b) => a.start - b.start);
  const ends = [...breaks.map(({ start }) => start), duty.signOff];
  return Math.max(...ends.map((end, index) => end - (breaks[index - 1]?.end ?? duty.signOn))) / 60;
}
