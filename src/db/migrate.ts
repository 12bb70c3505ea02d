import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Logger, runMigrations } from "graphile-worker";
import type { ISql, Sql } from "postgres";
import { connectPool, openSession } from "./connection/clients.js";
import { setupError } from "./errors.js";

export interface Migration {
  name: string;
  script: string;
  checksum: string;
}

export const MIGRATIONS_DIR = fileURLToPath(new URL("../../prisma/migrations", import.meta.url));

/** The lock that `prisma migrate` takes, so that it and we exclude each other too. */
const MIGRATION_LOCK = 72_707_369;

export function readMigrations(directory = MIGRATIONS_DIR): Migration[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => {
      // Git on Windows may check files out with CRLF, which is no edit.
      const script = readFileSync(join(directory, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
      return { name, script, checksum: createHash("sha256").update(script).digest("hex") };
    });
}

/** Brings a database, job queue included, up to date. Any number of processes may call it at once. */
export async function migrate(url: string, migrations = readMigrations()): Promise<void> {
  const sql = await openSession(url);
  const pgPool = connectPool(url, 2);
  try {
    await requireUtf8(sql);
    await sql`select pg_advisory_lock(${MIGRATION_LOCK})`;
    await sql.begin((transaction) => applyMigrations(transaction, migrations));
    await runMigrations({ pgPool, logger: new Logger(() => () => {}) });
  } finally {
    await Promise.all([sql.end({ timeout: 2 }), pgPool.end()]);
  }
}

/** Applies what is pending and records it as Prisma does. The caller supplies the transaction. */
export async function applyMigrations(sql: ISql, migrations: Migration[]): Promise<void> {
  await sql`
    create table if not exists _prisma_migrations (
      id varchar(36) primary key,
      checksum varchar(64) not null,
      finished_at timestamptz,
      migration_name varchar(255) not null,
      logs text,
      rolled_back_at timestamptz,
      started_at timestamptz not null default now(),
      applied_steps_count integer not null default 0
    )`;
  for (const { name, script, checksum } of pendingMigrations(await appliedMigrations(sql), migrations)) {
    await sql.unsafe(script).simple();
    await sql`
      insert into _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
      values (${randomUUID()}, ${checksum}, ${name}, now(), 1)`;
  }
}

export type AppliedMigration = Pick<Migration, "name" | "checksum">;

export async function appliedMigrations(sql: ISql): Promise<AppliedMigration[]> {
  const rows = await sql<AppliedMigration[]>`
    select migration_name as name, checksum from _prisma_migrations
    where finished_at is not null and rolled_back_at is null order by migration_name`;
  return [...rows];
}

/** The migrations still to apply. Refuses a history that is not the start of this program's own. */
export function pendingMigrations(applied: AppliedMigration[], migrations: Migration[]): Migration[] {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw setupError(
        "DATABASE_TOO_NEW",
        `The data has migration ${name}, which this version of Jornada does not know. Upgrade Jornada.`,
      );
    }
    if (known.checksum !== checksum) {
      throw setupError(
        "MIGRATION_EDITED",
        `Migration ${name} has been edited since it was applied. Put the original file back, and make the change in a new migration.`,
      );
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

async function requireUtf8(sql: Sql): Promise<void> {
  const [{ encoding }] = await sql`select current_setting('server_encoding') as encoding`;
  if (encoding !== "UTF8") {
    throw setupError(
      "DATABASE_ENCODING",
      `The database's encoding is ${encoding}. Jornada needs one created with ENCODING 'UTF8'.`,
    );
  }
}
