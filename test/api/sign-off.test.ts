import { afterAll, beforeAll, expect, test } from "vitest";
import { startTestServer, type TestServer } from "../support/server.js";
import { faultsOf, mutate, smallDay } from "../support/small-day.js";

let server: TestServer;
let scenarioOf: Awaited<ReturnType<typeof smallDay>>;

beforeAll(async () => {
  server = await startTestServer({ worker: false });
  scenarioOf = await smallDay(server);
});
afterAll(() => server?.stop());

const LEGAL = "a1 a2 | a3 a4 | b1 b2";
const decide = (name, scheduleId, note?, role = "REVIEWER" as const) =>
  mutate(
    server.as(role),
    name,
    "SignOffInput",
    { scheduleId, note },
    "signOff { decision author authorSubject createdAt schedule { id } }",
  );
const comment = (dutyId, text) =>
  mutate(
    server.as("REVIEWER"),
    "commentOnDuty",
    "CommentOnDutyInput",
    { dutyId, text },
    "comment { text duty { id } }",
  );

async function recordOf(id) {
  const { schedule } = await server.as("VIEWER").query(
    `query ($id: ID!) { schedule(id: $id) { approvalStatus signOffs { nodes { decision note } }
      comments { totalCount } duties { nodes { comments { nodes { text author } } } } } }`,
    { id },
  );
  return schedule;
}

test("comments stay with their duty, newest first, exactly as written", async () => {
  const { scheduleId, dutyIds } = await scenarioOf(LEGAL);
  const awkward = "<b>Não</b>'); DROP TABLE comments; --\n=1+1";
  expect((await comment(dutyIds[1], "Too early")).comment.duty.id).toBe(dutyIds[1]);
  await comment(dutyIds[1], awkward);
  const record = await recordOf(scheduleId);
  expect(record.comments.totalCount).toBe(2);
  expect(record.duties.nodes.map((duty) => duty.comments.nodes)).toEqual([
    [],
    [awkward, "Too early"].map((text) => ({ text, author: "Test reviewer" })),
    [],
  ]);
  expect(faultsOf(await comment(dutyIds[0], " \n"))).toEqual(["INVALID_TEXT input.text"]);
  expect(faultsOf(await comment(dutyIds[0], "x".repeat(10_001)))).toEqual(["INVALID_TEXT input.text"]);
  expect(faultsOf(await comment("nothing", "Hello"))).toEqual(["NOT_FOUND input.dutyId"]);
});

test("the latest decision stands, the earlier ones stay, and an edit starts afresh", async () => {
  const { scheduleId } = await scenarioOf(LEGAL);
  expect((await recordOf(scheduleId)).approvalStatus).toBe("PENDING");
  await decide("rejectSchedule", scheduleId, "No mess room");
  expect((await recordOf(scheduleId)).approvalStatus).toBe("REJECTED");
  expect((await decide("approveSchedule", scheduleId)).signOff).toEqual({
    decision: "APPROVED",
    author: "Test reviewer",
    authorSubject: expect.stringMatching(/^key:/),
    createdAt: expect.stringMatching(/^\d{4}-.*Z$/),
    schedule: { id: scheduleId },
  });
  const edits = [{ merge: { dutyCode: "2", intoDutyCode: "1" } }];
  const { schedule } = await mutate(
    server,
    "editSchedule",
    "EditScheduleInput",
    { scheduleId, edits },
    "schedule { approvalStatus }",
  );
  expect(schedule.approvalStatus).toBe("PENDING");
  expect(await recordOf(scheduleId)).toMatchObject({
    approvalStatus: "APPROVED",
    signOffs: {
      nodes: [
        { decision: "APPROVED", note: null },
        { decision: "REJECTED", note: "No mess room" },
      ],
    },
  });
});

test("a rejection needs a note, and so does approving what is illegal or incomplete", async () => {
  for (const [name, duties] of [
    ["rejectSchedule", LEGAL],
    ["approveSchedule", "a1 a2 a3 a4 b1 b2"],
    ["approveSchedule", "a1"],
  ]) {
    const { scheduleId } = await scenarioOf(duties);
    expect(faultsOf(await decide(name, scheduleId, " "))).toEqual(["NOTE_REQUIRED input.note"]);
    expect(faultsOf(await decide(name, scheduleId, "As agreed"))).toEqual([]);
  }
});

test("a viewer cannot sign off", async () => {
  const { scheduleId } = await scenarioOf(LEGAL);
  await expect(decide("approveSchedule", scheduleId, null, "VIEWER" as never)).rejects.toThrow(/FORBIDDEN/);
});

test("the best schedule of a run that has not ended cannot be reviewed", async () => {
  const { scenarioId, scheduleId, dutyIds } = await scenarioOf(LEGAL);
  const { run } = await mutate(server, "startRun", "StartRunInput", { scenarioId }, "run { id }");
  await server.db.run.update({ where: run, data: { scheduleId } });
  expect(faultsOf(await decide("approveSchedule", scheduleId))).toEqual(["RUN_IN_PROGRESS input.scheduleId"]);
  expect(faultsOf(await comment(dutyIds[0], "Early"))).toEqual(["RUN_IN_PROGRESS input.dutyId"]);
});

test("neither the API nor SQL can take an entry back", async () => {
  const { scenarioId, scheduleId, dutyIds } = await scenarioOf(LEGAL);
  await comment(dutyIds[0], "Seen");
  await decide("approveSchedule", scheduleId);
  const before = await recordOf(scheduleId);
  const { deleteScenario } = await server.query(
    "mutation ($id: ID!) { deleteScenario(id: $id) { userErrors { code field } } }",
    { id: scenarioId },
  );
  expect(faultsOf(deleteScenario)).toEqual(["IN_USE id"]);
  for (const table of ["comments", "sign_offs"]) {
    for (const statement of [
      `UPDATE ${table} SET "authorName" = 'Other'`,
      `DELETE FROM ${table}`,
      `TRUNCATE ${table}`,
    ]) {
      await expect(server.db.$executeRawUnsafe(statement)).rejects.toThrow(/append-only/);
    }
  }
  expect(await recordOf(scheduleId)).toEqual(before);
});
