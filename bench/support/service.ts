import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { spawnCli } from "../../test/support/cli.js";
import { type Client, connect, type Data } from "../../test/support/client.js";

export interface BenchService extends Client {
  url: string;
  key: string;
  /** Calls a mutation that takes `input`, and gives `selection` of its payload. Throws on userErrors. */
  mutate(name: string, selection: string, input: object): Promise<Data>;
  /** Imports a file and makes a scenario of it under a preset. */
  scenarioOf(path: string, preset: string): Promise<string>;
  stop(): Promise<void>;
}

export function fileInput(path: string): { name: string; base64: string } {
  return { name: basename(path), base64: readFileSync(path).toString("base64") };
}

/** `jornada serve` as a process of its own, on loopback, with an empty embedded database. */
export async function startBenchService(env: Record<string, string> = {}): Promise<BenchService> {
  const folder = mkdtempSync(join(tmpdir(), "jornada-bench-"));
  const key = randomBytes(24).toString("hex");
  const server = spawnCli(["serve"], {
    env: {
      PORT: "0",
      JORNADA_DATA_DIR: join(folder, "data"),
      JORNADA_ADMIN_KEY: key,
      JORNADA_SAMPLE: "false",
      JORNADA_SOLVER_THREADS: "1",
      ...env,
    },
  });
  const [url] = await server.waitFor(/http:\/\/(?:127\.0\.0\.1|localhost):\d+/);
  const client = connect(url, key);

  async function mutate(name: string, selection: string, input: object): Promise<Data> {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const document = `mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} userErrors { message } } }`;
    const payload = (await client.query(document, { input }))[name];
    if (payload.userErrors.length > 0) throw new Error(`${name}: ${payload.userErrors[0].message}`);
    return payload;
  }

  async function scenarioOf(path: string, preset: string): Promise<string> {
    const name = basename(path);
    const { timetable } = await mutate("importTimetable", "timetable { id }", {
      name,
      file: fileInput(path),
    });
    const { ruleSet } = await mutate("createRuleSet", "ruleSet { id }", { name: preset, preset });
    const input = {
      name,
      timetableId: timetable.id,
      ruleSetId: ruleSet.id,
      hourlyRate: "25",
      currency: "BRL",
    };
    return (await mutate("createScenario", "scenario { id }", input)).scenario.id;
  }

  async function stop(): Promise<void> {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }

  return { ...client, url, key, mutate, scenarioOf, stop };
}
