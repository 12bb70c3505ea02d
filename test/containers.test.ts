import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { configWarnings, readConfig } from "../src/cli/config.js";
import { connectionSettings } from "../src/db/connection/settings.js";

const PASSWORD = "a/b@c%41?d";
const withDefaults = (text: string) =>
  text.replace(/\$\{POSTGRES_PASSWORD.*?\}/g, PASSWORD).replace(/\$\{\w+:-([^}]*)\}/g, "$1");
const { services } = parse(withDefaults(readFileSync("docker-compose.yml", "utf8")), { merge: true });
const dockerfile = readFileSync("Dockerfile", "utf8");
const imageEnv = Object.fromEntries(
  (/^ENV (.*)$/m.exec(dockerfile)?.[1] ?? "").split(" ").map((pair) => pair.split("=")),
);

test.each([
  ["api", "serve", "port"],
  ["worker", "worker", "workerProbePort"],
] as const)(
  "the %s container has settings that the program accepts, and a health check on its port",
  (name, command, port) => {
    const service = services[name];
    const env = { ...imageEnv, ...service.environment };
    const config = readConfig(env);
    expect(configWarnings(env)).toEqual([]);
    expect(service.command).toEqual([command]);
    expect(config.host).toBe("0.0.0.0");
    expect(service.healthcheck.test.at(-1)).toContain(`:${config[port]}/readyz`);
    expect(service.depends_on.postgres.condition).toBe("service_healthy");
    const { POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB } = services.postgres.environment;
    expect(connectionSettings(config.databaseUrl as string, env)).toMatchObject({
      host: "postgres",
      user: POSTGRES_USER,
      password: POSTGRES_PASSWORD,
      database: POSTGRES_DB,
    });
  },
);

test("only the API is published, and only on loopback", () => {
  expect(Object.values(services).flatMap((service) => (service as { ports?: string[] }).ports ?? [])).toEqual(
    ["127.0.0.1:4000:4000"],
  );
});

test("the image holds every file that the package ships and the program reads", () => {
  const { files } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const path of files.filter((entry: string) => !entry.includes("*"))) {
    expect(dockerfile).toMatch(new RegExp(`^COPY --from=build .*/app/${path} `, "m"));
  }
  const copied = /^COPY (package.*) \.\/$/m.exec(dockerfile)?.[1].split(" ") ?? ["nothing"];
  expect(copied.filter((path) => !existsSync(path))).toEqual([]);
});
