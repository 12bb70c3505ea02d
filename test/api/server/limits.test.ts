import { once } from "node:events";
import { getIntrospectionQuery } from "graphql";
import { afterAll, describe, expect, test } from "vitest";
import WebSocket from "ws";
import { limits } from "../../../src/limits.js";
import { startTestServer } from "../../support/server.js";
import { PROGRESS, queueRun } from "./queued-run.js";

const RATE = 60;
const server = await startTestServer({
  worker: false,
  env: { JORNADA_REQUESTS_PER_MINUTE: String(RATE), JORNADA_SUBSCRIPTIONS: "2" },
});
afterAll(() => server.stop());

const parents = (levels: number) => `${"parent { ".repeat(levels)}id${" }".repeat(levels)}`;
const deep = (depth: number) =>
  `{ schedule(id: "1") { ...Chain } } fragment Chain on Schedule { ${parents(depth - 2)} }`;
const COSTLY = `query ($size: Int) {
  scenarios(first: $size) { nodes { schedule { duties(first: $size) { nodes { tasks { id code } } } } } }
}`;
const manyDiffs = Array.from(
  { length: 100 },
  (_, n) => `d${n}: diffSchedules(beforeId: 1, afterId: 2) { __typename }`,
);
const doubling = Array.from(
  { length: 40 },
  (_, n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`,
);

async function errorsOverSocket(query: string, variables?: Record<string, unknown>) {
  const socket = server.socket();
  const errors = await socket
    .iterate({ query, variables })
    .next()
    .then(
      ({ value }) => value.errors,
      (refused) => refused,
    );
  await socket.dispose();
  return errors;
}

async function rawSocket() {
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
  await once(socket, "open");
  socket.send(
    JSON.stringify({ type: "connection_init", payload: { authorization: `Bearer ${server.keys.ADMIN}` } }),
  );
  await once(socket, "message");
  return socket;
}

describe.each([
  [
    "HTTP",
    async (query: string, variables?: Record<string, unknown>) =>
      (await server.request(query, variables)).errors,
  ],
  ["a socket", errorsOverSocket],
])("over %s", (_name, errorsOf) => {
  test.each([
    ["queryDepth", deep(limits.queryDepth + 1), {}],
    ["queryDepth", deep(3000), {}],
    ["queryDepth", `{ viewer(a: ${"[".repeat(9000)} }`, {}],
    ["queryCost", `{ ${manyDiffs.join(" ")} }`, {}],
    ["queryCost", COSTLY, { size: 500 }],
    ["queryRepeats", `{ ${"__typename ".repeat(limits.queryRepeats + 1)} }`, {}],
    ["queryTokens", `{ viewer(a: [${"1 ".repeat(limits.queryTokens)}]) }`, {}],
    ["queryTokens", `{ ...F0 } ${doubling.join(" ")} fragment F40 on Query { __typename }`, {}],
    ["pageSize", "{ apiKeys(first: 2000000000) { nodes { id } } }", {}],
  ])("the limit %s is named (%#)", async (limit, query, variables) => {
    expect(await errorsOf(query, variables)).toMatchObject([
      { message: expect.stringContaining(limit), extensions: { code: "LIMIT_EXCEEDED" } },
    ]);
  });

  test("what is within the limits passes", async () => {
    expect(await errorsOf(deep(limits.queryDepth))).toBeUndefined();
    expect(await errorsOf(`{ ${"__typename ".repeat(limits.queryRepeats)} }`)).toBeUndefined();
    expect(await errorsOf(COSTLY, { size: 100 })).toBeUndefined();
    expect(await errorsOf(getIntrospectionQuery())).toBeUndefined();
  });
});

test("a query that has passed is still refused when its variables are costly or faulty", async () => {
  const query = `query ($size: Int = 500, $deep: Boolean!, $id: ID!) {
    scenario(id: $id) { id }
    scenarios(first: $size) { nodes { schedule @include(if: $deep) { duties(first: $size) { nodes { tasks { id code } } } } } }
  }`;
  const ask = async (variables: object) => {
    const { status, errors } = await server.as("PLANNER").request(query, { id: "1", ...variables });
    return errors && { status, message: errors[0].message, ...errors[0].extensions };
  };
  const faulty = await ask({ size: 1, deep: true, id: {} });
  expect(faulty).toMatchObject({ code: "BAD_USER_INPUT" });
  for (const cheap of [
    { size: 500, deep: false },
    { size: null, deep: true },
    { size: 1, deep: true },
  ]) {
    expect(await ask(cheap)).toBeUndefined();
    expect(await ask({ size: 500, deep: true })).toMatchObject({ limit: "queryCost" });
    expect(await ask({ deep: true })).toMatchObject({ limit: "queryCost" });
  }
  expect(await ask({ size: 1, deep: true, id: {} })).toEqual(faulty);
});

test("a body past the limit is refused by name", async () => {
  const { status, errors } = await server.request("{ __typename }", {
    padding: "x".repeat(limits.bodyBytes),
  });
  expect([status, errors?.[0].extensions.limit]).toEqual([413, "bodyBytes"]);
});

test("the request rate is counted for each credential, across routes", async () => {
  const viewer = server.as("VIEWER");
  await Promise.all(Array.from({ length: RATE }, () => viewer.query("{ __typename }")));
  const { status, headers, errors } = await viewer.request("{ __typename }");
  expect([status, errors?.[0].extensions.limit]).toEqual([429, "requestsPerMinute"]);
  expect(Number(headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await viewer.fetch("/metrics")).status).toBe(429);
  await expect(viewer.subscribe(PROGRESS, { id: "1" }).next()).rejects.toMatchObject({ code: 1013 });
  expect((await server.as("REVIEWER").request("{ __typename }")).status).toBe(200);
});

test("subscriptions are limited, and those that fail or are left give their place back", async () => {
  const planner = server.as("PLANNER");
  const id = await queueRun(planner);
  const open = async (runId: string) => {
    const events = planner.subscribe(PROGRESS, { id: runId });
    await events.next();
    return events;
  };
  for (let attempt = 0; attempt < 3; attempt++) await expect(open("none")).rejects.toThrow("NOT_FOUND");
  const [first, second] = [await open(id), await open(id)];
  await expect(open(id)).rejects.toThrow("The limit subscriptions allows at most 2");
  await first.return(undefined);
  const gauge = async () =>
    (await (await server.as("REVIEWER").fetch("/metrics")).text()).match(
      /^jornada_subscriptions (\d+)/m,
    )?.[1];
  await expect.poll(gauge, { interval: 250, timeout: 10_000 }).toBe("1");
  await (await open(id)).return(undefined);
  await second.return(undefined);
});

test("a socket message past the limit closes the socket", async () => {
  const socket = await rawSocket();
  socket.send("x".repeat(limits.socketMessageBytes + 1));
  expect((await once(socket, "close"))[0]).toBe(1009);
});

test("a client that stops reading is dropped before its answers pile up", async () => {
  const socket = await rawSocket();
  socket.on("error", () => {}).pause();
  const ping = JSON.stringify({ type: "ping", payload: { padding: "x".repeat(1_000_000) } });
  for (let sent = 0; sent < 40; sent++) socket.send(ping);
  await expect.poll(() => server.log.join(""), { timeout: 20_000 }).toContain("socketBacklogBytes");
  socket.terminate();
});
