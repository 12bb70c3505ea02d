import type { ChildProcess } from "node:child_process";
import { accessSync, constants, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../timetable/input-error.js";
import { errorCode, setupError } from "../errors.js";
import { DISK_FULL, isNearlyFull, storageFaultOf, watchDiskOf } from "../storage.js";
import { clusterUrl, ensureCluster } from "./cluster.js";
import { lockFolder, lockHolder } from "./folder-lock.js";
import { clearOrphan, readPostmaster, signalStop, startPostmaster, stopPostmaster } from "./postmaster.js";

export interface PostgresServer {
  url: string;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** False skips fsync: faster, and safe against everything but a crash of the machine. For tests. */
  durable?: boolean;
}

const START_ATTEMPTS = 5;
const RESTART_DELAY_MS = 500;

/** Runs a PostgreSQL of our own in `folder`, on loopback, and restarts it if it dies. */
export async function startEmbeddedPostgres(
  folder: string,
  { durable = true }: EmbeddedOptions = {},
): Promise<PostgresServer> {
  const dataDir = prepareFolder(folder);
  let unlock = (): void => {};
  try {
    unlock = lockFolder(dataDir);
    await ensureCluster(dataDir, durable);
    const { port, child } = await startOnFreePort(dataDir, durable);
    const stop = supervise(dataDir, child, () => startPostmaster(dataDir, port, durable));
    const stopWatching = watchDiskOf(dataDir);
    let stopped: Promise<void> | undefined;
    return {
      url: clusterUrl(dataDir, port),
      stop: () => (stopped ??= stop().finally(unlock).finally(stopWatching)),
    };
  } catch (error) {
    unlock();
    const full = storageFaultOf(error) || (hasFault(error, "POSTGRES_FAILED") && isNearlyFull(dataDir));
    if (!full) throw error;
    throw setupError(
      DISK_FULL.code,
      `PostgreSQL cannot start, because the disk that holds ${dataDir} is full.`,
    );
  }
}

/** The embedded PostgreSQL of the Jornada running in `folder`, or else one started for the caller. */
export async function shareEmbeddedPostgres(folder: string): Promise<PostgresServer> {
  const dataDir = prepareFolder(folder);
  for (const deadline = Date.now() + 30_000; lockHolder(dataDir) && Date.now() < deadline; await sleep(100)) {
    const postmaster = readPostmaster(dataDir);
    if (postmaster?.ready) return { url: clusterUrl(dataDir, postmaster.port), stop: async () => {} };
  }
  return startEmbeddedPostgres(dataDir);
}

function hasFault(error: unknown, code: string): boolean {
  return error instanceof InputError && error.faults[0].code === code;
}

function prepareFolder(folder: string): string {
  const dataDir = resolve(folder);
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.R_OK | constants.W_OK);
    return dataDir;
  } catch (error) {
    throw setupError(
      "DATA_DIR_UNUSABLE",
      `Cannot keep data in ${dataDir} (${errorCode(error)}). Set JORNADA_DATA_DIR to a folder that you can write to.`,
    );
  }
}

/** Tries again because the port can be taken meanwhile, and a killed server's children linger a moment. */
async function startOnFreePort(
  dataDir: string,
  durable: boolean,
): Promise<{ port: number; child: ChildProcess }> {
  // Keeping the port across restarts lets a worker that shares this database find it again.
  const portFile = join(dataDir, "postgres-port");
  const lastPort = existsSync(portFile) ? Number(readFileSync(portFile, "utf8")) : 0;
  for (let attempt = 1; ; attempt++) {
    await clearOrphan(dataDir);
    const port = await freePort(lastPort).catch(() => freePort(0));
    writeFileSync(portFile, String(port));
    try {
      return { port, child: await startPostmaster(dataDir, port, durable) };
    } catch (error) {
      if (attempt === START_ATTEMPTS) throw error;
      await sleep(attempt * RESTART_DELAY_MS);
    }
  }
}

function freePort(wanted: number): Promise<number> {
  return new Promise((found, failed) => {
    const probe = createServer().once("error", failed);
    probe.listen(wanted, "127.0.0.1", () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => found(port));
    });
  });
}

/** Keeps PostgreSQL running until the returned function is called or this process exits. */
function supervise(
  dataDir: string,
  first: ChildProcess,
  start: () => Promise<ChildProcess>,
): () => Promise<void> {
  let child = first;
  let stopping = false;
  let restarting = Promise.resolve();
  const isRunning = (): boolean => child.exitCode === null && child.signalCode === null;
  const watch = (): void => {
    child.unref();
    child.once("exit", () => {
      restarting = restart();
    });
  };
  const restart = async (): Promise<void> => {
    while (!stopping) {
      await sleep(RESTART_DELAY_MS);
      // The reason for a failed start is in postgres.log, and meanwhile readiness reports the outage.
      const next = stopping ? null : await start().catch(() => null);
      if (!next) continue;
      child = next;
      return watch();
    }
  };
  const onExit = (): void => {
    if (isRunning()) signalStop(dataDir, child.pid as number);
  };
  watch();
  process.once("exit", onExit);
  return async () => {
    stopping = true;
    await restarting;
    if (isRunning()) await stopPostmaster(dataDir, child.pid as number);
    process.off("exit", onExit);
  };
}
