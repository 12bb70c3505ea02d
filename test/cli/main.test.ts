import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runCli } from "../support/cli.js";

const cwd = mkdtempSync(join(tmpdir(), "jornada-main-"));
writeFileSync(join(cwd, "trips.csv"), "start,end,duty\n6:00,7:00,A\n");
afterAll(() => rmSync(cwd, { recursive: true }));

test.each([
  ["inspect", []],
  ["check", ["--rules", "maringa"]],
  ["solve", ["--rules", "maringa", "--threads", "1"]],
])("%s loads no database client and no server code", async (command, options) => {
  const { status, stderr } = await runCli([command, "trips.csv", ...options], {
    cwd,
    env: { NODE_DEBUG: "esm" },
  });
  const loaded = [...stderr.matchAll(/Translating \w+ (file:\S+)/g)].map(([, url]) => url);
  expect(status).toBe(0);
  expect(loaded).toContainEqual(expect.stringContaining(`/commands/${command}.`));
  expect(
    loaded.filter((url) =>
      /(src|dist)\/(api|db\/generated)\/|node_modules\/(@prisma|graphql|postgres)/.test(url),
    ),
  ).toEqual([]);
});

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await runCli(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("with --json, bad usage is one JSON object and status 2", async () => {
  const { status, stdout } = await runCli(["inspect", "trips.csv", "--json", "--nonsense"], { cwd });
  expect(status).toBe(2);
  expect(JSON.parse(stdout).errors).toEqual([
    { code: "BAD_USAGE", message: expect.stringContaining("--nonsense") },
  ]);
});
