// Fails if prisma/migrations builds anything other than what prisma/schema.prisma declares.
import { readFileSync } from "node:fs";
import { readMigrations } from "../src/db/migrate.js";
import { findDrift } from "./lib/drift.js";
import { SCHEMA_FILE, withScratchPostgres } from "./lib/schema-diff.js";

const scripts = readMigrations().map((migration) => migration.script);
const drift = await withScratchPostgres((url) => findDrift(url, scripts, readFileSync(SCHEMA_FILE, "utf8")));
if (drift.length > 0) {
  console.error(
    `${drift.join("\n")}\n\nWrite the missing migration: npx tsx scripts/write-migration.ts NAME`,
  );
  process.exit(1);
}
console.log("The migrations match schema.prisma.");
