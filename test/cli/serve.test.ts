import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { EXAMPLE_IDS, variablesFor } from "../../src/graphiql/example-variables.js";
import { chromiumPath, launchBrowser } from "../support/browser.js";
import { runCli, spawnCli } from "../support/cli.js";
import { connect } from "../support/client.js";

// These tests follow one data folder from its first start to its second, in order.
const dataDir = mkdtempSync(join(tmpdir(), "jornada-serve-"));
const env = { PORT: "0", JORNADA_DATA_DIR: dataDir, JORNADA_SOLVER_THREADS: "1" };
let serving: ReturnType<typeof spawnCli>;
let url: string;
let key: string;

beforeAll(async () => {
  execFileSync(process.execPath, ["scripts/build-graphiql.mjs"]);
  serving = spawnCli(["serve"], { env });
  [, url, key] = await serving.waitFor(/Portal +(\S+)\/#key=(\S+)\n/);
});
afterAll(async () => {
  await serving.stop();
  rmSync(dataDir, { recursive: true, force: true });
});

test("the first start listens on loopback and prints a link with an admin key", async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await connect(url, key).query("{ viewer { role } }")).toEqual({ viewer: { role: "ADMIN" } });
});

test("keys are made, listed and revoked from the command line while the server runs", async () => {
  const keys = async (...args: string[]) =>
    JSON.parse((await runCli(["keys", ...args, "--json"], { env })).stdout);
  const made = await keys("create", "Union office", "--role", "reviewer", "--expires", "2999-01-01");
  const holder = connect(url, made.secret);
  expect((await holder.query("{ viewer { name role expiresAt } }")).viewer).toEqual({
    name: "Union office",
    role: "REVIEWER",
    expiresAt: "2999-01-01T00:00:00.000Z",
  });
  expect(await keys("revoke", made.id)).toMatchObject({ id: made.id, status: "REVOKED" });
  expect((await holder.request("{ __typename }")).status).toBe(401);

  const { stdout } = await runCli(["keys", "list"], { env });
  expect(stdout).toMatch(/ADMIN +ACTIVE .* First admin key\n.* REVIEWER +REVOKED .* Union office\n$/);
  const { auditRecords } = await connect(url, key).query(
    '{ auditRecords(actorId: "cli") { nodes { operation subjectId } } }',
  );
  expect(auditRecords.nodes).toEqual(
    ["revokeApiKey", "createApiKey"].map((operation) => ({ operation, subjectId: made.id })),
  );
});

test("bad usage and bad settings end with status 2 and say what is wrong", async () => {
  const role = await runCli(["keys", "create", "X", "--role", "boss"], { env });
  expect([role.status, role.stderr]).toEqual([
    2,
    expect.stringContaining("viewer, reviewer, planner, admin"),
  ]);
  const port = await runCli(["serve"], { env: { ...env, PORT: "http" } });
  expect([port.status, port.stderr]).toEqual([
    2,
    'jornada: PORT must be a whole number from 0 to 65535, not "http".\n',
  ]);
});

test("an empty database gets the sample, solved with visible progress, and then the link again", async () => {
  await serving.waitFor(/ s: \d+ duties, cost \d+/);
  await serving.waitFor(/Saves \d+ dut(y|ies) and [\d.]+ paid hours a day\.\n\n +Portal/);
}, 240_000);

test("every GraphiQL example works on the sample, with the variables that the page fills in", async () => {
  const admin = connect(url, key);
  const found = await admin.query(EXAMPLE_IDS);
  const answers: Record<string, unknown>[] = [];
  for (const name of readdirSync("src/graphiql/examples")) {
    const example = readFileSync(join("src/graphiql/examples", name), "utf8");
    const variables = variablesFor(example, found);
    if (!/^subscription/m.test(example)) answers.push(await admin.query(example, variables));
    else for await (const event of admin.subscribe(example, variables)) answers.push(event);
  }
  const { scenario, compareScenarios, savings, startRun, runProgress } = Object.assign({}, ...answers);
  expect(scenario.schedule.duties.nodes[0].checks).not.toEqual([]);
  expect(compareScenarios[0].perDay.paidMinutes).toBeGreaterThan(0);
  expect(savings.months).toHaveLength(3);
  expect(startRun.userErrors).toEqual([]);
  expect(runProgress.status).toBe("SUCCEEDED");
  await admin.query("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id: startRun.run.id });
});

test.skipIf(!chromiumPath)(
  "GraphiQL runs a query and a subscription in a browser, with nothing from elsewhere",
  async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      const troubles: string[] = [];
      page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
      page.on("pageerror", (error) => troubles.push(error.message));
      page.on(
        "request",
        (request) =>
          /^http/.test(request.url()) && !request.url().startsWith(url) && troubles.push(request.url()),
      );
      await page.goto(`${url}/graphiql/#key=${key}`);
      const result = page.locator(".graphiql-response");
      await page.getByRole("button", { name: /^Execute query/ }).click();
      await result.getByText('"totalCount"').waitFor();
      await page.getByRole("button", { name: "FollowRun" }).click();
      // The editors take up a tab's text only after it is chosen, and the button runs what they hold.
      await page.locator(".graphiql-query-editor").getByText("runProgress").waitFor();
      await page.getByRole("button", { name: /^Execute query/ }).click();
      await result.getByText('"SUCCEEDED"').waitFor();
      expect(page.url()).not.toContain(key);
      expect(troubles).toEqual([]);
    } finally {
      await browser.close();
    }
  },
);

test("SIGINT stops it cleanly, with a log of JSON lines that holds no key", async () => {
  const { status, stderr } = await serving.stop("SIGINT");
  expect(status).toBe(0);
  const lines = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.at(-1).msg).toBe("Stopped");
  expect(lines.filter(({ level }) => level === "error")).toEqual([]);
  expect(stderr).not.toContain(key);
});

test("the next start keeps the key and the data, and prints no key into a pipe", async () => {
  const adminKey = "a-key-from-the-environment";
  serving = spawnCli(["serve"], {
    env: { ...env, JORNADA_ADMIN_KEY: adminKey, JORNADA_WORKER_CONCURRENCY: "0" },
  });
  [, url] = await serving.waitFor(/listening at (\S+)\n/);
  for (const secret of [key, adminKey]) {
    expect((await connect(url, secret).query("{ timetables { totalCount } }")).timetables.totalCount).toBe(3);
  }
  const { stdout } = await serving.stop();
  expect(stdout).not.toMatch(/#key|sample/);
});
