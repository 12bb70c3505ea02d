import { randomUUID } from "node:crypto";
import { linkSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { errorCode, setupError } from "../errors.js";
import { isAlive, startTimeOf } from "./processes.js";

interface Holder {
  pid: number;
  startTime: string | null;
  host: string;
}

const LOCK_FILE = "jornada.lock";
const TOUCH_EVERY_MS = 2000;
/** A process on another host or in another container cannot be looked up, so it is judged by its touches. */
const UNTOUCHED_FOR_MS = 10_000;

export function lockHolder(dataDir: string): Holder | null {
  return liveHolder(join(dataDir, LOCK_FILE));
}

/** Takes the data folder for this process, and returns the function that gives it back. */
export function lockFolder(dataDir: string): () => void {
  const path = join(dataDir, LOCK_FILE);
  if (!claim(path)) {
    const holder = liveHolder(path);
    const who = holder ? ` (process ${holder.pid} on ${holder.host})` : "";
    throw setupError(
      "DATA_DIR_IN_USE",
      `Another Jornada${who} is already using ${dataDir}. Stop it, or set JORNADA_DATA_DIR to another folder.`,
    );
  }
  const toucher = setInterval(() => utimes(path, new Date(), new Date(), () => {}), TOUCH_EVERY_MS).unref();
  return () => {
    clearInterval(toucher);
    rmSync(path, { force: true });
  };
}

function claim(path: string): boolean {
  if (create(path)) return true;
  if (liveHolder(path)) return false;
  // Two starts may both find the lock stale. Without a second lock, one could delete the other's new one.
  const takeover = `${path}.takeover`;
  if (!claim(takeover)) return false;
  try {
    if (!liveHolder(path)) rmSync(path, { force: true });
    return create(path);
  } finally {
    rmSync(takeover, { force: true });
  }
}

/** Linking a finished file means that nobody ever reads a half-written lock. */
function create(path: string): boolean {
  const holder: Holder = { pid: process.pid, startTime: startTimeOf(process.pid), host: hostname() };
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, JSON.stringify(holder));
    linkSync(draft, path);
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

function liveHolder(path: string): Holder | null {
  try {
    const holder = JSON.parse(readFileSync(path, "utf8")) as Holder;
    const live =
      holder.host === hostname()
        ? isAlive(holder.pid) && startTimeOf(holder.pid) === holder.startTime
        : Date.now() - statSync(path).mtimeMs < UNTOUCHED_FOR_MS;
    return live ? holder : null;
  } catch (error) {
    if (error instanceof SyntaxError || errorCode(error) === "ENOENT") return null;
    throw error;
  }
}
