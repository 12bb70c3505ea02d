import { connectSql } from "../../src/db/database.js";
import { sqlBetween } from "./schema-diff.js";

/** What some SQL builds, as one line a column, index, key and enum value. */
async function catalogueOf(url: string, scripts: string[]): Promise<Set<string>> {
  const sql = connectSql(url);
  try {
    await sql`drop schema if exists public cascade`;
    await sql`create schema public`;
    for (const script of scripts) await sql.unsafe(script).simple();
    // Checks and triggers are left out: schema.prisma has no way to state them.
    const rows = await sql<{ fact: string }[]>`
      select concat_ws(' ', 'column', relname, attname, format_type(atttypid, atttypmod),
                       case when attnotnull then 'not null' end, pg_get_expr(adbin, adrelid)) as fact
      from pg_attribute
      join pg_class on pg_class.oid = attrelid
      left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
      where relnamespace = 'public'::regnamespace and relkind = 'r' and attnum > 0 and not attisdropped
      union all
      select indexdef from pg_indexes where schemaname = 'public'
      union all
      select concat_ws(' ', 'constraint', conrelid::regclass, conname, pg_get_constraintdef(oid))
      from pg_constraint where connamespace = 'public'::regnamespace and contype in ('p', 'u', 'f')
      union all
      select concat_ws(' ', 'enum', enumtypid::regtype, enumlabel) from pg_enum`;
    return new Set(rows.map((row) => row.fact));
  } finally {
    await sql.end();
  }
}

/** How the migrations' result differs from a Prisma schema. `url` is a scratch database, and is wiped. */
export async function findDrift(url: string, migrations: string[], schema: string): Promise<string[]> {
  const migrated = await catalogueOf(url, migrations);
  const declared = await catalogueOf(url, [await sqlBetween(url, null, schema)]);
  return [
    ...[...migrated].filter((fact) => !declared.has(fact)).map((fact) => `only in the migrations: ${fact}`),
    ...[...declared].filter((fact) => !migrated.has(fact)).map((fact) => `only in schema.prisma: ${fact}`),
  ];
}
