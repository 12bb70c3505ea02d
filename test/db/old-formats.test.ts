import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { readConfig } from "../../src/cli/config.js";
import { createLogger } from "../../src/cli/logger.js";
import { startService } from "../../src/cli/service.js";
import { restore } from "../../src/db/backup/restore.js";
import { startRun, watch } from "../runs/support/runs.js";
import { connect } from "../support/client.js";
import { createTestDatabase } from "../support/database.js";

const KEY = "the-key-of-the-newer-version";

// scripts/make-database-fixture.ts makes each pair of files.
it.each(["format-1"])(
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
