import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { backUp } from "../../src/db/backup/backup.js";
import { restore, verifyBackup } from "../../src/db/backup/restore.js";
import { connectDatabase, connectSql } from "../../src/db/database.js";
import { readMigrations } from "../../src/db/migrate.js";
import { importSchedule } from "../../src/planning/schedules/import-schedule.js";
import { commentOn, makeScenario } from "../runs/support/scenarios.js";
import { createTestDatabase } from "../support/database.js";

const AWKWARD = "Maringá\t\\N\r\n\\.\n\u2028🚌'; --";
const AUDITED = {
  actorId: "a",
  actorName: "A",
  role: "ADMIN",
  operation: "x",
  arguments: "{}",
  outcome: "OK",
} as const;
const folder = fs.mkdtempSync(join(tmpdir(), "jornada-backup-"));
const file = join(folder, "backup.gz");
const databases: Awaited<ReturnType<typeof createTestDatabase>>[] = [];
const rowsIn = (backup: string) => gunzipSync(fs.readFileSync(backup)).toString().split("\n").slice(1).sort();

async function newDatabase(migrated = false) {
  const database = await createTestDatabase({ migrated });
  databases.push(database);
  return database.url;
}

beforeAll(async () => {
  const db = connectDatabase(await newDatabase(true));
  const scenarioId = await makeScenario(db.prisma);
  const duties = [{ taskCodes: ["am0", "pm0"] }];
  const { id: scheduleId } = await importSchedule(db.prisma, { scenarioId, duties, createdBy: "Tests" });
  await commentOn(db.prisma, scheduleId, AWKWARD);
  const bytes = Uint8Array.from({ length: 600_000 }, (_, index) => index % 256);
  const chunks = { create: [{ position: 0, bytes }] };
  await db.prisma.upload.create({
    data: { name: "a.zip", createdBy: "Tests", expiresAt: new Date(), chunks },
  });
  await db.prisma.auditRecord.create({ data: AUDITED });
  await db.sql`create table someone_elses (n int)`;
  await backUp(db.url, file);
  await db.close();
});
afterAll(async () => {
  for (const database of databases) await database.drop();
  fs.rmSync(folder, { recursive: true });
});

it("brings back every row as it was, with the keys and the append-only record in force", async () => {
  expect(fs.statSync(file).mode & 0o077).toBe(0);
  const db = connectDatabase(await newDatabase());
  await restore(db.url, file);
  await backUp(db.url, join(folder, "again.gz"));
  expect(rowsIn(join(folder, "again.gz"))).toEqual(rowsIn(file));
  expect((await db.prisma.comment.findFirstOrThrow()).text).toBe(AWKWARD);
  expect(Number((await db.prisma.auditRecord.create({ data: AUDITED })).id)).toBe(2);
  await expect(db.sql`delete from timetables`).rejects.toThrow(/foreign key/);
  await expect(db.sql`delete from comments`).rejects.toThrow();
  await expect(restore(db.url, file)).rejects.toThrow(/already in use/);
  await db.close();
});

it("migrates an older backup's rows, and refuses a newer backup", async () => {
  const script = "alter table comments add column letters int; update scenarios set name = 'Migrated'";
  const later = [...readMigrations(), { name: "9999_later", script, checksum: "0" }];
  const url = await newDatabase();
  await restore(url, file, later);
  const sql = connectSql(url);
  expect([...(await sql`select name from scenarios`.finally(() => sql.end()))]).toEqual([
    { name: "Migrated" },
  ]);
  await expect(verifyBackup(file, [])).rejects.toThrow(/Upgrade Jornada/);
});

it("refuses a damaged file and leaves the database as new", async () => {
  const url = await newDatabase();
  const whole = fs.readFileSync(file);
  const text = gunzipSync(whole).toString();
  const damaged = [
    Buffer.alloc(0),
    Buffer.from("trip,start,end\n"),
    gzipSync("{}\n"),
    whole.subarray(0, whole.length / 2),
    whole.subarray(0, whole.length - 3),
    whole.map((byte, index) => (index === whole.length - 6 ? byte ^ 1 : byte)),
    gzipSync(text.slice(0, -3)),
    gzipSync(`${text}more\n`),
  ];
  const bad = join(folder, "bad.gz");
  for (const bytes of damaged) {
    fs.writeFileSync(bad, bytes);
    await expect(verifyBackup(bad)).rejects.toMatchObject({ faults: [{ code: "NOT_A_BACKUP" }] });
    await expect(restore(url, bad)).rejects.toMatchObject({ faults: [{ code: "NOT_A_BACKUP" }] });
  }
  await expect(restore(url, join(folder, "absent"))).rejects.toThrow(/Cannot read .*ENOENT/);
  await expect(backUp(url, bad)).rejects.toThrow(/holds no Jornada data/);
  await expect(backUp(databases[0].url, join(folder, "absent", "x.gz"))).rejects.toThrow(
    /Cannot write the backup/,
  );
});
