import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { ISql } from "postgres";
import { version } from "../../version.js";
import { openSession } from "../connection/clients.js";
import { errorCode, setupError } from "../errors.js";
import { appliedMigrations, pendingMigrations, readMigrations } from "../migrate.js";
import { type BackupHeader, END_OF_TABLE } from "./backup-format.js";

/** Writes the whole database as it was at one moment, while it stays in use. `file` appears only when whole. */
export async function backUp(url: string, file: string): Promise<BackupHeader> {
  const sql = await openSession(url);
  const draft = `${file}.${process.pid}.partial`;
  try {
    // Closing the connection ends the snapshot. A rollback could not be sent while a COPY is cut short.
    const snapshot = await sql.reserve();
    await snapshot`begin isolation level repeatable read read only`;
    const header = await describe(snapshot);
    const output = createWriteStream(draft, { mode: 0o600, flush: true });
    await pipeline(contents(snapshot, header), createGzip(), output);
    await rename(draft, file);
    return header;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    if (!["ENOENT", "ENOTDIR", "EACCES", "EISDIR", "ENOSPC", "EROFS"].includes(errorCode(error) ?? ""))
      throw error;
    throw setupError("CANNOT_WRITE", `Cannot write the backup to ${file} (${errorCode(error)}).`);
  } finally {
    await sql.end({ timeout: 0 });
  }
}

async function describe(sql: ISql): Promise<BackupHeader> {
  const [{ found }] = await sql`select to_regclass('_prisma_migrations') is not null as found`;
  const migrations = found ? await appliedMigrations(sql) : [];
  if (migrations.length === 0) throw setupError("NOTHING_TO_BACK_UP", "The database holds no Jornada data.");
  const known = readMigrations();
  pendingMigrations(migrations, known);

  const candidates = await sql<{ name: string; columns: string[] }[]>`
    select relname::text as name, array_agg(attname::text order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = 'public'::regnamespace and relkind = 'r' and attnum > 0 and not attisdropped
    group by relname order by relname`;
  const tables: BackupHeader["tables"] = [];
  for (const { name, columns } of candidates) {
    // A table that no migration names is someone else's, and a restore would have nowhere to put it.
    if (!known.some(({ script }) => script.includes(`"${name}"`))) continue;
    const [{ count }] = await sql`select count(*) from ${sql(name)}`;
    tables.push({ name, columns, rows: Number(count) });
  }
  return {
    jornadaBackup: 1,
    programVersion: version,
    createdAt: new Date().toISOString(),
    migrations,
    tables,
  };
}

async function* contents(sql: ISql, header: BackupHeader): AsyncGenerator<Buffer> {
  yield Buffer.from(`${JSON.stringify(header)}\n`);
  for (const { name, columns } of header.tables) {
    yield* await sql`copy ${sql(name)} (${sql(columns)}) to stdout`.readable();
    yield END_OF_TABLE;
  }
}
