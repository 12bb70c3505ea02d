import type { ExportedSchedule } from "../../formats/export/exported.js";
import type { FileFormat } from "../../formats/imported.js";
import type { AuditedDuty } from "../../rules/audit-report.js";
import { costsOf } from "../costs.js";
import { rateOf } from "../schedules/audit-in-turns.js";
import { findDutyRows } from "../schedules/duty-row.js";
import { reportOf, totalsOf } from "../schedules/store-schedule.js";
import { loadUnmetCaps, unmetCapText } from "../schedules/unmet-limits.js";
import { unmetCapsOf } from "../sign-off/sign-off.js";
import { required, type Store } from "../store.js";
import { loadTimetable } from "../timetables/load-timetable.js";

/** A stored schedule with the verdicts and pay that it was stored with. */
export async function loadExportedSchedule(store: Store, id: string): Promise<ExportedSchedule> {
  const [rows, explanations] = await Promise.all([
    findDutyRows(store, "scheduleId", [id]),
    store.duty.findMany({
      where: { scheduleId: id },
      select: { timeline: true, payLines: true, checks: true },
      orderBy: { position: "asc" },
    }),
  ]);
  // Read last: a run deletes its schedule on finding a better one, and if it is here now its duties were whole.
  const schedule = await required(
    store.schedule.findUnique({
      where: { id },
      include: {
        scenario: true,
        ruleSet: { select: { name: true, version: true } },
        timetable: { select: { format: true } },
        signOffs: { orderBy: { id: "asc" } },
      },
    }),
    "schedule",
    id,
  );
  const duties = rows.map(
    (row, position) => ({ ...row, ...explanations[position] }) as unknown as AuditedDuty,
  );
  // Once decided on, it reads as it did then, whatever has been renamed or capped since.
  const decided = schedule.signOffs.at(-1);
  const [caps] = decided
    ? [unmetCapsOf(decided)]
    : await loadUnmetCaps(store, [{ scenario: schedule.scenario, schedule }]);
  return {
    id,
    name: decided?.scheduleName ?? schedule.name ?? schedule.scenario.name,
    ruleSetName: `${decided?.ruleSetName ?? schedule.ruleSet.name} (v${schedule.ruleSet.version})`,
    format: schedule.timetable.format as FileFormat | null,
    timetable: await loadTimetable(store, schedule.timetableId),
    audit: { duties, totals: totalsOf(schedule), report: reportOf(schedule) },
    rate: rateOf(schedule),
    costs: costsOf(totalsOf(schedule)),
    signOffs: schedule.signOffs,
    unmetCaps: caps.map(unmetCapText),
    createdAt: schedule.createdAt,
  };
}
