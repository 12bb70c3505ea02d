import { PrismaPg } from "@prisma/adapter-pg";
import type { Sql } from "postgres";
import { connectPool, connectSql } from "./connection/clients.js";
import { type FindRows, rowFinder } from "./find-rows.js";
import { type Prisma, PrismaClient } from "./generated/client.js";

export { connectSql };

export type Transaction = Prisma.TransactionClient;

export interface Database {
  url: string;
  prisma: PrismaClient;
  /** For what Prisma cannot do: LISTEN. */
  sql: Sql;
  findRows: FindRows;
  close(): Promise<void>;
}

export interface ConnectOptions {
  /** Hears every statement that Prisma or `findRows` sends. */
  onQuery?: (statement: string) => void;
}

/** The most connections that Prisma and `findRows` open together. */
export const POOL_SIZE = 10;
/** Prisma's own five seconds are too few to store a big city's timetable. */
const TRANSACTION_TIMEOUT_MS = 120_000;

/** Clients for a database that is already migrated. They connect on first use, and again after a loss. */
export function connectDatabase(url: string, { onQuery }: ConnectOptions = {}): Database {
  const pool = connectPool(url, POOL_SIZE);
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
