import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import postgres, { type Sql } from "postgres";
import { type FindRows, rowFinder } from "./find-rows.js";
import { type Prisma, PrismaClient } from "./generated/client.js";

export type Transaction = Prisma.TransactionClient;

export interface Database {
  url: string;
  prisma: PrismaClient;
  /** For what Prisma cannot do: LISTEN and COPY. */
  sql: Sql;
  findRows: FindRows;
  close(): Promise<void>;
}

export interface ConnectOptions {
  /** The most connections that Prisma and `findRows` open together. */
  poolSize?: number;
  /** Hears every statement that Prisma or `findRows` sends. */
  onQuery?: (statement: string) => void;
}

const DEFAULT_POOL_SIZE = 10;
const CONNECT_TIMEOUT_SECONDS = 10;
/** Prisma's own five seconds are too few to store a big city's timetable. */
const TRANSACTION_TIMEOUT_MS = 120_000;

/** A `postgres` client that keeps the server's notices off standard output. */
export function connectSql(url: string, max = 1): Sql {
  return postgres(url, {
    max,
    connect_timeout: CONNECT_TIMEOUT_SECONDS,
    connection: { application_name: "jornada", TimeZone: "UTC" },
    onnotice: () => {},
    // The default waits up to 20 s between tries, and run streams would lag that long after an outage.
    backoff: (retries) => Math.min(0.1 * retries, 1),
  });
}

/** Clients for a database that is already migrated. They connect on first use, and again after a loss. */
export function connectDatabase(url: string, { poolSize, onQuery }: ConnectOptions = {}): Database {
  const pool = new pg.Pool({
    connectionString: url,
    max: poolSize ?? DEFAULT_POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_SECONDS * 1000,
    keepAlive: true,
    application_name: "jornada",
    // The adapter reads and writes timestamps as UTC, whatever the server's own zone.
    options: "-c TimeZone=UTC",
  });
  // A connection lost while idle is replaced on next use. Unheard, its error would end the process.
  pool.on("error", () => {});
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool),
    log: onQuery ? [{ level: "query", emit: "event" }] : [],
    transactionOptions: { maxWait: 30_000, timeout: TRANSACTION_TIMEOUT_MS },
  });
  if (onQuery) prisma.$on("query", (event) => onQuery(event.query));
  const sql = connectSql(url, 4);
  return {
    url,
    prisma,
    sql,
    findRows: rowFinder((statement) => {
      onQuery?.(statement.text);
      return pool.query(statement);
    }),
    close: async () => {
      await Promise.all([
        prisma.$disconnect().then(() => (pool.ending ? undefined : pool.end())),
        sql.end({ timeout: 2 }),
      ]);
    },
  };
}
