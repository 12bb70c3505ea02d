import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** `npm test` and `npm run bench` build first, and the built program starts several times faster than the sources. */
const ourProgram = ["test", "bench"].includes(process.env.npm_lifecycle_event ?? "")
  ? [fromRoot("dist/cli/main.js")]
  : ["--import", import.meta.resolve("tsx"), fromRoot("src/cli/main.ts")];

export interface CliOptions {
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** Node's arguments for another copy of the command. */
  program?: string[];
  /** A command that prepares something, and then becomes the command that follows it. */
  wrapper?: string[];
}

/** The developer's own settings must not point a test at a real database. */
function cleanEnvironment() {
  const ours = /^(JORNADA_|DATABASE_URL$|PG|HOST$|PORT$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
}

/** Starts the real `jornada` command as one process, whose id is `child.pid`. */
export function spawnCli(args: string[], { env, cwd, program = ourProgram, wrapper = [] }: CliOptions = {}) {
  const [command, ...rest] = [...wrapper, process.execPath, ...program, ...args];
  const child = spawn(command, rest, {
    cwd,
    env: { ...cleanEnvironment(), TSX_TSCONFIG_PATH: fromRoot("tsconfig.json"), ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  let closed = false;
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const exited = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on("close", (status) => {
      closed = true;
      resolve({ status, ...output });
    }),
  );

  /** Resolves once either stream has printed the pattern; rejects if the process ends first. */
  async function waitFor(pattern: RegExp): Promise<RegExpMatchArray> {
    for (;;) {
      const match = output.stdout.match(pattern) ?? output.stderr.match(pattern);
      if (match) return match;
      if (closed) throw new Error(`jornada ended before ${pattern}:\n${output.stdout}${output.stderr}`);
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }

  function stop(signal: NodeJS.Signals = "SIGTERM") {
    child.kill(signal);
    return exited;
  }

  return { child, output, exited, waitFor, stop };
}

/** Runs `jornada` to its end. */
export function runCli(args: string[], options?: CliOptions) {
  return spawnCli(args, options).exited;
}
