import type { RosterScenario, WeekDay } from "../../db/generated/client.js";
import { type ScheduledDuty, type Week, weekOfDepot, weekOfSchedules } from "../../roster/week.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { WEEKDAYS } from "../../weekdays.js";
import { required, type Store } from "../store.js";

const WEEKS_KEPT = 20;
/** By the week's id and those of its schedules, none of which can come to mean other duties. */
const kept = new Map<string, Week>();

const UNFINISHED = { status: { in: ACTIVE_STATUSES } };

/** As a run ends: the weeks that waited for it take its scenario's schedule. */
export async function settleDaysOf(store: Store, scenarioId: string): Promise<void> {
  await store.$executeRaw`
    update week_days set "scheduleId" = s."scheduleId" from scenarios s
    where s.id = ${scenarioId} and "scenarioId" = s.id and week_days."scheduleId" is null`;
}

/** A day whose run failed takes whatever schedule its scenario has, now or later. */
export async function daysOfWeeks(store: Store, weekIds: string[]): Promise<WeekDay[]> {
  const read = (): Promise<WeekDay[]> =>
    store.weekDay.findMany({ where: { weekId: { in: weekIds } }, orderBy: { weekday: "asc" } });
  const days = await read();
  const waiting = days.filter((day) => day.scheduleId === null).map((day) => day.scenarioId);
  if (waiting.length === 0) return days;
  const settled = await store.scenario.findMany({
    where: { id: { in: waiting }, scheduleId: { not: null }, runs: { none: UNFINISHED } },
    select: { id: true },
  });
  for (const { id } of settled) await settleDaysOf(store, id);
  return settled.length === 0 ? days : read();
}

export async function isBeingSolved(store: Store, weekId: string): Promise<boolean> {
  const where = { weekId, scheduleId: null, scenario: { runs: { some: UNFINISHED } } };
  return (await store.weekDay.count({ where })) > 0;
}

function scheduledDuties(store: Store, scheduleId: string): Promise<ScheduledDuty[]> {
  return store.duty.findMany({
    where: { scheduleId },
    omit: { timeline: true, checks: true, margins: true, taskCodes: true },
    orderBy: { position: "asc" },
  }) as Promise<unknown> as Promise<ScheduledDuty[]>;
}

async function readDuties(store: Store, weekId: string, days: WeekDay[]): Promise<Week> {
  if (days.length === 0) {
    const table = await required(store.dutyTable.findUnique({ where: { weekId } }), "week", weekId, [
      "weekId",
    ]);
    return table.duties as unknown as Week;
  }
  const duties = new Map<string | null | undefined, ScheduledDuty[]>();
  for (const id of new Set(days.map((day) => day.scheduleId as string))) {
    duties.set(id, await scheduledDuties(store, id));
  }
  return weekOfSchedules(
    WEEKDAYS.map((_, weekday) => duties.get(days.find((day) => day.weekday === weekday)?.scheduleId) ?? []),
  );
}

/** Null while one of its days has no schedule. Callers share the result, and must not change it. */
export async function weekIfReady(store: Store, weekId: string, days: WeekDay[]): Promise<Week | null> {
  if (days.some((day) => day.scheduleId === null)) return null;
  const key = [weekId, ...days.map((day) => day.scheduleId)].join();
  const week = kept.get(key) ?? (await readDuties(store, weekId, days));
  kept.delete(key);
  kept.set(key, week);
  if (kept.size > WEEKS_KEPT) kept.delete(kept.keys().next().value as string);
  return week;
}

async function loadWeek(store: Store, weekId: string): Promise<Week> {
  const days = await daysOfWeeks(store, [weekId]);
  const week = await weekIfReady(store, weekId, days);
  if (week) return week;
  const id = days.find((day) => day.scheduleId === null)?.scenarioId;
  const { name } = await store.scenario.findUniqueOrThrow({ where: { id } });
  const message = `The week needs a schedule of the scenario ${quoted(name)}, which has none yet. Wait for its run, or start one.`;
  throw new InputError({ code: "NO_SCHEDULE", message });
}

/** The duties that a roster scenario is to cover. */
export async function loadWorkOf(
  store: Store,
  { weekId, depot }: Pick<RosterScenario, "weekId" | "depot">,
): Promise<Week> {
  const week = await loadWeek(store, weekId);
  return depot === null ? week : weekOfDepot(week, depot);
}
