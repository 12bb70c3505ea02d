// Each mutation checks that a row exists, and then finds that a deletion which was under way has taken it.
import { afterAll, expect, test } from "vitest";
import { importSchedule } from "../../src/planning/schedules/import-schedule.js";
import { eventually } from "../runs/support/runs.js";
import { makeScenario } from "../runs/support/scenarios.js";
import { startTestServer } from "../support/server.js";

const server = await startTestServer({ worker: false });
const { db, sql } = server.services;
afterAll(() => server.stop());

/** One row of each table that nothing rests on, and a scenario that stays. */
async function unusedRows() {
  const [kept, scenarios, doomed] = [await makeScenario(db), await makeScenario(db), await makeScenario(db)];
  const { timetableId: timetables, ruleSetId: rule_sets } = await db.scenario.delete({
    where: { id: doomed },
  });
  const duties = [{ code: "1", taskCodes: ["am0"] }];
  const store = () => importSchedule(db, { scenarioId: kept, duties, createdBy: "Tests" });
  const { id: schedules, timetableId, ruleSetId } = await store();
  await store();
  const { id: dutyId } = await db.duty.findFirstOrThrow({ where: { scheduleId: schedules } });
  return { timetables, rule_sets, scenarios, schedules, kept, timetableId, ruleSetId, dutyId };
}

type Rows = Awaited<ReturnType<typeof unusedRows>>;
const name = "Raced";
const races: [mutation: string, deleted: keyof Rows, field: string, input: (rows: Rows) => object][] = [
  [
    "createScenario",
    "timetables",
    "timetableId",
    (r) => ({ name, timetableId: r.timetables, ruleSetId: r.ruleSetId }),
  ],
  [
    "createScenario",
    "rule_sets",
    "ruleSetId",
    (r) => ({ name, timetableId: r.timetableId, ruleSetId: r.rule_sets }),
  ],
  ["copyScenario", "rule_sets", "ruleSetId", (r) => ({ id: r.kept, ruleSetId: r.rule_sets })],
  ["createRuleSet", "rule_sets", "basedOnId", (r) => ({ name, basedOnId: r.rule_sets })],
  [
    "setScenarioLimits",
    "schedules",
    "referenceScheduleId",
    (r) => ({ scenarioId: r.kept, referenceScheduleId: r.schedules, referenceChangeMinutes: 5 }),
  ],
  [
    "importSchedule",
    "scenarios",
    "scenarioId",
    (r) => ({ scenarioId: r.scenarios, duties: [{ code: "1", taskCodes: ["am0"] }] }),
  ],
  ["startRun", "scenarios", "scenarioId", (r) => ({ scenarioId: r.scenarios })],
  ["commentOnDuty", "schedules", "dutyId", (r) => ({ dutyId: r.dutyId, text: name })],
  ["rejectSchedule", "schedules", "scheduleId", (r) => ({ scheduleId: r.schedules, note: name })],
  [
    "createSavingsPlan",
    "scenarios",
    "candidateId",
    (r) => ({ name, dayTypes: [{ weekdays: ["MONDAY"], baselineId: r.kept, candidateId: r.scenarios }] }),
  ],
];

test.each(races)("%s names what was deleted from %s meanwhile", async (mutation, table, field, inputOf) => {
  const rows = await unusedRows();
  const type = mutation === "rejectSchedule" ? "SignOff" : mutation[0].toUpperCase() + mutation.slice(1);
  const document = `mutation ($input: ${type}Input!) { ${mutation}(input: $input) { userErrors { code field } } }`;
  const { answer } = await sql.begin(async (deletion) => {
    await deletion`delete from ${sql(table)} where id = ${rows[table]}`;
    let answered = false;
    const answer = server.request(document, { input: inputOf(rows) }).finally(() => {
      answered = true;
    });
    const blocked = () =>
      sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await eventually(async () => answered || (await blocked()).length > 0);
    return { answer };
  });
  const { data, errors } = await answer;
  expect(errors).toBeUndefined();
  expect(data[mutation].userErrors).toEqual([{ code: "NOT_FOUND", field: expect.arrayContaining([field]) }]);
});
