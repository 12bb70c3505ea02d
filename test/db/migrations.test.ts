import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, it } from "vitest";
import { findDrift } from "../../scripts/lib/drift.js";
import { SCHEMA_FILE, sqlBetween } from "../../scripts/lib/schema-diff.js";
import { connectSql } from "../../src/db/database.js";
import { appliedMigrations, migrate, readMigrations } from "../../src/db/migrate.js";
import { createTestDatabase } from "../support/database.js";

let database: Awaited<ReturnType<typeof createTestDatabase>>;
let sql: ReturnType<typeof connectSql>;
beforeEach(async () => {
  database = await createTestDatabase({ migrated: false });
  sql = connectSql(database.url);
});
afterEach(async () => {
  await sql.end();
  await database.drop();
});

const migration = (name: string, script: string) => ({
  name,
  script,
  checksum: createHash("sha256").update(script).digest("hex"),
});
const first = migration("0001_a", "create table a (n int); insert into a values (1)");
const second = migration("0002_b", "insert into a values (2)");

it("applies each migration once, however many processes start together", async () => {
  await migrate(database.url, [first]);
  await Promise.all([1, 2, 3].map(() => migrate(database.url, [first, second])));
  expect((await sql`select n from a order by n`).map((row) => row.n)).toEqual([1, 2]);
});

it("refuses an edited migration and a newer database, and keeps nothing of a failed upgrade", async () => {
  await migrate(database.url, [first]);
  await expect(migrate(database.url, [migration(first.name, "select 1")])).rejects.toThrow(
    /0001_a has been edited/,
  );
  await expect(migrate(database.url, [])).rejects.toThrow(
    /0001_a, which this version of Jornada does not know/,
  );
  await expect(migrate(database.url, [first, second, migration("0003_c", "nonsense")])).rejects.toThrow(
    /syntax/,
  );
  expect(await appliedMigrations(sql)).toMatchObject([{ name: first.name }]);
  expect(await sql`select from a`).toHaveLength(1);
});

it("finds drift between schema.prisma and the migrations, and writes the migration that ends it", async () => {
  const schema = readFileSync(SCHEMA_FILE, "utf8");
  const scripts = readMigrations().map(({ script }) => script);
  const changed = schema.replace("model Sweep {", "model Sweep {\n  colour String?");
  expect(await findDrift(database.url, scripts, changed)).toEqual([
    "only in schema.prisma: column sweeps colour text",
  ]);
  const written = await sqlBetween(database.url, schema, changed);
  expect(await findDrift(database.url, [...scripts, written], changed)).toEqual([]);
});
