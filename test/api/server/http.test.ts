import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { auditServer } from "graphql-http";
import { afterAll, expect, test } from "vitest";
import { connect } from "../../support/client.js";
import { startTestServer } from "../../support/server.js";
import { queueRun } from "./queued-run.js";

const PORTAL = "https://portal.example.org";
const portalDir = mkdtempSync(join(tmpdir(), "jornada-portal-"));
writeFileSync(join(portalDir, "index.html"), "<title>Portal</title>");
const server = await startTestServer({
  worker: false,
  portalDir,
  env: { JORNADA_CORS_ORIGINS: PORTAL, JORNADA_REQUEST_IDLE_SECONDS: "2" },
});
const anonymous = connect(server.url);
afterAll(async () => {
  await server.stop();
  rmSync(portalDir, { recursive: true });
});

test("the graphql-http audit passes every MUST and SHOULD", async () => {
  const results = await auditServer({ url: `${server.url}/graphql`, fetchFn: server.fetch });
  const binding = results.filter(({ name }) => /^(MUST|SHOULD)/.test(name));
  expect(binding.length).toBeGreaterThan(30);
  expect(binding.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});

test.each([
  ["{ viewer {", {}, "GRAPHQL_PARSE_FAILED"],
  ["{ nothing }", {}, "GRAPHQL_VALIDATION_FAILED"],
  ["query ($n: Int) { apiKeys(first: $n) { totalCount } }", { n: "two" }, "BAD_USER_INPUT"],
  ["query ($t: DateTime) { auditRecords(since: $t) { totalCount } }", { t: "soon" }, "BAD_USER_INPUT"],
  ['{ auditRecords(since: "soon") { totalCount } }', {}, "GRAPHQL_VALIDATION_FAILED"],
  ['{ apiKeys(after: "x") { totalCount } }', {}, "INVALID_CURSOR"],
  ["query A { __typename } query B { __typename }", {}, "OPERATION_RESOLUTION_FAILURE"],
  ['subscription { runProgress(runId: "1") { sequence } }', {}, "BAD_REQUEST"],
])("%s fails with its own code", async (query, variables, code) => {
  expect((await server.request(query, variables)).errors).toMatchObject([{ extensions: { code } }]);
});

test("an internal error reaches the client as an id, and the log with its cause", async () => {
  await server.db.$executeRaw`alter table audit_records rename to elsewhere`;
  const query = "{ auditRecords { totalCount } }";
  const socket = server.socket();
  const answers = [await server.request(query), (await socket.iterate({ query }).next()).value];
  await socket.dispose();
  await server.db.$executeRaw`alter table elsewhere rename to audit_records`;
  for (const { errors } of answers) {
    expect(errors[0].extensions).toEqual({ code: "INTERNAL_SERVER_ERROR", errorId: expect.any(String) });
    expect(JSON.stringify(errors)).not.toMatch(/audit_records|prisma|\.ts/i);
    expect(server.log.find((line) => line.includes(errors[0].extensions.errorId))).toContain("audit_records");
  }
});

test("only a configured origin passes CORS, and it can read a refusal too", async () => {
  const allowed = async (origin: string, method: string) => {
    const headers = { origin, "access-control-request-method": "POST" };
    return (await anonymous.fetch("/graphql", { method, headers })).headers.get(
      "access-control-allow-origin",
    );
  };
  expect(await allowed(PORTAL, "OPTIONS")).toBe(PORTAL);
  expect(await allowed(PORTAL, "POST")).toBe(PORTAL);
  expect(await allowed("https://other.example.org", "OPTIONS")).toBeNull();
});

test("pages need no key and may load nothing from elsewhere", async () => {
  const page = await anonymous.fetch("/");
  expect(await page.text()).toBe("<title>Portal</title>");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  const opened = await anonymous.fetch("/graphql", {
    headers: { accept: "text/html,*/*;q=0.8" },
    redirect: "manual",
  });
  expect(opened.headers.get("location")).toBe("graphiql/");
  for (const path of ["/missing", "/%zz"]) expect((await anonymous.fetch(path)).status).toBe(404);
});

test.each(["/graphiql", "/graphiql?query=a", "/graphql", "/graphql/"])(
  "%s leads to GraphiQL within a proxy's sub-path",
  async (path) => {
    const { headers } = await anonymous.fetch(path, { headers: { accept: "text/html" }, redirect: "manual" });
    const asked = new URL(`https://example.org/crew${path}`);
    expect(new URL(String(headers.get("location")), asked).href).toBe(
      `https://example.org/crew/graphiql/${asked.search}`,
    );
  },
);

test("an upload may take any time while it keeps coming, and one that stalls is told so and not kept", async () => {
  async function upload(pauses: number[]) {
    const headers = { authorization: `Bearer ${server.keys.PLANNER}`, "content-length": 12 };
    const sending = request(`${server.url}/uploads?name=slow.csv`, { method: "POST", headers });
    const answered = once(sending, "response");
    for (const pause of pauses) await sleep(pause, sending.write("x"));
    const [response] = await answered;
    return [response.statusCode, await json(response)];
  }
  expect(await Promise.all([upload(Array(12).fill(300)), upload([0, 0])])).toMatchObject([
    [201, { size: 12 }],
    [408, { errors: [{ extensions: { limit: "requestIdleSeconds" } }] }],
  ]);
  await expect.poll(() => server.db.upload.count(), { timeout: 10_000 }).toBe(1);
});

test("the probes need no key, and the metrics count operations, errors and runs", async () => {
  for (const path of ["/healthz", "/readyz"]) expect((await anonymous.fetch(path)).status).toBe(200);
  await server.query("{ me: viewer { id } }");
  await server.as("VIEWER").request("{ apiKeys { totalCount } }");
  const metrics = await (await server.as("VIEWER").fetch("/metrics")).text();
  expect(metrics).toContain('jornada_graphql_operations_total{type="query",field="viewer"} 1');
  expect(metrics).toContain('jornada_graphql_errors_total{code="FORBIDDEN"} 1');
  expect(metrics).toContain('jornada_http_request_duration_seconds_count{route="readyz",status="200"} 1');
  expect(metrics).toContain('jornada_runs{status="QUEUED"} 0');
  expect(metrics).toMatch(/^process_resident_memory_bytes \d+/m);
});

test("subscribers to one event each get the fields that they asked for", async () => {
  const id = await queueRun(server);
  const varied = `subscription ($id: ID!, $kind: Boolean!) { runProgress(runId: $id) { sequence kind @include(if: $kind) } }`;
  const streams = [
    ...[true, true, false].map((kind) => server.subscribe(varied, { id, kind })),
    server.subscribe(varied.replace("sequence", "status"), { id, kind: false }),
  ];
  const next = () => Promise.all(streams.map(async (stream) => (await stream.next()).value?.runProgress));
  await next();
  await server.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id });
  const whole = { sequence: 2, kind: "FINISHED" };
  expect(await next()).toEqual([whole, whole, { sequence: 2 }, { status: "CANCELLED" }]);
  await next();
});
