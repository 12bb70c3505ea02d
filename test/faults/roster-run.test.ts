import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { backUp } from "../../src/db/backup/backup.js";
import { restore } from "../../src/db/backup/restore.js";
import { connectDatabase } from "../../src/db/database.js";
import { startWorker } from "../../src/planning/runs/worker.js";
import { busyWeek, eventsOf, made, read } from "../api/rosters/small-week.js";
import { silentLog } from "../runs/support/script.js";
import { createTestDatabase } from "../support/database.js";
import { startTestServer } from "../support/server.js";
import { processGroup } from "./processes.js";

const server = await startTestServer({ worker: false });
const group = processGroup({ DATABASE_URL: server.databaseUrl, JORNADA_LEASE_SECONDS: "2" });
afterAll(() => group.stopAll().then(() => server.stop()));

it("resumes a roster run from its best when its worker is killed, and a backup carries the result", async () => {
  const [first, { id }] = await Promise.all([
    group.worker(),
    busyWeek(server).then((scenario) => scenario(null)),
  ]);
  const run = await made(
    server,
    "startRosterRun",
    { rosterScenarioId: id, timeLimitSeconds: 600 },
    "rosterRun",
  );
  await eventsOf(server, run.id, (event) => event.kind === "IMPROVEMENT");
  first.child.kill("SIGKILL");

  const db = connectDatabase(server.databaseUrl);
  const second = await startWorker(db, silentLog, { concurrency: 1, solverThreads: 1, leaseSeconds: 2 });
  onTestFinished(() => second.stop().then(db.close));
  await eventsOf(server, run.id, (event) => event.message === "Resumed from the best roster so far.");
  await server.query("mutation ($id: ID!) { cancelRosterRun(id: $id) { userErrors { code } } }", {
    id: run.id,
  });
  const events = await eventsOf(server, run.id);
  const lost = events.find((event) => event.kind === "WORKER_LOST");
  const { roster } = await read(
    server,
    "rosterScenario",
    id,
    "roster { id totals { lineCount uncoveredDutyCount } }",
  );
  expect(roster.totals.uncoveredDutyCount).toBe(0);
  expect(roster.totals.lineCount).toBeLessThanOrEqual(lost.rosterTotals.lineCount);

  await made(server, "approveRoster", { rosterId: roster.id }, "signOff");
  const folder = mkdtempSync(join(tmpdir(), "jornada-roster-"));
  const target = await createTestDatabase({ migrated: false });
  const copy = connectDatabase(target.url);
  onTestFinished(() =>
    copy
      .close()
      .then(target.drop)
      .then(() => rmSync(folder, { recursive: true })),
  );
  await backUp(server.databaseUrl, join(folder, "backup.gz"));
  await restore(target.url, join(folder, "backup.gz"));
  const include = {
    week: { include: { table: true } },
    runs: true,
    roster: { include: { signOffs: true, lines: { orderBy: { position: "asc" } } } },
  } as const;
  const restored = await copy.prisma.rosterScenario.findUnique({ where: { id }, include });
  expect(restored?.roster?.lines).toHaveLength(roster.totals.lineCount);
  expect(restored).toEqual(await server.db.rosterScenario.findUnique({ where: { id }, include }));
});
