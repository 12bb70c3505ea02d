import type { Leg, Task, Timetable } from "../../timetable/timetable.js";
import { notFound, type Store } from "../store.js";

/** The most tasks that the cached timetables hold together. */
const CACHED_TASKS = 150_000;

/** Least recently used first. A timetable never changes and its id is never reused, so nothing goes stale. */
const cache = new Map<string, Timetable>();

export function cacheTimetable(id: string, timetable: Timetable): Timetable {
  cache.delete(id);
  cache.set(id, timetable);
  let tasks = 0;
  for (const cached of cache.values()) tasks += cached.tasks.length;
  for (const [oldestId, oldest] of cache) {
    if (tasks <= CACHED_TASKS || oldestId === id) break;
    tasks -= oldest.tasks.length;
    cache.delete(oldestId);
  }
  return timetable;
}

interface Rows extends Omit<Timetable, "tasks"> {
  tasks: Omit<Task, "legs">[];
  legs: (Leg & { task: string })[];
}

/** One statement, and so one snapshot, whose JSON parses far faster than Prisma maps as many rows. */
export async function selectTimetable(store: Store, id: string): Promise<Timetable> {
  const [rows] = await store.$queryRaw<Rows[]>`
    SELECT to_char("serviceDate", 'YYYY-MM-DD') AS "serviceDate", "travelSpeedKph", "runningTimes", agency, "clockChange",
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, name, lat, lon, relief, depot, attended, base, facilities,
          "signOnSeconds", "signOffSeconds", "changeoverSeconds"
        FROM places WHERE "timetableId" = ${id} ORDER BY position) r) AS places,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, depot, "vehicleKind", generated
        FROM blocks WHERE "timetableId" = ${id} ORDER BY position) r) AS blocks,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, block, route, kind, "from", "to", start, "end", generated, estimated, "fromStop", "toStop"
        FROM trips WHERE "timetableId" = ${id} ORDER BY position) r) AS trips,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, block, "from", "to", start, "end"
        FROM tasks WHERE "timetableId" = ${id} ORDER BY position) r) AS tasks,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT task, trip, "from", "to", start, "end", "fromStop", "toStop"
        FROM legs WHERE "timetableId" = ${id} ORDER BY position) r) AS legs,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT "from", "to", seconds FROM travel_times WHERE "timetableId" = ${id} ORDER BY position) r) AS "travelTimes"
    FROM timetables WHERE id = ${id}`;
  if (!rows) throw notFound("timetable", id, ["timetableId"]);
  const { legs, ...timetable } = rows;
  const tasks = new Map(rows.tasks.map((task): [string, Task] => [task.code, { ...task, legs: [] }]));
  for (const { task, ...leg } of legs) tasks.get(task)?.legs.push(leg);
  return { ...timetable, tasks: [...tasks.values()] };
}

/** The whole timetable, as it was stored. Callers share it, and must not change it. */
export async function loadTimetable(store: Store, id: string): Promise<Timetable> {
  return cacheTimetable(id, cache.get(id) ?? (await selectTimetable(store, id)));
}
