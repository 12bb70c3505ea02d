import type { Schedule } from "../../db/generated/client.js";
import { quoted, say, type Worded, worded } from "../../timetable/phrase.js";
import { totalsOf } from "../schedules/store-schedule.js";

/** A roster can be legal and complete although its duties are not. `schedules` has an entry for each weekday. */
export function flawedDays(
  weekName: string,
  schedules: (Pick<Schedule, "totals"> | null)[],
): (Worded & { code: "FLAWED_DAYS" })[] {
  const totals = schedules.flatMap((schedule) => (schedule ? totalsOf(schedule) : []));
  const violations = totals.reduce((sum, day) => sum + day.violationCount, 0);
  const tasks = totals.reduce((sum, day) => sum + day.uncoveredTaskCount, 0);
  if (violations + tasks === 0) return [];
  const text = say(
    "Over its seven days, the schedules of the week {name} have {violations|# violation|# violations} and {tasks|# uncovered task|# uncovered tasks}. A roster mends neither.",
    "Nos sete dias, as escalas da semana {name} têm {violations|# infração|# infrações} e {tasks|# tarefa descoberta|# tarefas descobertas}. A escala semanal não corrige isso.",
    { name: quoted(weekName), violations, tasks },
  );
  return [{ code: "FLAWED_DAYS", ...worded(text) }];
}
