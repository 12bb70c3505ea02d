import type { ExportedSchedule } from "../../../src/formats/export/exported.js";
import { auditSchedule } from "../../../src/rules/audit.js";
import type { Rules } from "../../../src/rules/rule-set.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import type { Timetable } from "../../../src/timetable/timetable.js";

export const RULES: Rules = {
  notChecked: ["Weekly rest"],
  signOn: { signOnMinutes: 10, signOffMinutes: 5 },
  maxSpread: { minutes: 600, source: "Clause 4" },
  split: { minMinutes: 120 },
  guarantee: { minutes: 240 },
};

export function exported(
  timetable: Timetable,
  duties: Record<string, string[]>,
  extra: Partial<ExportedSchedule> = {},
  rules: Rules = RULES,
): ExportedSchedule {
  const rate = { hourlyRate: "30", currency: "BRL" };
  const coded = Object.entries(duties).map(([code, taskCodes]) => ({ code, taskCodes }));
  return {
    name: "Monday",
    ruleSetName: "Agreement",
    format: "TRIP_TABLE",
    timetable,
    audit: auditSchedule(timetable, rules, coded, rate),
    rate,
    createdAt: new Date("2027-01-15T12:00:00Z"),
    ...extra,
  };
}

/** One duty too long, one legal, a task in both and a task in neither. `text` stands wherever a user's words can. */
export function flawedDay(text = "Early") {
  const trip = (code: string, hour: number) => ({
    code,
    block: text,
    route: text,
    from: "A",
    to: "A",
    start: 3600 * hour,
    end: 3600 * hour + 2730,
  });
  const timetable = buildTimetable({
    places: [{ code: "A", name: text }],
    trips: [trip("t1", 0), trip("t2", 12), trip("t3", 14), trip("t4", 24.5)],
  });
  const rules = { ...RULES, notChecked: [text], maxSpread: { minutes: 600, source: text } };
  return exported(
    timetable,
    { [text]: ["t1", "t2"], Late: ["t2", "t3"] },
    { name: text, ruleSetName: text },
    rules,
  );
}
