import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Data } from "../../test/support/client.js";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
/** Has the process write what it used, threads included, to descriptor 3 as it ends. */
const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
`)}`;

export interface Measured {
  result: Data;
  /** From the start of the process to its end. */
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

/** Runs a program that prints JSON, and may end with status 1. */
export function measured(program: string, ...args: string[]): Measured {
  const startedAt = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", REPORT_USAGE, program, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - startedAt) / 1000;
  const [, stdout, stderr, usage] = output as string[];
  if (status !== 0 && status !== 1) throw new Error(`${program} ended with ${status}: ${stdout}${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
  return { result: JSON.parse(stdout), seconds, cpuSeconds, peakMegabytes: maxRSS / 1024 };
}

/** The built `jornada roster --json`. */
export function rosterCommand(...args: string[]): Measured {
  return measured(MAIN, "roster", ...args, "--json");
}
