import { createReadStream } from "node:fs";
import { pipeline as pipe } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import type { ISql } from "postgres";
import type { InputError } from "../../timetable/input-error.js";
import { openSession } from "../connection/clients.js";
import { errorCode, setupError } from "../errors.js";
import { applyMigrations, type Migration, migrate, pendingMigrations, readMigrations } from "../migrate.js";
import { type BackupHeader, backupHeader, END_OF_TABLE } from "./backup-format.js";

type Lines = AsyncGenerator<Buffer, void>;

const NEWLINE = 0x0a;
const BATCH_BYTES = 256 * 1024;

/** Reads a backup to its end, which proves it whole, and returns what it says of itself. */
export async function verifyBackup(file: string, migrations = readMigrations()): Promise<BackupHeader> {
  const lines = linesOf(file);
  try {
    const header = await readHeader(file, lines);
    pendingMigrations(header.migrations, migrations);
    for (const table of header.tables) for await (const _ of rowsOf(file, lines, table));
    await readEnd(file, lines);
    return header;
  } finally {
    await lines.return();
  }
}

/**
 * Fills a database that Jornada has never used. The tables are built as they were when the backup was
 * made, and migrated once they are full, all in one transaction.
 */
export async function restore(
  url: string,
  file: string,
  migrations = readMigrations(),
): Promise<BackupHeader> {
  const sql = await openSession(url);
  const lines = linesOf(file);
  try {
    const header = await readHeader(file, lines);
    const later = pendingMigrations(header.migrations, migrations);
    const original = migrations.filter((migration) => !later.includes(migration));
    await sql.begin(async (tx) => {
      await buildTables(tx, original);
      await withoutForeignKeys(tx, async () => {
        for (const table of header.tables) {
          const target = await tx`copy ${tx(table.name)} (${tx(table.columns)}) from stdin`.writable();
          await pipeline(rowsOf(file, lines, table), target);
        }
      });
      await readEnd(file, lines);
      await advanceSequences(tx, header);
      await applyMigrations(tx, migrations);
    });
    await sql`analyze`;
    await migrate(url, migrations);
    return header;
  } finally {
    await lines.return();
    await sql.end({ timeout: 1 });
  }
}

async function buildTables(sql: ISql, migrations: Migration[]): Promise<void> {
  const [{ used }] = await sql`select to_regclass('_prisma_migrations') is not null as used`;
  if (used) {
    throw setupError(
      "DATABASE_NOT_EMPTY",
      "This database is already in use, and a restore overwrites nothing. Point JORNADA_DATA_DIR at a new folder, or DATABASE_URL at a new database.",
    );
  }
  await applyMigrations(sql, migrations);
}

/** Scenarios, runs and schedules refer to each other, so no order of tables would satisfy the keys. */
async function withoutForeignKeys(sql: ISql, load: () => Promise<void>): Promise<void> {
  const keys = await sql<{ remove: string; add: string }[]>`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as remove,
           format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
    from pg_constraint
    where contype = 'f' and connamespace = 'public'::regnamespace and xmin = pg_current_xact_id()::xid`;
  for (const key of keys) await sql.unsafe(key.remove);
  await load();
  for (const key of keys) await sql.unsafe(key.add);
}

/** COPY fills a self-numbering column without drawing on its sequence, which would then repeat the numbers. */
async function advanceSequences(sql: ISql, { tables }: BackupHeader): Promise<void> {
  const statements = await sql<{ advance: string }[]>`
    select format('select setval(%L, max(%I)) from %I', sequence, attname, relname) as advance
    from pg_class
    join pg_attribute on attrelid = pg_class.oid and attnum > 0 and not attisdropped
    join pg_depend on (refobjid, refobjsubid) = (attrelid, attnum) and classid = 'pg_class'::regclass
    join lateral (select seqrelid::regclass as sequence from pg_sequence where seqrelid = objid) owned on true
    where relnamespace = 'public'::regnamespace and relname::text = any(${tables.map(({ name }) => name)}::text[])`;
  for (const { advance } of statements) await sql.unsafe(advance);
}

async function readHeader(file: string, lines: Lines): Promise<BackupHeader> {
  const { value } = await lines.next();
  try {
    return backupHeader.parse(JSON.parse(String(value)));
  } catch {
    throw setupError("NOT_A_BACKUP", `${file} is not a backup that this version of Jornada can read.`);
  }
}

/** The checksum comes at the very end of the file. */
async function readEnd(file: string, lines: Lines): Promise<void> {
  if (!(await lines.next()).done) throw damaged(file, "there is more after its last table");
}

async function* rowsOf(file: string, lines: Lines, table: BackupHeader["tables"][number]): Lines {
  let batch: Buffer[] = [];
  let bytes = 0;
  for (let row = 0; row < table.rows; row++) {
    const { value: line } = await lines.next();
    if (!line || line.equals(END_OF_TABLE)) throw damaged(file, `${table.name} has too few rows`);
    batch.push(line);
    bytes += line.length;
    if (bytes < BATCH_BYTES && row < table.rows - 1) continue;
    yield Buffer.concat(batch);
    batch = [];
    bytes = 0;
  }
  const { value: last } = await lines.next();
  if (!last?.equals(END_OF_TABLE)) throw damaged(file, `${table.name} does not end where it should`);
}

/** Splits at line feeds alone. Newer versions of readline also split at U+2028, which a name may hold. */
async function* linesOf(file: string): Lines {
  let partial: Buffer[] = [];
  try {
    for await (const chunk of pipe(
      createReadStream(file),
      createGunzip(),
      () => {},
    ) as AsyncIterable<Buffer>) {
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE, start)) {
        yield Buffer.concat([...partial, chunk.subarray(start, end + 1)]);
        partial = [];
        start = end + 1;
      }
      partial.push(chunk.subarray(start));
    }
  } catch (error) {
    if (errorCode(error)?.startsWith("Z_")) throw damaged(file, (error as Error).message);
    throw setupError("CANNOT_READ", `Cannot read ${file} (${errorCode(error)}).`);
  }
}

function damaged(file: string, detail: string): InputError {
  return setupError("NOT_A_BACKUP", `${file} is damaged, or is not a Jornada backup: ${detail}.`);
}
