import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectSql } from "../database.js";
import { setupError } from "../errors.js";
import { clusterDirOf, clusterUrl } from "./cluster.js";
import { launcherFor } from "./launcher.js";
import { isAlive, waitForExit } from "./processes.js";

/** What PostgreSQL's main process says of itself in postmaster.pid. */
export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

const STOP_TIMEOUT_MS = 30_000;
const MAX_LOG_BYTES = 10_000_000;

function pidFileOf(dataDir: string): string {
  return join(clusterDirOf(dataDir), "postmaster.pid");
}

export function readPostmaster(dataDir: string): Postmaster | null {
  try {
    const lines = fs.readFileSync(pidFileOf(dataDir), "utf8").split("\n");
    return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
  } catch {
    return null;
  }
}

/** Resolves once the server takes connections, which after a crash is when it has recovered. */
export async function startPostmaster(
  dataDir: string,
  port: number,
  durable: boolean,
): Promise<ChildProcess> {
  const { program, clusterPath, spawnOptions } = launcherFor(clusterDirOf(dataDir));
  const settings = [
    ...[`port=${port}`, "listen_addresses=127.0.0.1", "unix_socket_directories=", "max_connections=200"],
    // A failed statement would otherwise be logged with the pay data in it.
    ...["timezone=UTC", "log_checkpoints=off", "log_min_error_statement=panic", "jit=off"],
    ...(durable ? [] : ["fsync=off"]),
  ];
  const logFile = join(dataDir, "postgres.log");
  if ((fs.statSync(logFile, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) {
    fs.renameSync(logFile, `${logFile}.old`);
  }
  const log = fs.openSync(logFile, "a", 0o600);
  // In a group of its own, it does not get the terminal's Ctrl-C ahead of our orderly shutdown.
  const child = spawn(program("postgres"), ["-D", clusterPath, ...settings.flatMap((each) => ["-c", each])], {
    ...spawnOptions,
    detached: true,
    stdio: ["ignore", log, log],
  });
  fs.closeSync(log);
  let failure: string | undefined;
  child.once("error", (error) => {
    failure = error.message;
  });
  child.once("exit", () => {
    failure ??= "";
  });
  while (failure === undefined) {
    const postmaster = readPostmaster(dataDir);
    if (postmaster?.ready && postmaster.pid === child.pid) return child;
    await sleep(20);
  }
  const lastLines = fs.readFileSync(logFile, "utf8").trim().split("\n").slice(-5).join("\n");
  throw setupError("POSTGRES_FAILED", `PostgreSQL did not start (see ${logFile}):\n${failure || lastLines}`);
}

/** Asks for PostgreSQL's "fast" shutdown: connections are ended and everything committed is kept. */
export function signalStop(dataDir: string, pid: number): void {
  if (!isAlive(pid)) return;
  if (process.platform !== "win32") process.kill(pid, "SIGINT");
  else spawnSync(launcherFor(clusterDirOf(dataDir)).program("pg_ctl"), ["kill", "INT", String(pid)]);
}

export async function stopPostmaster(dataDir: string, pid: number): Promise<void> {
  signalStop(dataDir, pid);
  if (await waitForExit(pid, STOP_TIMEOUT_MS)) return;
  throw setupError("POSTGRES_FAILED", `PostgreSQL (process ${pid}) in ${dataDir} does not stop.`);
}

/** Stops the PostgreSQL that a killed Jornada left running. The caller holds the folder's lock. */
export async function clearOrphan(dataDir: string): Promise<void> {
  const orphan = readPostmaster(dataDir);
  if (orphan && (await servesCluster(dataDir, orphan))) await stopPostmaster(dataDir, orphan.pid);
  // PostgreSQL would take a zombie, or a stranger with the old process id, for a running server.
  fs.rmSync(pidFileOf(dataDir), { force: true });
}

/** After a reboot the recorded process id may be anyone's, and must not be signalled. */
async function servesCluster(dataDir: string, { pid, port }: Postmaster): Promise<boolean> {
  if (!isAlive(pid)) return false;
  try {
    return fs.readlinkSync(`/proc/${pid}/cwd`) === fs.realpathSync(clusterDirOf(dataDir));
  } catch {
    // Without /proc, or the right to look there, the proof is that it takes this cluster's password.
    const sql = connectSql(clusterUrl(dataDir, port));
    return sql`select 1`
      .then(
        () => true,
        (error) => error.code === "57P03",
      )
      .finally(() => sql.end({ timeout: 1 }));
  }
}
