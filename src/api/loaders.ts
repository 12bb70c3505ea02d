import DataLoader from "dataloader";
import type { RuleSet, Scenario, Schedule, Timetable } from "../db/generated/client.js";
import { type DutyRow, findDutyRows } from "../planning/schedules/duty-row.js";
import { isStorableText } from "../planning/text.js";
import { loadTimetable } from "../planning/timetables/load-timetable.js";
import { indexTimetable, type TimetableIndex } from "../planning/timetables/timetable-index.js";
import { InputError } from "../timetable/input-error.js";
import type { Context, Services } from "./context.js";
import { sharedBatches } from "./shared-batch.js";

export type Loader<Value> = (context: Context, key: string) => Promise<Value>;

/**
 * A look-up that is batched within a request. `batch` gets each key once, and answers in the same order.
 * Nothing is kept between batches: a context outlives a mutation or a subscription's event, and would serve
 * stale rows after it.
 */
export function defineLoader<Value>(
  batch: (services: Services, keys: string[]) => Promise<Value[]>,
): Loader<Value> {
  return (context, key) => {
    let loader = context.loaders.get(batch) as DataLoader<string, Value> | undefined;
    if (!loader) {
      const created: DataLoader<string, Value> = new DataLoader((keys) => {
        created.clearAll();
        return batch(context, [...keys]);
      });
      context.loaders.set(batch, created);
      loader = created;
    }
    return loader.load(key);
  };
}

/**
 * Loads a row by its id, or null, from a table that `loadRow` does not serve. Every caller may read the same
 * rows, so requests share the batches.
 */
export function defineRowLoader<Row extends { id: string }>(
  find: (services: Services, ids: string[]) => PromiseLike<Row[]>,
): Loader<Row | null> {
  const loaders = new WeakMap<object, DataLoader<string, Row | null>>();
  return (context, id) => {
    let loader = loaders.get(context.db);
    if (!loader) {
      const { principal: _principal, loaders: _loaders, ...services } = context;
      loader = sharedBatches(async (ids) => {
        // Text that PostgreSQL refuses would fail other requests' keys with it.
        const found = await find(services, ids.filter(isStorableText));
        const rows = new Map(found.map((row) => [row.id, row]));
        return ids.map((key) => rows.get(key) ?? null);
      });
      loaders.set(context.db, loader);
    }
    return loader.load(id);
  };
}

/** Loads all the rows that belong to a parent, in the order that `find` gives them. */
export function defineGroupLoader<Row>(
  find: (services: Services, parentIds: string[]) => PromiseLike<Row[]>,
  parentIdOf: (row: Row) => string | null,
): Loader<Row[]> {
  return defineLoader(async (services, parentIds) => {
    const groups = new Map<string | null, Row[]>(parentIds.map((id) => [id, []]));
    for (const row of await find(services, parentIds)) groups.get(parentIdOf(row))?.push(row);
    return [...groups.values()];
  });
}

/** A run's best schedule so far, for one, is deleted when a better one replaces it. */
export function deletedMeanwhile(id: string): InputError {
  const message = `What had the id "${id}" was deleted or replaced while it was being read. Ask again.`;
  return new InputError({ code: "NOT_FOUND", message });
}

/** For a row that a foreign key vouches for. */
export async function mustLoad<Row>(loader: Loader<Row | null>, context: Context, id: string): Promise<Row> {
  const row = await loader(context, id);
  if (row === null) throw deletedMeanwhile(id);
  return row;
}

export const timetableById: Loader<Timetable | null> = ({ loadRow }, id) => loadRow("timetables", id);

export const ruleSetById: Loader<RuleSet | null> = ({ loadRow }, id) => loadRow("rule_sets", id);

export const scenarioById: Loader<Scenario | null> = ({ loadRow }, id) => loadRow("scenarios", id);

export const scheduleById: Loader<Schedule | null> = ({ loadRow }, id) => loadRow("schedules", id);

export const dutyById: Loader<DutyRow | null> = defineRowLoader(({ db }, ids) => findDutyRows(db, "id", ids));

export const dutiesOfSchedule: Loader<DutyRow[]> = defineGroupLoader(
  ({ db }, ids) => findDutyRows(db, "scheduleId", ids),
  (duty) => duty.scheduleId,
);

/** A whole timetable, by its id. Its places, blocks, trips and tasks then resolve without the database. */
export const timetableIndexById: Loader<TimetableIndex> = defineLoader(({ db }, ids) =>
  Promise.all(ids.map(async (id) => indexTimetable(id, await loadTimetable(db, id)))),
);

export const timetableIndexOfSchedule: Loader<TimetableIndex> = async (context, scheduleId) =>
  timetableIndexById(context, (await mustLoad(scheduleById, context, scheduleId)).timetableId);
