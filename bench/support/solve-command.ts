import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Data } from "../../test/support/client.js";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** What the built `jornada solve --json` prints, legal or not. */
export function solveCommand(...args: string[]): Data {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, "solve", ...args, "--json"], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && status !== 1) throw new Error(`jornada solve ended with ${status}: ${stdout}${stderr}`);
  return JSON.parse(stdout);
}
