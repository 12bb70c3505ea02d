// Writes the migration that takes the database from the last commit's schema.prisma to the present one.
//   tsx scripts/write-migration.ts NAME [REVISION]
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { MIGRATIONS_DIR, readMigrations } from "../src/db/migrate.js";
import { SCHEMA_FILE, sqlBetween, withScratchPostgres } from "./lib/schema-diff.js";

const [name, revision = "HEAD"] = process.argv.slice(2);
const schema = readFileSync(SCHEMA_FILE, "utf8");

if (!/^[a-z][a-z0-9_]*$/.test(name ?? "")) {
  console.error("Usage: tsx scripts/write-migration.ts NAME [REVISION], with a name such as add_depot_codes");
  process.exit(2);
}
const before = execFileSync("git", ["show", `${revision}:./schema.prisma`], {
  cwd: dirname(SCHEMA_FILE),
  encoding: "utf8",
});
const script = await withScratchPostgres((url) => sqlBetween(url, before, schema));
if (script.includes("This is an empty migration")) {
  console.error(`schema.prisma declares the same database as it did at ${revision}.`);
  process.exit(1);
}
const folder = join(MIGRATIONS_DIR, `${String(readMigrations().length + 1).padStart(4, "0")}_${name}`);
mkdirSync(folder);
writeFileSync(join(folder, "migration.sql"), script);
console.log(`Wrote ${folder}. Read it before committing: a rename comes out as a drop and an add.`);
