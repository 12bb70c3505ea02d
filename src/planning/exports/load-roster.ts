import { TodsFeed } from "../../formats/export/tods-feed.js";
import type { ExportedRoster } from "../../formats/roster/export-roster.js";
import { WEEKDAYS } from "../../weekdays.js";
import { findRoster, findRosterScenario } from "../rosters/current-roster.js";
import { type DatesRequest, rosterOnDates } from "../rosters/dates.js";
import { daysOfWeeks, loadWorkOf } from "../rosters/load-week.js";
import { loadAudit } from "../rosters/store-roster.js";
import { findRuleSet } from "../rule-sets.js";
import type { Store } from "../store.js";
import { loadExportedSchedule } from "./load-export.js";

/** Each weekday's `service_id` in its schedule's own TODS package. Absent where those do not tell the days apart. */
async function serviceIdsOf(store: Store, weekId: string): Promise<string[] | undefined> {
  const days = await daysOfWeeks(store, [weekId]);
  const ids = new Map<string | null | undefined, string>();
  for (const scheduleId of new Set(days.map((day) => day.scheduleId as string))) {
    ids.set(scheduleId, new TodsFeed(await loadExportedSchedule(store, scheduleId)).serviceId);
  }
  if (ids.size === 0 || new Set(ids.values()).size < ids.size) return undefined;
  return WEEKDAYS.map((_, weekday) => ids.get(days.find((day) => day.weekday === weekday)?.scheduleId) ?? "");
}

/** A stored roster with the verdicts and pay that it was stored with. */
export async function loadExportedRoster(
  store: Store,
  id: string,
  { dates, withServices }: { dates?: DatesRequest; withServices: boolean },
): Promise<ExportedRoster> {
  const roster = await findRoster(store, id, ["id"]);
  const scenario = await findRosterScenario(store, roster.scenarioId);
  const ruleSet = await findRuleSet(store, scenario.ruleSetId);
  const signOffs = await store.signOff.findMany({ where: { rosterId: id }, orderBy: { id: "asc" } });
  // Once decided on, it reads as it did then, whatever has been renamed since.
  const decided = signOffs.at(-1);
  const exported = {
    name: decided?.scheduleName ?? roster.name ?? scenario.name,
    ruleSetName: `${decided?.ruleSetName ?? ruleSet.name} (v${ruleSet.version})`,
    week: await loadWorkOf(store, scenario),
    audit: await loadAudit(store, roster, scenario),
    unrolled: dates && (await rosterOnDates(store, id, dates)),
    serviceIds: withServices ? await serviceIdsOf(store, scenario.weekId) : undefined,
    signOffs,
    createdAt: roster.createdAt,
  };
  // A run deletes its roster on finding a better one. If it is still here, its lines were whole.
  await findRoster(store, id, ["id"]);
  return exported;
}
