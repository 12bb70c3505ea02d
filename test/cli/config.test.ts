import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { configWarnings, readConfig, variableNames } from "../../src/cli/config.js";
import { createLogger } from "../../src/cli/logger.js";
import { limits } from "../../src/limits.js";
import { newKeySecret } from "../../src/planning/access/secrets.js";

test("the defaults bind to loopback and allow no other origin", () => {
  expect(readConfig({ PORT: "", DATABASE_URL: " " })).toMatchObject({
    host: "127.0.0.1",
    port: 4000,
    databaseUrl: undefined,
    corsOrigins: [],
    jwt: undefined,
    sample: true,
  });
});

test.each([
  ["PORT", "65536"],
  ["PORT", "80.5"],
  ["PORT", "0x50"],
  ["JORNADA_SOLVER_THREADS", "0"],
  ["JORNADA_SAMPLE", "maybe"],
  ["JORNADA_LOG_LEVEL", "loud"],
  ["JORNADA_CORS_ORIGINS", "https://portal.example.org/app"],
  ["JORNADA_JWKS_URL", "http://identity.example.org/jwks"],
  ["JORNADA_JWT_ROLES", "schedulers=boss"],
  ["JORNADA_JWT_ROLES", "planner"],
])("%s=%s is refused by name and value", (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(new RegExp(`${name} must be .*, not "${value}"`));
});

test("every fault is reported at once, without the values of secrets", () => {
  const read = () =>
    readConfig({
      DATABASE_URL: "mysql://u:hunter2@db/x",
      JORNADA_ADMIN_KEY: "hunter2 two",
      JORNADA_JWT_ISSUER: "i",
    });
  expect(read).toThrow(
    /DATABASE_URL must.*\nJORNADA_ADMIN_KEY must.*\n.*set JORNADA_JWKS_URL and JORNADA_JWT_AUDIENCE/,
  );
  expect(read).not.toThrow(/hunter2/);
});

test("a misspelt setting and a short key draw warnings", () => {
  expect(configWarnings({ JORNADA_DATADIR: "x", JORNADA_ADMIN_KEY: "short", PATH: "/bin" })).toEqual([
    expect.stringContaining("JORNADA_DATADIR"),
    expect.stringContaining("JORNADA_ADMIN_KEY"),
  ]);
});

test("the log strikes out credentials wherever they are", () => {
  const lines: string[] = [];
  const adminKey = 'a "configured" key';
  const secrets = [adminKey, newKeySecret(), "eyJhbGciOiJFUzI1NiJ9.eyJzdWIiOiJ1In0.c2ln"];
  const logger = createLogger({ logLevel: "info", adminKey }, { write: (line) => lines.push(line) });
  logger.error({ err: new Error(secrets.join(" ")), url: "postgres://u:hunter2@db/x" }, secrets.join(" "));
  expect(JSON.parse(lines[0])).toMatchObject({
    level: "error",
    msg: "[redacted] [redacted] [redacted]",
    err: { message: "[redacted] [redacted] [redacted]" },
    url: "postgres://u:[redacted]@db/x",
  });
});

test("the manual lists every setting, and every limit with its value", () => {
  const page = readFileSync(new URL("../../docs/access.md", import.meta.url), "utf8").replace(/ +/g, " ");
  for (const name of variableNames) expect(page).toContain(`\`${name}\``);
  for (const [name, value] of Object.entries(limits)) {
    const shown = name.endsWith("Bytes") ? `${value / 2 ** 20} MiB` : value.toLocaleString("en");
    expect(page).toContain(`| \`${name}\` | ${shown} |`);
  }
});
