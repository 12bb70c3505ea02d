import { auditRoster } from "../../src/roster/audit-roster.js";
import type { Roster, Week, WeekDuty } from "../../src/roster/week.js";
import { parseRules } from "../../src/rules/parse-rules.js";
import type { RosterRules } from "../../src/rules/roster/catalogue.js";

export const HOUR = 3600;
export const SECOND = 1 / 3600;
export type Shift = Omit<WeekDuty, "code"> | null;

/** From and to in hours. All of it is work, driving and pay, unless `changes` say otherwise. */
export function shift(from: number, to: number, changes: Partial<WeekDuty> = {}): Omit<WeekDuty, "code"> {
  const [signOn, signOff] = [Math.round(from * HOUR), Math.round(to * HOUR)];
  const minutes = (signOff - signOn) / 60;
  return {
    signOn,
    signOff,
    depot: null,
    type: null,
    workMinutes: minutes,
    countedMinutes: minutes,
    drivingMinutes: minutes,
    nightMinutes: 0,
    overtimeMinutes: 0,
    paidMinutes: minutes,
    ...changes,
  };
}

/** A letter is a duty of that type from 8 to 16, and a dash a day off. Spaces part the weeks. */
export function pattern(text: string): Shift[] {
  return [...text.replaceAll(" ", "")].map((type) => (type === "-" ? null : shift(8, 16, { type })));
}

/** One driver's days from a Monday, as a rotation: one line if they fit in a week. Missing days are off. */
export function written(days: Shift[]): { week: Week; roster: Roster } {
  const week: Week = { days: [[], [], [], [], [], [], []] };
  const lines = Array.from({ length: Math.ceil(days.length / 7) }, (_, line) => ({
    code: String(line + 1),
    days: week.days.map((duties, day) => {
      const each = days[7 * line + day];
      if (each) duties.push({ ...each, code: `D${line + 1}` });
      return each ? `D${line + 1}` : null;
    }),
  }));
  return { week, roster: { rotating: lines.length > 1, lines } };
}

export function audited(rules: RosterRules, days: Shift[], terms = {}) {
  const { week, roster } = written(days);
  return auditRoster(week, parseRules({ roster: rules }), roster, terms);
}
