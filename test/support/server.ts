import { readConfig } from "../../src/cli/config.js";
import { createLogger } from "../../src/cli/logger.js";
import { type Service, startService } from "../../src/cli/service.js";
import { createKey } from "../../src/planning/access/keys.js";
import { type Role, rolesByRank } from "../../src/planning/access/principal.js";
import { type Client, connect, type Data } from "./client.js";
import { createTestDatabase } from "./database.js";

export interface TestServerOptions {
  /** False leaves runs queued. */
  worker?: boolean;
  /** Loads the sample and waits for its runs. */
  sample?: boolean;
  /** Settings, as the environment would give them. */
  env?: Record<string, string>;
  portalDir?: string;
  /** Hears every statement that Prisma sends. */
  onQuery?: (statement: string) => void;
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;

/** The real service in this process, on a database of its own. Its client methods use an admin key. */
export async function startTestServer(options: TestServerOptions = {}) {
  const database = await createTestDatabase();
  const config = readConfig({
    PORT: "0",
    DATABASE_URL: database.url,
    JORNADA_WORKER_CONCURRENCY: options.worker === false ? "0" : "1",
    JORNADA_SOLVER_THREADS: "1",
    ...options.env,
  });
  const log: string[] = [];
  const logger = createLogger(config, {
    write(line) {
      log.push(line);
      if (line.includes('"level":"error"')) console.error(line);
    },
  });
  const start = (port: number) =>
    startService(
      { ...config, port, inlineWorker: true, portalDir: options.portalDir, onQuery: options.onQuery },
      logger,
    );
  let service: Service = await start(config.port);
  const { url } = service;

  const keys = {} as Record<Role, string>;
  for (const role of rolesByRank) {
    const name = `Test ${role.toLowerCase()}`;
    keys[role] = (await createKey(service.services.db, { name, role }, "Tests")).secret;
  }
  const as = (role: Role): Client => connect(url, keys[role]);

  return {
    ...as("ADMIN"),
    as,
    url,
    keys,
    databaseUrl: database.url,
    /** Every line logged so far. */
    log,
    sample: options.sample ? await solvedSample(service, as("ADMIN")) : undefined,
    get db() {
      return service.services.db;
    },
    get services() {
      return service.services;
    },
    /** Stops the service and starts it again, on the same port and database. */
    async restart() {
      await service.stop();
      service = await start(Number(new URL(url).port));
    },
    async stop() {
      await service.stop();
      await database.drop();
    },
  };
}

async function solvedSample(service: Service, client: Client): Promise<Data> {
  const { loadSample } = await import("../../src/planning/sample/index.js");
  const sample = await loadSample(service.services.db, { effortShare: 0.25 });
  const progress = "subscription ($id: ID!) { runProgress(runId: $id) { status } }";
  for (const id of [...sample.runs.map((run) => run.runId), ...sample.sweepRunIds, sample.rosterRunId]) {
    for await (const { runProgress } of client.subscribe(progress, { id })) {
      if (runProgress.status === "FAILED") throw new Error(`The sample's run ${id} failed.`);
    }
  }
  return sample;
}
