import { randomBytes } from "node:crypto";
import { inject } from "vitest";
import { connectSql } from "../../src/db/database.js";

async function administer(url: string, statement: string) {
  const sql = connectSql(new URL("/postgres", url).href);
  await sql.unsafe(statement).finally(() => sql.end());
}

/** A database of its own on the tests' shared PostgreSQL. */
export async function createTestDatabase({ migrated = true } = {}) {
  const response = await fetch(inject("postgresBroker"));
  const template = await response.text();
  if (!response.ok) throw new Error(`The tests' PostgreSQL did not start: ${template}`);
  const name = `test_${randomBytes(6).toString("hex")}`;
  await administer(template, `create database ${name} template ${migrated ? "migrated" : "template0"}`);
  return {
    url: new URL(`/${name}`, template).href,
    drop: () => administer(template, `drop database if exists ${name} with (force)`),
  };
}
