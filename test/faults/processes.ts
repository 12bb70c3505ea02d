import { spawnCli } from "../support/cli.js";
import { connect } from "../support/client.js";

export const ADMIN_KEY = "the-key-of-the-fault-tests";

export type Process = ReturnType<typeof spawnCli>;

/** Real `jornada` processes that share some settings. */
export function processGroup(shared: Record<string, string>) {
  const started: Process[] = [];
  const env = {
    PORT: "0",
    JORNADA_SAMPLE: "false",
    JORNADA_ADMIN_KEY: ADMIN_KEY,
    JORNADA_SOLVER_THREADS: "1",
    ...shared,
  };

  function start(args: string[], extra = {}) {
    const process = spawnCli(args, { env: { ...env, ...extra } });
    started.push(process);
    return process;
  }

  return {
    start,
    async serve(extra = {}) {
      const process = start(["serve"], extra);
      const [, url] = await process.waitFor(/listening at (http:\S+)/);
      return { ...process, client: connect(url, ADMIN_KEY) };
    },
    async worker(extra = {}) {
      const process = start(["worker"], extra);
      await process.waitFor(/worker is ready/);
      return process;
    },
    async stopAll() {
      for (const { child } of started) child.kill("SIGCONT");
      for (const { stderr } of await Promise.all(started.map((process) => process.stop()))) {
        for (const line of stderr.split("\n")) if (line.includes('"level":"error"')) console.error(line);
      }
    },
  };
}

/** How many times a process has logged taking the run. */
export function startsOf(runId: string, { output }: Process) {
  return output.stderr.split("\n").filter((line) => line.includes(runId) && line.includes("Run started"))
    .length;
}
