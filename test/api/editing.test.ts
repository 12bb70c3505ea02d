import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startTestServer, type TestServer } from "../support/server.js";
import { faultsOf, mutate, smallDay } from "../support/small-day.js";

let server: TestServer;
let scenarioOf: Awaited<ReturnType<typeof smallDay>>;

beforeAll(async () => {
  server = await startTestServer();
  scenarioOf = await smallDay(server);
});
afterAll(() => server?.stop());

const THREE = "a1 a2 | a3 a4 | b1 b2";
const SAVED =
  "schedule { id origin note createdBy parent { id } totals { paidMinutes money violationCount } }";
const move = (task, toDutyCode?) => ({ move: { taskCodes: [task], toDutyCode } });
const merge = (dutyCode, intoDutyCode) => ({ merge: { dutyCode, intoDutyCode } });
const save = (scheduleId, edits, more = {}) =>
  mutate(server.as("PLANNER"), "editSchedule", "EditScheduleInput", { scheduleId, edits, ...more }, SAVED);

async function call(field, selection) {
  return (await server.query(`mutation { it: ${field} { ${selection} userErrors { code field } } }`)).it;
}
const undo = (id) => call(`undoEdit(scheduleId: "${id}")`, "schedule { id }");
const pin = (ids) =>
  call(`pinDuties(dutyIds: ${JSON.stringify(ids)})`, "scenario { pinnedDuties { nodes { id code } } }");

async function current(id) {
  const { scenario } = await server.query(
    "query ($id: ID!) { scenario(id: $id) { version schedules { totalCount } schedule { id duties { nodes { id code taskCodes pinned } } } } }",
    { id },
  );
  const duties = scenario.schedule.duties.nodes;
  const shown = duties.map((duty) => duty.taskCodes.join(" ")).join(" | ");
  return {
    id: scenario.schedule.id,
    version: scenario.version,
    stored: scenario.schedules.totalCount,
    duties,
    shown,
  };
}

async function preview(scheduleId, edits) {
  const { previewEdits } = await server.as("VIEWER").query(
    `query ($input: PreviewEditsInput!) { previewEdits(input: $input) {
      preview { legal newViolations saving { duties paidMinutes money } totals { paidMinutes money }
        duties { code before { paidMinutes } after { legal paidMinutes checks { rule margin tasks { code } } timeline { kind } } } }
      userErrors { code field } } }`,
    { input: { scheduleId, edits } },
  );
  return previewEdits;
}

async function homes(scheduleId, taskCode) {
  const { suggestHomes } = await server.query(
    "query ($scheduleId: ID!, $taskCode: String!) { suggestHomes(scheduleId: $scheduleId, taskCode: $taskCode) { duty { code } paidMinutesChange } }",
    { scheduleId, taskCode },
  );
  return suggestHomes.map((home) => [home.duty?.code ?? "new", home.paidMinutesChange]);
}

describe("previewing and saving", () => {
  test("a preview gives verdicts and pay, stores nothing, and is what saving then stores", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(THREE);
    const before = await current(scenarioId);
    const { preview: seen } = await preview(scheduleId, [merge("2", "1")]);
    expect(seen).toMatchObject({
      legal: true,
      newViolations: [],
      saving: { duties: 1, paidMinutes: -60, money: "-60.00" },
      duties: [
        { code: "1", before: { paidMinutes: 240 }, after: { legal: true, paidMinutes: 540 } },
        { code: "2", after: null },
      ],
    });
    expect(seen.duties[0].after.checks).toContainEqual(
      expect.objectContaining({ rule: "MAX_SPREAD", margin: 120 }),
    );
    expect(await current(scenarioId)).toEqual(before);

    const { schedule } = await save(scheduleId, [merge("2", "1")], { note: " One driver fewer " });
    expect(schedule).toMatchObject({
      origin: "EDITED",
      note: "One driver fewer",
      createdBy: "Test planner",
      parent: { id: scheduleId },
      totals: seen.totals,
    });
    expect(await current(scenarioId)).toMatchObject({
      id: schedule.id,
      shown: "a1 a2 a3 a4 | b1 b2",
      version: before.version + 1,
    });
  });

  test("a new violation is refused unless it is allowed", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(THREE);
    const before = await current(scenarioId);
    const edits = [move("b2", "1")];
    expect((await preview(scheduleId, edits)).preview).toMatchObject({
      legal: false,
      newViolations: [expect.stringMatching(/^1: /)],
    });
    expect(faultsOf(await save(scheduleId, edits))).toEqual(["RULE_BROKEN input.edits"]);
    expect(await current(scenarioId)).toEqual(before);
    expect((await save(scheduleId, edits, { allowViolations: true })).schedule.totals.violationCount).toBe(1);
  });

  test("a duty that was illegal already can be edited without leave", async () => {
    const { scheduleId } = await scenarioOf("a1 a2 a3 a4 b1 b2");
    expect((await save(scheduleId, [move("a3")])).schedule.totals.violationCount).toBe(1);
  });

  test("an edit that cannot be applied is named by its path", async () => {
    const { scheduleId } = await scenarioOf(THREE);
    const edits = [move("a3", "1"), move("a4", "9")];
    expect(faultsOf(await preview(scheduleId, edits))).toEqual(["NOT_FOUND input.edits.1.move.toDutyCode"]);
    expect(faultsOf(await save(scheduleId, [move("a3", "1"), move("a3", "2")]))).toEqual([
      "NO_CHANGE input.edits",
    ]);
    expect(faultsOf(await save("nothing", edits))).toEqual(["NOT_FOUND input.scheduleId"]);
  });

  test("of several planners who save at once, one succeeds and the others are told who", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(THREE);
    const answers = await Promise.all(
      ["a1", "a2", "a3", "a4", "b1"].map((task) => save(scheduleId, [move(task)])),
    );
    const winners = answers.filter((answer) => answer.schedule);
    expect(winners).toHaveLength(1);
    expect(answers.flatMap(faultsOf)).toEqual(Array(4).fill("CONFLICT input.scheduleId"));
    expect(answers.find((answer) => !answer.schedule).userErrors[0].message).toContain(
      "edited by Test planner",
    );
    expect(await current(scenarioId)).toMatchObject({ id: winners[0].schedule.id, stored: 2 });
  });

  test("undo goes back, and restore goes forward again", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(THREE);
    const { schedule: edited } = await save(scheduleId, [
      { swap: { taskCodes: ["a2"], withTaskCodes: ["a3"] } },
    ]);
    expect((await undo(edited.id)).schedule.id).toBe(scheduleId);
    expect((await current(scenarioId)).shown).toBe(THREE);
    expect(faultsOf(await undo(edited.id))).toEqual(["CONFLICT scheduleId"]);
    expect(faultsOf(await undo(scheduleId))).toEqual(["NOTHING_TO_UNDO scheduleId"]);

    const restore = (expectedScheduleId) =>
      mutate(
        server,
        "restoreSchedule",
        "RestoreScheduleInput",
        { scheduleId: edited.id, expectedScheduleId },
        "",
      );
    expect(faultsOf(await restore(edited.id))).toEqual(["CONFLICT input.expectedScheduleId"]);
    expect(faultsOf(await restore(null))).toEqual(["CONFLICT input.expectedScheduleId"]);
    expect(faultsOf(await restore(scheduleId))).toEqual([]);
    expect((await current(scenarioId)).shown).toBe("a1 a3 | a2 a4 | b1 b2");
  });
});

test("homes are legal, cheapest first, and cost what a preview of the move says", async () => {
  const { scheduleId } = await scenarioOf("a1 a2 a3 | a4 | b1 | b2");
  const found = await homes(scheduleId, "b2");
  expect(found).toEqual([
    ["3", -240],
    ["2", -120],
  ]);
  for (const [code, change] of found) {
    expect((await preview(scheduleId, [move("b2", code)])).preview.saving.paidMinutes).toBe(-change);
  }
  await expect(homes(scheduleId, "z")).rejects.toThrow(/no task/);
});

describe("pieces", () => {
  const hour = (time: number) => time * 3600;
  const trip = (code, block, route, from, start, to, end) => ({
    code,
    block,
    route,
    from,
    to,
    start: hour(start),
    end: hour(end),
  });
  let townOf: typeof scenarioOf;
  beforeAll(async () => {
    townOf = await smallDay(server, [
      trip("t1", "12", "5", "Downtown", 6, "Mall", 7),
      trip("t2", "12", "7", "Mall", 7, "Downtown", 8),
      trip("t3", "12", "5", "Downtown", 8, "Mall", 9),
      trip("t4", "12", "5", "Mall", 9, "Downtown", 10),
      trip("u1", "14", "9", "Downtown", 8.5, "Mall", 9.5),
      trip("u2", "14", "9", "Mall", 10, "Downtown", 11),
    ]);
  });

  test("a duty gives its pieces, places and reliefs, and a task its duty", async () => {
    const { scheduleId } = await townOf("t1 t2 u1 | t3 t4");
    const { schedule } = await server.query(
      `query ($id: ID!) { schedule(id: $id) {
        timetable { tasks(codes: ["t3", "u2"]) { nodes { name(language: PT_BR) duty(scheduleId: $id) { code } } } }
        duties { nodes { signOnPlace { name } signOffPlace { name }
          pieces { name routes changesVehicle taskCodes relieves { code } relievedBy { code } } } } } }`,
      { id: scheduleId },
    );
    const [first, second] = schedule.duties.nodes;
    expect(first).toEqual({
      signOnPlace: { name: "Downtown" },
      signOffPlace: { name: "Mall" },
      pieces: [
        {
          name: "block 12, 06:00 Downtown to 08:00 Downtown",
          routes: ["5", "7"],
          changesVehicle: false,
          taskCodes: ["t1", "t2"],
          relieves: null,
          relievedBy: { code: "2" },
        },
        {
          name: "block 14, 08:30 Downtown to 09:30 Mall",
          routes: ["9"],
          changesVehicle: true,
          taskCodes: ["u1"],
          relieves: null,
          relievedBy: null,
        },
      ],
    });
    expect(second.pieces).toMatchObject([{ relieves: { code: "1" }, relievedBy: null }]);
    expect(schedule.timetable.tasks.nodes).toEqual([
      { name: "bloco 12, 08:00 Downtown até 09:00 Mall", duty: { code: "2" } },
      { name: "bloco 14, 10:00 Mall até 11:00 Downtown", duty: null },
    ]);
  });

  test("sentences name work by block, time and place", async () => {
    const { scheduleId } = await townOf("t1 t2 u1 | t3 t4");
    expect((await preview(scheduleId, [move("t3", "1")])).preview.newViolations.join()).toContain(
      "“block 12, 08:00 Downtown to 09:00 Mall” and “block 14, 08:30 Downtown to 09:30 Mall” overlap",
    );
  });

  test("no home is offered for work whose own duty would break without it", async () => {
    const { scheduleId } = await townOf("t1 t2 t3 t4 | u1 u2");
    // Without t2, its driver is left at the Mall and is next wanted Downtown.
    expect(
      (await preview(scheduleId, [move("t2", "2")])).preview.duties.map(({ after }) => after.legal),
    ).toEqual([false, true]);
    expect(await homes(scheduleId, "t2")).toEqual([]);
    const { suggestHomes } = await server.query(
      `query ($id: ID!) { suggestHomes(scheduleId: $id, taskCodes: ["t1", "t2"]) { duty { code } leavesSourceLegal } }`,
      { id: scheduleId },
    );
    expect(suggestHomes).toEqual([
      { duty: { code: "2" }, leavesSourceLegal: true },
      { duty: null, leavesSourceLegal: true },
    ]);
  });
});

describe("solving chosen duties again", () => {
  const start = (scenarioId, onlyDutyIds) =>
    mutate(server, "startRun", "StartRunInput", { scenarioId, effort: 2, onlyDutyIds }, "run { id }");

  test("the others keep their work and codes, nothing stays pinned, and it can be undone", async () => {
    const { scenarioId, scheduleId, dutyIds } = await scenarioOf("b1 | a1 | a2 | a3 | a4 | b2");
    const { run } = await start(scenarioId, [dutyIds[1], dutyIds[2]]);
    for await (const _ of server.subscribe(
      "subscription ($id: ID!) { runProgress(runId: $id) { status } }",
      run,
    ));
    const after = await current(scenarioId);
    expect(after.shown).toBe("b1 | a1 a2 | a3 | a4 | b2");
    expect(after.duties.map(({ code, pinned }) => code + (pinned ? " pinned" : ""))).toEqual([
      "1",
      "2",
      "4",
      "5",
      "6",
    ]);
    expect((await undo(after.id)).schedule.id).toBe(scheduleId);
  });

  test("is refused if a chosen duty is pinned or stale, or another cannot be kept", async () => {
    const { scenarioId, scheduleId, dutyIds } = await scenarioOf("a1 b2 | a2 a3 | a3 a4 | b1");
    const refusal = async (...chosen) =>
      faultsOf(
        await start(
          scenarioId,
          chosen.map((index) => dutyIds[index]),
        ),
      ).join();
    expect(await refusal(3)).toBe("ILLEGAL_DUTY input.onlyDutyIds");
    expect(await refusal(0)).toBe("AMBIGUOUS_TASK input.onlyDutyIds");
    expect(await refusal()).toBe("INVALID_VALUE input.onlyDutyIds");
    await pin([dutyIds[3]]);
    expect(await refusal(0, 1, 3)).toBe("PINNED input.onlyDutyIds");
    await save(scheduleId, [move("a4")]);
    expect(await refusal(0, 1)).toBe("CONFLICT input.onlyDutyIds");
  });
});

describe("pins", () => {
  test("a wasteful pinned duty survives a run, and goes once it is unpinned", async () => {
    const { scenarioId, dutyIds } = await scenarioOf("a1 a4 | a2 | a3 | b1 b2");
    const solve = async () => {
      const input = { scenarioId, effort: 2, fromCurrentSchedule: true };
      const { run } = await mutate(server, "startRun", "StartRunInput", input, "run { id }");
      for await (const _ of server.subscribe(
        "subscription ($id: ID!) { runProgress(runId: $id) { status } }",
        run,
      ));
      return current(scenarioId);
    };
    await pin([dutyIds[0]]);
    expect((await pin([dutyIds[0]])).scenario.pinnedDuties.nodes).toHaveLength(1);
    const pinned = (await solve()).duties.filter((duty) => duty.pinned);
    expect(pinned).toMatchObject([{ code: "1", taskCodes: ["a1", "a4"] }]);
    expect(pinned[0].id).not.toBe(dutyIds[0]);

    await call(`unpinDuties(dutyIds: ["${pinned[0].id}"])`, "");
    expect((await solve()).shown).not.toContain("a1 a4");
  });

  test("no edit, undo or suggestion touches a pinned duty", async () => {
    const { scenarioId, scheduleId } = await scenarioOf(THREE);
    const { schedule } = await save(scheduleId, [move("a3", "1")]);
    const { scenario } = await pin([(await current(scenarioId)).duties[0].id]);
    expect(faultsOf(await save(schedule.id, [move("a4", "1")]))).toEqual(["PINNED input.edits"]);
    expect(faultsOf(await undo(schedule.id))).toEqual(["PINNED scheduleId"]);
    expect(await homes(schedule.id, "a4")).toEqual([["3", -120]]);

    await call(`unpinDuties(pinIds: ["${scenario.pinnedDuties.nodes[0].id}"])`, "");
    expect(faultsOf(await undo(schedule.id))).toEqual([]);
  });

  test("illegal, overlapping, stale and unknown duties cannot be pinned, and then none is", async () => {
    const { scenarioId, scheduleId, dutyIds } = await scenarioOf("a1 b2 | a2 a3 | a3 a4");
    expect(faultsOf(await pin([dutyIds[1], dutyIds[0]]))).toEqual(["ILLEGAL_DUTY dutyIds.1"]);
    expect(faultsOf(await pin([dutyIds[1], dutyIds[2]]))).toEqual(["PINNED dutyIds.1"]);
    expect(faultsOf(await pin(["nothing"]))).toEqual(["NOT_FOUND dutyIds.0"]);
    expect(faultsOf(await pin([]))).toEqual(["INVALID_VALUE dutyIds"]);
    await save(scheduleId, [move("b1")]);
    expect(faultsOf(await pin([dutyIds[1]]))).toEqual(["CONFLICT dutyIds"]);
    expect((await current(scenarioId)).duties.some((duty) => duty.pinned)).toBe(false);
  });
});

test("a diff lists what changed between the schedules of two scenarios", async () => {
  const before = await scenarioOf(THREE);
  const after = await scenarioOf("b1 b2 | a1 a2 a3 a4");
  const { diffSchedules } = await server.query(
    `query ($a: ID!, $b: ID!) { diffSchedules(beforeId: $a, afterId: $b) {
      unchangedCount changedCount removedCount addedCount saving { duties money }
      duties { nodes { kind before { code } after { code } addedTaskCodes removedTaskCodes } }
      same: duties(kinds: [UNCHANGED]) { totalCount } } }`,
    { a: before.scheduleId, b: after.scheduleId },
  );
  expect(diffSchedules).toEqual({
    unchangedCount: 1,
    changedCount: 1,
    removedCount: 1,
    addedCount: 0,
    saving: { duties: 1, money: "-60.00" },
    duties: {
      nodes: [
        {
          kind: "REMOVED",
          before: { code: "1" },
          after: null,
          addedTaskCodes: [],
          removedTaskCodes: ["a1", "a2"],
        },
        {
          kind: "CHANGED",
          before: { code: "2" },
          after: { code: "2" },
          addedTaskCodes: ["a1", "a2"],
          removedTaskCodes: [],
        },
      ],
    },
    same: { totalCount: 1 },
  });
});
