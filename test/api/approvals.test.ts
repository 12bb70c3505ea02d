import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connectDatabase, type Database } from "../../src/db/database.js";
import { startWorker } from "../../src/planning/runs/worker.js";
import type { RunWorker } from "../../src/runs/worker/run-worker.js";
import { cancelRun, readRun, startRun, watch } from "../runs/support/runs.js";
import { makeScenario, pairedTrips } from "../runs/support/scenarios.js";
import { SCRIPTED_SOLVER, Script, silentLog } from "../runs/support/script.js";
import { type Client, connect } from "../support/client.js";
import { startIdentityProvider } from "../support/identity-provider.js";
import { startTestServer, type TestServer } from "../support/server.js";
import { faultsOf, mutate, smallDay } from "../support/small-day.js";

const provider = await startIdentityProvider();
let server: TestServer;
let db: Database;
let worker: RunWorker;
let planner: Client;
let reviewer: Client;
let scenarioOf: Awaited<ReturnType<typeof smallDay>>;

beforeAll(async () => {
  server = await startTestServer({ worker: false, env: provider.env });
  db = connectDatabase(server.databaseUrl);
  worker = await startWorker(db, silentLog, {
    concurrency: 4,
    solverThreads: 1,
    solverModule: SCRIPTED_SOLVER,
  });
  [planner, reviewer] = [server.as("PLANNER"), server.as("REVIEWER")];
  scenarioOf = await smallDay(planner);
});
afterAll(async () => {
  provider.stop();
  await worker.stop();
  await db.close();
  await server.stop();
});

const LEGAL = "a1 a2 | a3 a4 | b1 b2";
const FACTS = "selfApproved overruled";
const decide = (verb: string) => (client: Client, scheduleId: string, note?: string) =>
  mutate(client, `${verb}Schedule`, "SignOffInput", { scheduleId, note }, `signOff { ${FACTS} }`);
const [approve, reject] = [decide("approve"), decide("reject")];
const call = async (client: Client, mutation: string, selection = "") =>
  (await client.query(`mutation { it: ${mutation} { ${selection} userErrors { code field message } } }`)).it;
const download = async (id: string, file: string) =>
  (await server.fetch(`/downloads/schedules/${id}/${file}`)).text();
const edit = (client: Client, scheduleId: string, edits: object[], allowViolations = false) =>
  mutate(
    client,
    "editSchedule",
    "EditScheduleInput",
    { scheduleId, edits, allowViolations },
    "schedule { id }",
  );
const merge = (dutyCode: string, intoDutyCode: string) => ({ merge: { dutyCode, intoDutyCode } });

describe("a run's result", () => {
  /** The scripted solver joins the two trips of one more block at each step, and each join is cheaper. */
  const joining = (joined: number) =>
    [0, 1, 2, 3].flatMap((n) => (n < joined ? [[`am${n}`, `pm${n}`]] : [[`am${n}`], [`pm${n}`]]));
  async function importInto(scenarioId: string, duties: string[][]) {
    const input = { scenarioId, duties: duties.map((taskCodes) => ({ taskCodes })).reverse() };
    return (await mutate(planner, "importSchedule", "ImportScheduleInput", input, "schedule { id }")).schedule
      .id;
  }
  async function scenarioWith(duties: string[][]) {
    const scenarioId = await makeScenario(server.db, pairedTrips(4));
    return { scenarioId, scheduleId: await importInto(scenarioId, duties) };
  }
  async function outcomeOf(id: string) {
    const last = (await watch(server, id).all).at(-1);
    const fields = "adopted notAdopted { reason message } scenario { schedule { id } } schedule { id }";
    const { adopted, notAdopted, scenario, schedule } = await readRun(server, id, fields);
    expect([adopted, last.message]).toEqual([
      scenario.schedule.id === schedule.id,
      notAdopted?.message ?? null,
    ]);
    return { id, ...notAdopted, currentId: scenario.schedule.id, adopted };
  }
  /** Ends by itself with all four joined. */
  const solved = async (scenarioId: string, settings = {}) =>
    outcomeOf(await startRun(planner, scenarioId, { seed: Script.FLOODS, ...settings }));
  /** Is cancelled with two joined. */
  async function cancelled(
    scenarioId: string,
    meanwhile = async (): Promise<unknown> => null,
    settings = {},
  ) {
    const id = await startRun(planner, scenarioId, { seed: Script.WAITS, ...settings });
    await watch(server, id).until("IMPROVEMENT");
    await meanwhile();
    await cancelRun(planner, id);
    return outcomeOf(id);
  }

  test("leaves an approved schedule in place until a planner adopts it, or asks beforehand", async () => {
    const { scenarioId, scheduleId } = await scenarioWith(joining(1));
    await approve(reviewer, scheduleId);
    const run = await solved(scenarioId);
    expect(run).toMatchObject({ reason: "APPROVED", currentId: scheduleId });

    const adopt = (expectedScheduleId?: string) =>
      mutate(
        planner,
        "adoptRun",
        "AdoptRunInput",
        { runId: run.id, expectedScheduleId },
        "run { adopted notAdopted { reason } }",
      );
    expect(faultsOf(await adopt())).toEqual(["CONFLICT input.expectedScheduleId"]);
    expect((await adopt(scheduleId)).run).toEqual({ adopted: true, notAdopted: null });

    await approve(reviewer, await importInto(scenarioId, joining(1)));
    expect(await solved(scenarioId, { replaceApproved: true })).toMatchObject({ adopted: true });
  });

  test("gives way to an approval that came after it was asked to replace the schedule", async () => {
    const { scenarioId, scheduleId } = await scenarioWith(joining(1));
    const run = await cancelled(scenarioId, () => approve(reviewer, scheduleId), { replaceApproved: true });
    expect(run).toMatchObject({ reason: "APPROVED", currentId: scheduleId });
  });

  test("if cancelled, is adopted only when it is no worse", async () => {
    expect(await cancelled((await scenarioWith(joining(3))).scenarioId)).toMatchObject({
      reason: "WORSE",
      message: expect.stringContaining("cost: 2800 against 2600"),
    });
    for (const duties of [joining(1), [["am0"]]]) {
      expect(await cancelled((await scenarioWith(duties)).scenarioId)).toMatchObject({ adopted: true });
    }
  });

  test("changes nothing if it has the current schedule's duties", async () => {
    const { scenarioId, scheduleId } = await scenarioWith(joining(4));
    const version = async () =>
      (await server.db.scenario.findUniqueOrThrow({ where: { id: scenarioId } })).version;
    const before = await version();
    expect(await solved(scenarioId)).toMatchObject({ reason: "IDENTICAL", currentId: scheduleId });
    expect(await version()).toBe(before);
  });

  test.each(["undo", "restore"])("does not overwrite a planner's %s, and names who made it", async (how) => {
    const { scenarioId, scheduleId } = await scenarioWith(joining(0));
    const edited = (await edit(planner, scheduleId, [merge("1", "2")])).schedule.id;
    const mutation =
      how === "undo"
        ? `undoEdit(scheduleId: "${edited}")`
        : `restoreSchedule(input: { scheduleId: "${scheduleId}", expectedScheduleId: "${edited}" })`;
    const byAdmin = expect.stringMatching(new RegExp(`${how}d? by Test admin`));
    expect(await cancelled(scenarioId, () => call(server, mutation))).toMatchObject({
      reason: "CHANGED_MEANWHILE",
      message: byAdmin,
      currentId: scheduleId,
    });
    expect((await edit(planner, edited, [merge("3", "4")])).userErrors).toMatchObject([
      { code: "CONFLICT", message: byAdmin },
    ]);
  });
});

describe("an approval", () => {
  test("keeps its report as it was, whatever is renamed or capped", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(LEGAL);
    expect(await download(scheduleId, "cards.html")).toContain("Status of the schedule: Not reviewed");
    await approve(reviewer, scheduleId);
    const papers = () =>
      Promise.all(["compliance.html", "cards.html"].map((file) => download(scheduleId, file)));
    const approved = await papers();
    expect(approved[1].match(/Status of the schedule: Approved \(Test reviewer, /g)).toHaveLength(3);

    const { ruleSetId } = await server.db.scenario.findUniqueOrThrow({ where: { id: scenarioId } });
    for (const change of [
      `renameScenario(id: "${scenarioId}", name: "Other")`,
      `renameSchedule(id: "${scheduleId}", name: "Other")`,
      `renameRuleSet(id: "${ruleSetId}", name: "Other")`,
      `setScenarioLimits(input: { scenarioId: "${scenarioId}", maxDuties: 1 })`,
    ]) {
      expect((await call(planner, change)).userErrors).toEqual([]);
    }
    expect(await papers()).toEqual(approved);
  });

  test("of one's own work, over a rejection, says so wherever it shows", async () => {
    const { scheduleId } = await scenarioOf(LEGAL);
    await reject(reviewer, scheduleId, "Too long");
    await approve(planner, scheduleId);
    await approve(planner, scheduleId);
    const read = async () =>
      (await server.query(`{ schedule(id: "${scheduleId}") { latestSignOff { ${FACTS} } } }`)).schedule
        .latestSignOff;
    expect(await read()).toEqual({ selfApproved: true, overruled: ["Test reviewer"] });
    for (const file of ["compliance.html", "cards.html"]) {
      expect(await download(scheduleId, file)).toContain(
        "Approved, by its own author, over the rejection by Test reviewer",
      );
    }
    await approve(reviewer, scheduleId);
    expect(await read()).toEqual({ selfApproved: false, overruled: [] });
  });

  test("is one's own through an edit, a copy or a change of name", async () => {
    const as = async (name: string) => connect(server.url, await provider.sign({ name, roles: ["planner"] }));
    const { scenarioId, scheduleId } = await (await smallDay(await as("Night office")))(LEGAL);
    const edited = (await edit(server, scheduleId, [merge("3", "2")])).schedule.id;
    const copy = await call(
      server,
      `copyScenario(input: { id: "${scenarioId}" })`,
      "scenario { schedule { id } }",
    );
    for (const id of [edited, copy.scenario.schedule.id]) {
      expect((await approve(await as("Day office"), id)).signOff.selfApproved).toBe(true);
      expect((await approve(planner, id)).signOff.selfApproved).toBe(false);
    }
  });

  test("is refused in both cases under JORNADA_STRICT_APPROVALS", async () => {
    const strict = await startTestServer({ worker: false, env: { JORNADA_STRICT_APPROVALS: "true" } });
    try {
      const { scheduleId } = await (await smallDay(strict.as("PLANNER")))(LEGAL);
      await reject(strict.as("REVIEWER"), scheduleId, "Too long");
      const [own, stands] = ["SELF_APPROVAL input.scheduleId", "REJECTION_STANDS input.scheduleId"];
      expect(faultsOf(await approve(strict.as("PLANNER"), scheduleId))).toEqual([own, stands]);
      expect(faultsOf(await approve(strict, scheduleId))).toEqual([stands]);
      for (const client of [strict.as("REVIEWER"), strict])
        expect(faultsOf(await approve(client, scheduleId))).toEqual([]);
    } finally {
      await strict.stop();
    }
  });

  test("over an unmet limit needs a note that can be seen", async () => {
    const { scheduleId } = await scenarioOf(LEGAL, { maxDuties: 2 });
    for (const note of [undefined, "\u200b", "\u2060\u00ad \u3164", "\u2800\ufe0f\u0007", "\u{e0041}"]) {
      expect(faultsOf(await approve(reviewer, scheduleId, note))).toEqual(["NOTE_REQUIRED input.note"]);
    }
    expect(faultsOf(await approve(reviewer, scheduleId, "👍"))).toEqual([]);
    expect(await download(scheduleId, "compliance.html")).toContain(
      "has 3 duties; the scenario allows at most 2",
    );
  });
});

test("an edit that makes a broken limit worse is a new violation, and one that eases it is not", async () => {
  const minute = (code: string, start: number, end: number) => ({
    code,
    block: code,
    start: start * 60,
    end: end * 60,
  });
  const day = await smallDay(planner, [
    minute("a", 0, 10),
    minute("b", 600, 601),
    minute("c", 150, 160),
    minute("d", 650, 659),
  ]);
  const { scheduleId } = await day("a b | c d");
  expect((await edit(planner, scheduleId, [merge("2", "1")])).userErrors).toMatchObject([
    { code: "RULE_BROKEN", message: expect.stringMatching(/^1: .*10 ?h ?59/) },
  ]);
  const merged = (await edit(planner, scheduleId, [merge("2", "1")], true)).schedule.id;
  expect(faultsOf(await edit(planner, merged, [{ split: { dutyCode: "1", beforeTaskCode: "d" } }]))).toEqual(
    [],
  );
});

test("an import that breaks a pin is stored, and says so", async () => {
  const { scenarioId, dutyIds } = await scenarioOf(LEGAL);
  await call(planner, `pinDuties(dutyIds: ${JSON.stringify(dutyIds.slice(0, 2))})`);
  const duties = [["a1", "a2"], ["a3"], ["a4", "b1", "b2"]].map((taskCodes) => ({ taskCodes }));
  expect(
    await mutate(
      planner,
      "importSchedule",
      "ImportScheduleInput",
      { scenarioId, duties },
      "warnings { code message }",
    ),
  ).toEqual({
    userErrors: [],
    warnings: [{ code: "PIN_BROKEN", message: expect.stringContaining('pinned duty "2"') }],
  });
});
