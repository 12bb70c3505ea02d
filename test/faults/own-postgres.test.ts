import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { restore } from "../../src/db/backup/restore.js";
import { connectSql } from "../../src/db/database.js";
import { openDatabase } from "../../src/db/open-database.js";
import { queueRun } from "../api/server/queued-run.js";
import { watch } from "../runs/support/runs.js";
import { runCli } from "../support/cli.js";
import { createTestDatabase } from "../support/database.js";
import { debianPostgres, hasDebianPostgres, PASSWORD, pgBouncer } from "./external-postgres.js";
import { processGroup } from "./processes.js";

describe.runIf(hasDebianPostgres)("an operator's own PostgreSQL", () => {
  let postgres: Awaited<ReturnType<typeof debianPostgres>>;
  const scratch = mkdtempSync(join(tmpdir(), "jornada-own-"));
  beforeAll(async () => {
    postgres = await debianPostgres();
  });
  afterAll(async () => {
    await postgres.stop();
    rmSync(scratch, { recursive: true });
  });

  const urlOf = (userAndHost: string, query: string) =>
    `postgres://${userAndHost.replace("@", `:${PASSWORD}@`)}:${postgres.port}/planning?${query.replaceAll("DIR", postgres.folder)}`;

  /** Whether each of the two client libraries got an encrypted connection. */
  async function encrypted(databaseUrl: string) {
    const db = await openDatabase({ databaseUrl, dataDir: scratch });
    const question = "select ssl from pg_stat_ssl where pid = pg_backend_pid()";
    const answers = Promise.all([
      db.sql.unsafe(question),
      db.prisma.$queryRawUnsafe<{ ssl: boolean }[]>(question),
    ]);
    return (await answers.finally(db.close)).map(([{ ssl }]) => ssl);
  }

  test.each([
    ["jornada@127.0.0.1", "", true],
    ["jornada@127.0.0.1", "schema=public&connection_limit=5&pool_timeout=20", true],
    ["jornada@127.0.0.1", "sslmode=disable", false],
    ["jornada@127.0.0.1", "sslmode=allow", false],
    ["secure@127.0.0.1", "sslmode=allow", true],
    ["secure@127.0.0.1", "sslmode=prefer", true],
    ["secure@127.0.0.1", "sslmode=require&channel_binding=require", true],
    ["secure@127.0.0.1", "sslmode=require&uselibpqcompat=true", true],
    ["secure@127.0.0.1", "sslmode=no-verify", true],
    ["secure@127.0.0.1", "sslmode=verify-ca&sslrootcert=DIR/server.crt", true],
    ["secure@localhost", "sslmode=verify-full&sslrootcert=DIR/server.crt", true],
    ["certified@127.0.0.1", "sslcert=DIR/client.crt&sslkey=DIR/client.key", true],
    ["jornada@localhost", "host=DIR", false],
  ])("lets in %s with ?%s (encrypted: %s)", async (userAndHost, query, ssl) => {
    expect(await encrypted(urlOf(userAndHost, query))).toEqual([ssl, ssl]);
  });

  test.each([
    ["secure@127.0.0.1", "sslmode=disable", "no encryption"],
    ["secure@localhost", "sslmode=verify-full", "self-signed certificate. Give sslrootcert"],
    ["secure@localhost", "sslmode=verify-ca", "self-signed certificate"],
    ["secure@localhost", "sslmode=require&sslrootcert=DIR/client.crt", "self-signed certificate"],
    ["secure@127.0.0.1", "sslmode=verify-full&sslrootcert=DIR/server.crt", "does not match"],
    ["secure@127.0.0.1", "password=wrong", "password authentication failed"],
    ["secure@127.0.0.1", "sslmod=require", 'unrecognized configuration parameter "sslmod"'],
  ])("refuses %s with ?%s, and says why", async (userAndHost, query, reason) => {
    await expect(encrypted(urlOf(userAndHost, query))).rejects.toThrow(
      new RegExp(`^Cannot use PostgreSQL at [\\w.]+:\\d+/planning: (?!.*s3cret).*${reason}`),
    );
  });

  test("sslmode=require is refused by a server without TLS, which prefer falls back on", async () => {
    const plain = await createTestDatabase();
    await expect(encrypted(`${plain.url}?sslmode=require`)).rejects.toThrow("does not support SSL");
    expect(await encrypted(`${plain.url}?sslmode=prefer`).finally(plain.drop)).toEqual([false, false]);
  });

  test("a command that cannot connect prints no part of the password", async () => {
    const env = { DATABASE_URL: urlOf("nobody@127.0.0.1", "") };
    const { status, stdout, stderr } = await runCli(["keys", "list"], { env });
    expect([status, stderr]).toEqual([2, expect.stringContaining(`127.0.0.1:${postgres.port}/planning`)]);
    expect(stdout + stderr).not.toMatch(/s3cret|p@ss|w#rd/);
  });

  test("through PgBouncer, in another time zone, runs are solved, times are right and a backup restores", async () => {
    const pooler = await pgBouncer(postgres.port);
    const env = { DATABASE_URL: `${pooler.url}?schema=public&options=-c%20TimeZone%3DAsia/Tokyo` };
    const group = processGroup(env);
    const restored = await createTestDatabase({ migrated: false });
    const [direct, copy] = [postgres.url, restored.url].map((url) => connectSql(url));
    try {
      const { client } = await group.serve();
      const expiresAt = "2031-02-03T04:05:06.000Z";
      const { createApiKey } = await client.query(
        `mutation { createApiKey(input: { name: "Office", role: VIEWER, expiresAt: "${expiresAt}" }) { apiKey { expiresAt } } }`,
      );
      expect(createApiKey.apiKey).toEqual({ expiresAt });
      expect((await watch(client, await queueRun(client)).all).at(-1).status).toBe("SUCCEEDED");
      const [{ off }] =
        await direct`select max(abs(extract(epoch from now() - "createdAt")))::int as off from run_events`;
      expect(off).toBeLessThan(600);

      const file = join(scratch, "pooled.jornada.gz");
      expect(await runCli(["backup", file], { env })).toMatchObject({ status: 0 });
      await restore(restored.url, file);
      for (const sql of [direct, copy]) {
        const [{ seconds }] =
          await sql`select extract(epoch from "expiresAt")::float as seconds from api_keys`;
        expect(new Date(seconds * 1000).toISOString()).toBe(expiresAt);
      }
    } finally {
      await Promise.all([direct.end(), copy.end(), group.stopAll()]);
      await Promise.all([pooler.stop(), restored.drop()]);
    }
  });
});
