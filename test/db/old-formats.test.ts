import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { readConfig } from "../../src/cli/config.js";
import { createLogger } from "../../src/cli/logger.js";
import { startService } from "../../src/cli/service.js";
import { restore } from "../../src/db/backup/restore.js";
import { connectDatabase } from "../../src/db/database.js";
import { migrate, readMigrations } from "../../src/db/migrate.js";
import { startRun, watch } from "../runs/support/runs.js";
import { connect } from "../support/client.js";
import { createTestDatabase } from "../support/database.js";

const KEY = "the-key-of-the-newer-version";

// scripts/make-database-fixture.ts makes each pair of files.
it.each(["format-1", "format-2"])(
  "opens a database of %s through all migrations, and shows the same record",
  async (name) => {
    const path = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
    const { query, answer } = JSON.parse(readFileSync(`${path}.json`, "utf8"));
    const database = await createTestDatabase({ migrated: false });
    onTestFinished(() => database.drop());
    await restore(database.url, `${path}.jornada.gz`);

    const config = readConfig({
      DATABASE_URL: database.url,
      PORT: "0",
      JORNADA_ADMIN_KEY: KEY,
      JORNADA_LOG_LEVEL: "error",
    });
    const service = await startService({ ...config, inlineWorker: true }, createLogger(config));
    onTestFinished(() => service.stop());
    const client = connect(service.url, KEY);
    expect(await client.query(query)).toEqual(answer);

    const runId = await startRun(client, answer.scenarios.nodes[0].id, {
      effort: 1,
      fromCurrentSchedule: true,
    });
    expect((await watch(client, runId).all).at(-1)).toMatchObject({
      status: "SUCCEEDED",
      totals: { violationCount: 0 },
    });
  },
);

it("gives release 1's sign-offs their names and facts, and its copies their source", async () => {
  const database = await createTestDatabase({ migrated: false });
  const { sql, prisma, close } = connectDatabase(database.url);
  onTestFinished(() => close().then(database.drop));
  const file = fileURLToPath(new URL("fixtures/format-1.jornada.gz", import.meta.url));
  await restore(database.url, file, readMigrations().slice(0, 1));
  const [source] = await sql`select * from schedules where origin = 'IMPORTED' order by id`;
  await sql`
    insert into schedules select (jsonb_populate_record(s, '{"id": "f-copy", "origin": "COPIED", "name": "Spring", "createdBy": "Other"}')).*
    from schedules s where id = ${source.id}`;
  await sql`
    insert into duties select (jsonb_populate_record(d, jsonb_build_object('id', 'f' || id, 'scheduleId', 'f-copy'))).*
    from duties d where "scheduleId" = ${source.id}`;
  await sql`
    insert into sign_offs (id, "scheduleId", decision, "authorSubject", "authorName")
    values ('f1', 'f-copy', 'REJECTED', 'key:1', 'Union'), ('f2', 'f-copy', 'APPROVED', 'key:2', ${source.createdBy})`;
  await migrate(database.url);

  const include = { signOffs: { orderBy: { id: "asc" } }, ruleSet: true } as const;
  const copy = await prisma.schedule.findUniqueOrThrow({ where: { id: "f-copy" }, include });
  const names = { scheduleName: "Spring", ruleSetName: copy.ruleSet.name };
  expect(copy).toMatchObject({
    sourceId: source.id,
    sourceOrigin: "IMPORTED",
    signOffs: [
      { ...names, selfApproved: false, overruled: [] },
      { ...names, selfApproved: true, overruled: ["Union"] },
    ],
  });
  await expect(sql`update sign_offs set note = 'Changed'`).rejects.toThrow("append-only");
});
