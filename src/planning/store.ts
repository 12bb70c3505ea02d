import { POOL_SIZE } from "../db/database.js";
import { Prisma, type PrismaClient } from "../db/generated/client.js";
import { InputError } from "../timetable/input-error.js";
import { type Lane, lane, nextTurn } from "./turns.js";

/** The database, or a transaction on it. */
export type Store = Prisma.TransactionClient;

/** A transaction's client has no connection of its own to close. */
function isTransaction(store: Store): boolean {
  return typeof (store as PrismaClient).$disconnect !== "function";
}

/** A lane of its own for each database. Work in a transaction holds a connection already, and must not queue. */
export function laneOfEach(width: number): <T>(store: Store, work: () => Promise<T>) => Promise<T> {
  const lanes = new WeakMap<Store, Lane>();
  return (store, work) => {
    if (isTransaction(store)) return work();
    const own = lanes.get(store) ?? lane(width);
    lanes.set(store, own);
    return own(work);
  };
}

/** Transactions that wait for each other's locks would otherwise take every connection of the pool. */
const withConnection = laneOfEach(POOL_SIZE - 4);
const heavyWrites = laneOfEach(2);

/** For reading or judging every duty of a schedule. Such work takes its turn, and must not be nested. */
export const readHeavily = laneOfEach(2);

/** Runs `work` in a transaction: a new one, or the one that `store` already is. */
export function atomically<T>(store: Store, work: (transaction: Store) => Promise<T>): Promise<T> {
  return isTransaction(store)
    ? work(store)
    : withConnection(store, () => (store as PrismaClient).$transaction(work));
}

/** `atomically`, for storing a whole schedule. It waits for its turn without holding a connection. */
export function writeHeavily<T>(store: Store, work: (transaction: Store) => Promise<T>): Promise<T> {
  return heavyWrites(store, () => atomically(store, work));
}

/** `what` is a noun, such as "scenario". */
export function notFound(what: string, id: string, field: string[] = ["id"]): InputError {
  return new InputError({ code: "NOT_FOUND", message: `There is no ${what} with the id "${id}".`, field });
}

/** Awaits a look-up by id, and throws NOT_FOUND if it finds nothing. */
export async function required<T>(
  lookup: PromiseLike<T | null>,
  what: string,
  id: string,
  field?: string[],
): Promise<T> {
  const row = await lookup;
  if (row === null) throw notFound(what, id, field);
  return row;
}

export function isForeignKeyViolation(error: unknown): boolean {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return false;
  // PostgreSQL 18 reports ON DELETE RESTRICT as 23001, for which Prisma has no code of its own.
  return error.code === "P2003" || /\b(23001|23503)\b/.test(JSON.stringify(error.meta ?? {}));
}

/** Prisma's codes for a row that had gone when it was needed, and for a deadlock. */
const RACE_CODES = ["P2025", "P2034"];
const TRIES_IN_A_RACE = 3;

function lostRace(error: unknown): boolean {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return false;
  const rawDeadlock = /\b40P01\b/.test(JSON.stringify(error.meta ?? {}));
  return RACE_CODES.includes(error.code) || rawDeadlock || isForeignKeyViolation(error);
}

/**
 * Runs a use case again if a row that it had checked was deleted before it wrote, or if it met a deadlock. It
 * acts wholly or not at all, so that is safe, and its own checks then name what is missing.
 */
export async function retryLostRaces<T>(useCase: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await useCase();
    } catch (error) {
      if (tries === TRIES_IN_A_RACE || !lostRace(error)) throw error;
    }
  }
}

/** Plain data, as Prisma takes it for a Json column. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

/**
 * Inserts rows whose keys are the table's column names. One JSON parameter, unpacked by PostgreSQL, is
 * several times faster than `createMany`, which binds and checks each value apart. `rowOf` is called batch by
 * batch, so other requests are answered in between.
 */
export async function insertRows<Item extends object>(
  store: Store,
  table: string,
  items: readonly Item[],
  rowOf: (item: Item, position: number) => object = (item) => item,
  batchSize = 5_000,
): Promise<void> {
  const name = Prisma.raw(`"${table}"`);
  for (let first = 0; first < items.length; first += batchSize) {
    await nextTurn();
    const rows = items.slice(first, first + batchSize).map((item, index) => rowOf(item, first + index));
    const json = JSON.stringify(rows);
    await store.$executeRaw`INSERT INTO ${name} SELECT * FROM jsonb_populate_recordset(NULL::${name}, ${json}::text::jsonb)`;
  }
}

/**
 * Call before writing many rows that have foreign keys. PostgreSQL checks each row with a plan that it may
 * have made when the table was small, or for an id that its statistics take to be rare; either scans the
 * whole timetable for every row.
 */
export async function planForBulkWrite(transaction: Store): Promise<void> {
  await transaction.$executeRaw`SET LOCAL plan_cache_mode = force_generic_plan`;
  await transaction.$executeRaw`DISCARD PLANS`;
}
