import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { setupError } from "../errors.js";
import { installedBinaries } from "./binaries.js";
import { launcherFor } from "./launcher.js";

const USER = "jornada";

export function clusterDirOf(dataDir: string): string {
  return join(dataDir, "postgres");
}

function passwordFileOf(dataDir: string): string {
  return join(dataDir, "postgres-password");
}

export function clusterUrl(dataDir: string, port: number): string {
  const file = passwordFileOf(dataDir);
  if (!fs.existsSync(file)) {
    throw setupError(
      "DATA_DIR_DAMAGED",
      `${file} is missing. Put it back, or restore a backup to a new folder.`,
    );
  }
  return `postgres://${USER}:${fs.readFileSync(file, "utf8").trim()}@127.0.0.1:${port}/postgres?sslmode=disable`;
}

/** Makes the cluster unless it exists. It is built aside and renamed, so a kill leaves no half of one. */
export async function ensureCluster(dataDir: string, durable: boolean): Promise<void> {
  const clusterDir = clusterDirOf(dataDir);
  if (fs.existsSync(clusterDir)) return requireSameMajorVersion(clusterDir);

  for (const name of fs.readdirSync(dataDir).filter((entry) => entry.startsWith("postgres-draft-"))) {
    fs.rmSync(join(dataDir, name), { recursive: true, force: true, maxRetries: 5 });
  }
  const password = randomBytes(24).toString("hex");
  fs.writeFileSync(passwordFileOf(dataDir), password, { mode: 0o600, flush: true });
  const draft = fs.mkdtempSync(join(dataDir, "postgres-draft-"));
  fs.writeFileSync(join(draft, "password"), password, { mode: 0o600 });
  fs.mkdirSync(join(draft, "cluster"), { mode: 0o700 });
  const { program, clusterPath, spawnOptions } = launcherFor(join(draft, "cluster"));
  const { uid, gid } = spawnOptions;
  if (uid !== undefined && gid !== undefined) {
    for (const path of [draft, join(draft, "password")]) fs.chownSync(path, uid, gid);
  }
  const flags = [
    `--pgdata=${clusterPath}`,
    `--pwfile=${join("..", "password")}`,
    `--username=${USER}`,
    "--auth=scram-sha-256",
    // The built-in locale folds the case of accented letters, and is the same on every system.
    ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
    ...(durable ? [] : ["--no-sync"]),
  ];
  try {
    await promisify(execFile)(program("initdb"), flags, spawnOptions);
    fs.renameSync(join(draft, "cluster"), clusterDir);
  } catch (error) {
    throw setupError(
      "POSTGRES_FAILED",
      `Could not create a database in ${dataDir}. ${(error as Error).message}`,
    );
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

function requireSameMajorVersion(clusterDir: string): void {
  const file = join(clusterDir, "PG_VERSION");
  if (!fs.existsSync(file)) {
    throw setupError(
      "DATA_DIR_DAMAGED",
      `${clusterDir} exists but holds no PostgreSQL database. Move it away, or set JORNADA_DATA_DIR to another folder.`,
    );
  }
  const found = fs.readFileSync(file, "utf8").trim();
  const [ours] = installedBinaries().version.split(".");
  if (found !== ours) {
    throw setupError(
      "POSTGRES_VERSION",
      `${clusterDir} was made by PostgreSQL ${found}, and this Jornada has ${ours}. Run "jornada backup" with the Jornada that made it, and restore to a new folder.`,
    );
  }
}
