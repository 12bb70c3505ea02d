import { afterAll, expect, it } from "vitest";
import { createRowLoader } from "../../src/api/row-loader.js";
import { connectDatabase } from "../../src/db/database.js";
import { createKey } from "../../src/planning/access/keys.js";
import { startRun } from "../../src/planning/runs/start-run.js";
import { importSchedule } from "../../src/planning/schedules/import-schedule.js";
import { makeScenario, pairedTrips, SIMPLE_RULES } from "../runs/support/scenarios.js";
import { createTestDatabase } from "../support/database.js";

const database = await createTestDatabase();
let statements = 0;
const { prisma, findRows, close } = connectDatabase(database.url, { onQuery: () => statements++ });
const loadRow = createRowLoader(findRows);
afterAll(() => close().then(database.drop));

const scenarioId = await makeScenario(prisma, { ...pairedTrips(1), serviceDate: "2027-02-28" }, SIMPLE_RULES);

it("gives every table's row exactly as Prisma does, all in one statement", async () => {
  // More digits than a JSON number holds.
  await prisma.scenario.update({ where: { id: scenarioId }, data: { hourlyRate: "999999999999.0003" } });
  const duties = [{ code: "1", taskCodes: ["am0", "pm0"] }];
  await importSchedule(prisma, { scenarioId, duties, createdBy: "Tests" });
  await startRun(prisma, { scenarioId, effort: 0.1, createdBy: "Tests" });
  await createKey(prisma, { name: 'A "key"', role: "VIEWER", expiresAt: new Date(2e12 + 7) }, "Tests");
  const key = await prisma.apiKey.findFirstOrThrow();
  const rows = {
    rule_sets: await prisma.ruleSet.findFirstOrThrow(),
    runs: await prisma.run.findFirstOrThrow(),
    scenarios: await prisma.scenario.findFirstOrThrow(),
    schedules: await prisma.schedule.findFirstOrThrow(),
    timetables: await prisma.timetable.findFirstOrThrow(),
  };

  statements = 0;
  const loaded = await Promise.all([
    loadRow("api_keys", key.hash),
    ...Object.entries(rows).map(([table, { id }]) => loadRow(table as keyof typeof rows, id)),
  ]);
  expect(loaded).toEqual([key, ...Object.values(rows)]);
  expect(statements).toBe(1);
});

it("finds nothing for another table's id or for odd text, and spoils no other look-up", async () => {
  const odd = ["", "a b", '"},{', "NULL", "\\", "\0", "\ud800", `${scenarioId} `];
  const [found, ...others] = await Promise.all([
    loadRow("scenarios", scenarioId),
    loadRow("timetables", scenarioId),
    ...odd.map((id) => loadRow("scenarios", id)),
  ]);
  expect(found?.id).toBe(scenarioId);
  expect(new Set(others)).toEqual(new Set([null]));
});

it("reads a change at once", async () => {
  await loadRow("scenarios", scenarioId);
  await prisma.scenario.update({ where: { id: scenarioId }, data: { name: "Renamed" } });
  expect((await loadRow("scenarios", scenarioId))?.name).toBe("Renamed");
});
