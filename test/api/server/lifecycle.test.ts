import { once } from "node:events";
import { type AddressInfo, connect as connectTcp, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { createTestDatabase } from "../../support/database.js";
import { startTestServer } from "../../support/server.js";
import { queueRun } from "./queued-run.js";

/** Stands between the server and the tests' shared PostgreSQL, which must stay up for the other tests. */
async function switchableLink(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const open = new Set<Socket>();
  const relay = createServer((client) => {
    const upstream = connectTcp(target);
    for (const socket of [client, upstream]) open.add(socket.on("error", () => {}));
    client.pipe(upstream).pipe(client);
  });
  const up = (port = Number(url.port)) => once(relay.listen(port, "127.0.0.1"), "listening");
  await up(0);
  url.port = String((relay.address() as AddressInfo).port);
  function down() {
    relay.close();
    for (const socket of open) socket.destroy();
  }
  return { url: url.href, up, down };
}

const database = await createTestDatabase();
const link = await switchableLink(database.url);
const server = await startTestServer({
  worker: false,
  env: { DATABASE_URL: link.url, JORNADA_ADMIN_KEY: "configured" },
});
afterAll(async () => {
  await server.stop();
  link.down();
  await database.drop();
});

test("while the database is down, the API says so, stays alive and is not ready; then it carries on", async () => {
  const query = "{ timetables { totalCount } }";
  await server.query(query);
  link.down();

  const refused = await server.request(query);
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "2"]);
  expect(refused.errors?.[0].extensions.code).toBe("DATABASE_UNAVAILABLE");
  // The configured key needs no look-up, so these requests get as far as their resolvers.
  const configured = { authorization: "Bearer configured" };
  for (const document of [query, 'mutation { cancelRun(id: "1") { run { id } } }']) {
    expect((await server.request(document, {}, configured)).errors?.[0].extensions.code).toBe(
      "DATABASE_UNAVAILABLE",
    );
  }
  await expect(server.subscribe("{ __typename }").next()).rejects.toMatchObject({ code: 1013 });
  expect((await server.fetch("/healthz")).status).toBe(200);
  expect((await server.fetch("/readyz")).status).toBe(503);
  expect(await (await server.fetch("/metrics", { headers: configured })).text()).toContain(
    "jornada_database_up 0",
  );

  await link.up();
  expect((await server.fetch("/readyz")).status).toBe(200);
  expect(await server.query(query)).toEqual({ timetables: { totalCount: 0 } });
});

test("a database made read-only is named as the cause, and is not ready", async () => {
  const frozen = await startTestServer({ worker: false });
  const name = new URL(frozen.databaseUrl).pathname.slice(1);
  await frozen.db.$executeRawUnsafe(`alter database ${name} set default_transaction_read_only = on`);
  await server.db
    .$executeRaw`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ${name}`;
  const codeOfWrite = async () =>
    (await frozen.request('mutation { cancelRun(id: "1") { run { id } } }')).errors?.[0].extensions.code;
  await expect.poll(codeOfWrite, { timeout: 10_000 }).toBe("DATABASE_READ_ONLY");
  const readiness = await frozen.fetch("/readyz");
  expect([readiness.status, await readiness.json()]).toEqual([503, { status: "database read-only" }]);
  await frozen.stop();
});

test("a port in use is named", async () => {
  const { port } = new URL(server.url);
  await expect(startTestServer({ env: { PORT: port } })).rejects.toThrow(`port ${port}: the port is in use`);
});

test("stopping lets a request under way finish, and tells sockets to come back", async () => {
  const closed = new Promise((resolve) => server.socket({ lazy: false, onNonLazyError: resolve }));
  let restarted: Promise<void> | undefined;
  const answer = await server.db.$transaction(async (lock) => {
    await lock.$executeRaw`lock table timetables`;
    const pending = server.query("{ timetables { totalCount } }");
    const waiting = () =>
      lock.$queryRaw`select 1 from pg_locks where not granted and relation = 'timetables'::regclass`;
    await expect.poll(waiting, { timeout: 20_000 }).toHaveLength(1);
    restarted = server.restart();
    expect(await closed).toMatchObject({ code: 1001 });
    return { pending };
  });
  expect(await answer.pending).toEqual({ timetables: { totalCount: 0 } });
  await restarted;
});

test("a client that reconnects as the manual shows gets each event once across a restart", async () => {
  const variables = { id: await queueRun(server), after: 0 };
  const query =
    "subscription ($id: ID!, $after: Int) { runProgress(runId: $id, afterSequence: $after) { sequence } }";
  const socket = server.socket({
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: () => sleep(100),
  });
  const seen: number[] = [];
  for await (const { data } of socket.iterate<{ runProgress: { sequence: number } }>({ query, variables })) {
    variables.after = data?.runProgress.sequence ?? 0;
    if (seen.push(variables.after) > 1) continue;
    await server.restart();
    await server.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id: variables.id });
  }
  await socket.dispose();
  expect(seen).toEqual([1, 2]);
});
