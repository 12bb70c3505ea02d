import { stringify } from "csv-stringify/sync";
import { zipSync } from "fflate";
import { InputError, refusal } from "../../timetable/input-error.js";
import { quoted, say, worded } from "../../timetable/phrase.js";
import { type ExportedFile, type ExportedSchedule, fileStem } from "./exported.js";
import { runEvents } from "./tods-events.js";
import { TodsFeed, type TodsRow } from "./tods-feed.js";
import { supplements } from "./tods-supplements.js";

/** A TODS 2.1 package. It is for programs, so ids are written exactly as they are, with no guard against formulas. */
export function writeTods(schedule: ExportedSchedule): ExportedFile {
  refuseWhatTodsCannotHold(schedule);
  const feed = new TodsFeed(schedule);
  const tables: Record<string, TodsRow[]> = {
    "run_events.txt": schedule.audit.duties.flatMap((duty) => runEvents(duty, feed)),
    ...supplements(schedule.timetable, feed),
  };
  const files: Record<string, Uint8Array> = {};
  for (const [name, rows] of Object.entries(tables)) {
    if (rows.length > 0) files[name] = Buffer.from(stringify(rows, { header: true, quoted_match: /[\r\n]/ }));
  }
  if (feed.notes.size > 0)
    files["README.md"] = Buffer.from([...feed.notes].map((note) => `- ${note}\n`).join(""));
  return {
    name: `${fileStem(schedule.name)}-tods.zip`,
    contentType: "application/zip",
    bytes: zipSync(files, { mtime: schedule.createdAt }),
  };
}

function refuseWhatTodsCannotHold({ audit }: ExportedSchedule): void {
  if (audit.duties.length === 0) {
    throw refusal(
      "NO_DUTIES",
      say(
        "The schedule has no duties to write as TODS runs.",
        "A escala não tem jornadas para gravar em TODS.",
      ),
    );
  }
  const faults = audit.duties
    .filter((duty) => duty.brokenRules.includes("OVERLAP"))
    .map(({ code }) => ({
      code: "OVERLAPPING_TASKS" as const,
      ...worded(
        say(
          "Duty {duty} has tasks that overlap, which TODS forbids. Mend it, or export the schedule as a workbook.",
          "A jornada {duty} tem tarefas sobrepostas, o que o TODS proíbe. Corrija-a, ou exporte a escala como planilha.",
          { duty: quoted(code) },
        ),
      ),
    }));
  if (faults.length > 0) throw new InputError(faults.slice(0, 20));
}
