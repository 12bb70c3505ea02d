import { afterAll, expect, test } from "vitest";
import { newKeySecret } from "../../../src/planning/access/secrets.js";
import { connect } from "../../support/client.js";
import { startIdentityProvider } from "../../support/identity-provider.js";
import { startTestServer } from "../../support/server.js";
import { PROGRESS, queueRun } from "./queued-run.js";

const ADMIN_KEY = "a-key-from-the-environment";
const VIEWER = "{ viewer { id name role } }";
const provider = await startIdentityProvider();
const server = await startTestServer({
  worker: false,
  env: { ...provider.env, JORNADA_ADMIN_KEY: ADMIN_KEY, JORNADA_LOG_LEVEL: "trace" },
});
const runId = await queueRun(server);
afterAll(async () => {
  provider.stop();
  await server.stop();
});

async function makeKey(input: object) {
  const { createApiKey } = await server.query(
    `mutation ($input: CreateApiKeyInput!) {
      createApiKey(input: $input) { secret apiKey { id prefix status createdBy } userErrors { code field } }
    }`,
    { input: { name: "Depot office", role: "VIEWER", ...input } },
  );
  return createApiKey;
}

test("a key works, is listed by its prefix, and is stored nowhere", async () => {
  const { secret, apiKey } = await makeKey({ role: "REVIEWER" });
  expect(await connect(server.url, secret).query(VIEWER)).toEqual({
    viewer: { id: `key:${apiKey.id}`, name: "Depot office", role: "REVIEWER" },
  });
  const { apiKeys } = await server.query("{ apiKeys(first: 1) { nodes { id prefix status createdBy } } }");
  expect(apiKeys.nodes).toEqual([
    { id: apiKey.id, prefix: secret.slice(0, 14), status: "ACTIVE", createdBy: "Test admin" },
  ]);
  const stored = [await server.db.apiKey.findMany(), await server.db.auditRecord.findMany()];
  expect(JSON.stringify(stored)).not.toContain(secret);
});

test("a blank name, a past expiry and an unknown id are user errors", async () => {
  expect((await makeKey({ name: " " })).userErrors).toEqual([
    { code: "INVALID_NAME", field: ["input", "name"] },
  ]);
  expect((await makeKey({ expiresAt: "2020-01-01T00:00:00Z" })).userErrors[0].field).toEqual([
    "input",
    "expiresAt",
  ]);
  const { revokeApiKey } = await server.query(
    'mutation { revokeApiKey(id: "x") { userErrors { code field } } }',
  );
  expect(revokeApiKey.userErrors).toEqual([{ code: "NOT_FOUND", field: ["id"] }]);
});

test.each([undefined, "wrong", newKeySecret(), `${ADMIN_KEY}x`])(
  "a missing or unknown key is refused everywhere (%#)",
  async (key) => {
    const stranger = connect(server.url, key);
    const answer = await stranger.request(VIEWER);
    expect([answer.status, answer.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
    expect(answer.errors?.[0].extensions.code).toBe("UNAUTHENTICATED");
    expect((await stranger.fetch("/metrics")).status).toBe(401);
    expect((await stranger.fetch("/uploads?name=a.csv", { method: "POST", body: "a" })).status).toBe(401);
    await expect(stranger.subscribe(PROGRESS, { id: runId }).next()).rejects.toMatchObject({ code: 4403 });
  },
);

test("the configured key is an admin's, and a token has the role in its claim", async () => {
  expect((await connect(server.url, ADMIN_KEY).query(VIEWER)).viewer.role).toBe("ADMIN");
  const reviewer = connect(server.url, await provider.sign({ name: "HR", roles: ["reviewer"] }));
  expect((await reviewer.query(VIEWER)).viewer).toEqual({ id: "jwt:u1", name: "HR", role: "REVIEWER" });
  expect((await reviewer.request("{ apiKeys { totalCount } }")).errors?.[0].extensions.code).toBe(
    "FORBIDDEN",
  );
});

test("revoking a key refuses its requests and ends its subscriptions, and no one else's", async () => {
  const { secret, apiKey } = await makeKey({});
  const holder = connect(server.url, secret);
  const id = await queueRun(server);
  const [theirs, ours] = [holder, server].map((client) => client.subscribe(PROGRESS, { id }));
  await Promise.all([theirs.next(), ours.next()]);

  const { revokeApiKey } = await server.query(
    "mutation ($id: ID!) { revokeApiKey(id: $id) { apiKey { status } } }",
    apiKey,
  );
  expect(revokeApiKey.apiKey.status).toBe("REVOKED");
  expect((await holder.request(VIEWER)).errors?.[0].message).toBe("The key has been revoked.");
  await expect(theirs.next()).rejects.toMatchObject({ code: 4403, reason: "The key has been revoked." });

  await server.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id });
  expect((await ours.next()).value.runProgress.status).toBe("CANCELLED");
  await ours.return(undefined);
});

test("a key or token that expires ends its subscriptions", async () => {
  const exp = Math.ceil(Date.now() / 1000) + 3;
  const { secret } = await makeKey({ expiresAt: new Date(exp * 1000).toISOString() });
  const credentials = [secret, await provider.sign({ roles: "viewer", exp })];
  await Promise.all(
    credentials.map(async (credential) => {
      const holder = connect(server.url, credential);
      const events = holder.subscribe(PROGRESS, { id: runId });
      expect((await events.next()).value.runProgress.sequence).toBe(1);
      await expect(events.next()).rejects.toMatchObject({
        code: 4403,
        reason: "The credential has expired.",
      });
      expect((await holder.request(VIEWER)).errors?.[0].message).toMatch(/expired/);
    }),
  );
});

test("audit records say who did what, can be filtered and paged, and cut long arguments short", async () => {
  await makeKey({ name: "n".repeat(5000) });
  const { apiKey } = await makeKey({ name: "Audited" });
  const page = `query ($after: String, $subjectId: ID) {
    auditRecords(first: 1, operation: "createApiKey", after: $after, subjectId: $subjectId) {
      totalCount pageInfo { endCursor } nodes { actorName role arguments outcome subjectId }
    }
  }`;
  const newest = (await server.query(page, { subjectId: apiKey.id })).auditRecords;
  expect(newest).toMatchObject({
    totalCount: 1,
    nodes: [{ actorName: "Test admin", role: "ADMIN", outcome: "SUCCEEDED" }],
  });
  expect(JSON.parse(newest.nodes[0].arguments)).toEqual({ input: { name: "Audited", role: "VIEWER" } });
  const [before] = (await server.query(page, { after: newest.pageInfo.endCursor })).auditRecords.nodes;
  expect(before).toMatchObject({
    outcome: "REFUSED",
    arguments: expect.stringContaining("... (5000 characters)"),
  });
});

test("no credential reaches the log, even from a URL", async () => {
  await server.fetch(`/${server.keys.ADMIN}/${ADMIN_KEY}?key=${server.keys.VIEWER}`);
  await expect.poll(() => server.log.join("")).toContain("/[redacted]/[redacted]");
  for (const secret of ["jornada_", ADMIN_KEY, "eyJ"]) expect(server.log.join("")).not.toContain(secret);
});

test("an audit record cannot be changed or deleted once it has its outcome", async () => {
  await expect(server.db.auditRecord.updateMany({ data: { actorName: "x" } })).rejects.toThrow("append-only");
  await expect(server.db.auditRecord.deleteMany()).rejects.toThrow("append-only");
});
