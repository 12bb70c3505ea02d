import { afterAll, expect, test } from "vitest";
import { startTestServer } from "../../support/server.js";

const server = await startTestServer({ worker: false });
afterAll(() => server.stop());

const CREATE = `mutation ($name: String!, $preset: String) {
  createRuleSet(input: { name: $name, preset: $preset }) { ruleSet { id } }
}`;
const create = (key: string, name: string, client = server.as("PLANNER")) =>
  client.request(CREATE, { name, preset: "maringa" }, { "idempotency-key": key });
const stored = (name: string) => server.db.ruleSet.count({ where: { name } });

test("requests sent together with one key act once and all get the same answer", async () => {
  const answers = await Promise.all(Array.from({ length: 8 }, () => create("together", "Together")));
  expect(await stored("Together")).toBe(1);
  expect(new Set(answers.map(({ data }) => data.createRuleSet.ruleSet.id)).size).toBe(1);
  expect(answers.filter(({ headers }) => headers.get("idempotency-replayed"))).toHaveLength(7);
});

test("a repeat is recognised after a restart, over a socket, with its variables in another order", async () => {
  const first = await create("later", "Later");
  await server.restart();
  const socket = server.as("PLANNER").socket();
  const variables = { preset: "maringa", name: "Later" };
  const repeat = await socket
    .iterate({ query: CREATE, variables, extensions: { idempotencyKey: "later" } })
    .next();
  await socket.dispose();
  expect(repeat.value).toEqual({ data: first.data });
  expect(await stored("Later")).toBe(1);
});

test("a key is refused for a different request, and belongs to one caller", async () => {
  await create("mine", "Mine");
  const other = await create("mine", "Another");
  expect([other.status, other.errors?.[0].extensions.code]).toEqual([422, "IDEMPOTENCY_KEY_REUSED"]);
  expect(await stored("Another")).toBe(0);
  await create("mine", "Mine", server.as("ADMIN"));
  expect(await stored("Mine")).toBe(2);
});

test("a request that was cut short is not run again, until its key is a day old", async () => {
  await create("cut", "Cut");
  const age = (hours: number) =>
    server.db.idempotencyRecord.updateMany({
      where: { key: "cut" },
      data: { response: null, createdAt: new Date(Date.now() - hours * 3600_000) },
    });
  await age(23);
  expect((await create("cut", "Cut")).errors?.[0].extensions.code).toBe("IDEMPOTENCY_KEY_IN_USE");
  expect(await stored("Cut")).toBe(1);
  await age(25);
  await create("cut", "Cut");
  expect(await stored("Cut")).toBe(2);
});

test("a new key's secret is not kept for the repeat", async () => {
  const send = () =>
    server.request(
      'mutation { createApiKey(input: { name: "K", role: VIEWER }) { secret } }',
      {},
      { "idempotency-key": "k" },
    );
  expect((await send()).data.createApiKey.secret).toMatch(/^jornada_/);
  expect((await send()).data.createApiKey.secret).toBe("[redacted]");
});

test("an empty or overlong key is refused before anything is done", async () => {
  expect((await create("", "Bad")).errors?.[0].extensions.code).toBe("BAD_REQUEST");
  expect((await create("k".repeat(201), "Bad")).errors?.[0].extensions.limit).toBe("idempotencyKeyLength");
  expect(await stored("Bad")).toBe(0);
});
