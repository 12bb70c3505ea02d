import type { Timetable } from "../../timetable/timetable.js";
import { notFound, type Store } from "../store.js";

/** The most tasks that the cached timetables hold together. */
const CACHED_TASKS = 150_000;

/** Least recently used first. A timetable never changes and its id is never reused, so nothing goes stale. */
const cache = new Map<string, Timetable>();

function remember(id: string, timetable: Timetable): Timetable {
  cache.delete(id);
  cache.set(id, timetable);
  return timetable;
}

function evict(): void {
  let tasks = 0;
  for (const timetable of cache.values()) tasks += timetable.tasks.length;
  for (const [id, timetable] of cache) {
    if (tasks <= CACHED_TASKS || cache.size === 1) return;
    tasks -= timetable.tasks.length;
    cache.delete(id);
  }
}

/** One statement, and so one snapshot, whose JSON parses far faster than Prisma maps as many rows. */
async function readTimetable(store: Store, id: string): Promise<Timetable> {
  const [timetable] = await store.$queryRaw<Timetable[]>`
    SELECT to_char("serviceDate", 'YYYY-MM-DD') AS "serviceDate", "travelSpeedKph", "clockChange",
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, name, lat, lon, relief, depot, attended, "signOnSeconds", "signOffSeconds", "changeoverSeconds"
        FROM places WHERE "timetableId" = ${id} ORDER BY position) r) AS places,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, depot, generated FROM blocks WHERE "timetableId" = ${id} ORDER BY position) r) AS blocks,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, block, route, kind, "from", "to", start, "end", generated, "fromStop", "toStop"
        FROM trips WHERE "timetableId" = ${id} ORDER BY position) r) AS trips,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT code, block, "from", "to", start, "end",
          (SELECT COALESCE(json_agg(l), '[]') FROM (
            SELECT trip, "from", "to", start, "end", "fromStop", "toStop"
            FROM legs WHERE "timetableId" = ${id} AND task = tasks.code ORDER BY position) l) AS legs
        FROM tasks WHERE "timetableId" = ${id} ORDER BY position) r) AS tasks,
      (SELECT COALESCE(json_agg(r), '[]') FROM (
        SELECT "from", "to", seconds FROM travel_times WHERE "timetableId" = ${id} ORDER BY position) r) AS "travelTimes"
    FROM timetables WHERE id = ${id}`;
  if (!timetable) throw notFound("timetable", id, ["timetableId"]);
  return timetable;
}

/** The whole timetable, as it was stored. Callers share it, and must not change it. */
export async function loadTimetable(store: Store, id: string): Promise<Timetable> {
  const cached = cache.get(id);
  if (cached) return remember(id, cached);
  const timetable = remember(id, await readTimetable(store, id));
  evict();
  return timetable;
}
