import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setupError } from "../errors.js";
import { type Binaries, installedBinaries } from "./binaries.js";

interface Account {
  uid: number;
  gid: number;
}

/** How to run PostgreSQL's programs on one cluster folder. */
export interface Launcher {
  program(name: "initdb" | "postgres" | "pg_ctl"): string;
  /** The cluster folder, as those programs can reach it. */
  clusterPath: string;
  spawnOptions: Partial<Account> & { cwd: string; env: NodeJS.ProcessEnv; windowsHide: true };
}

/** Shell variables such as PGPORT and PGDATA are meant for some other server. */
function cleanEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => /^(PATH|SystemRoot|ComSpec|TEMP)$/i.test(name));
  return { ...Object.fromEntries(kept), LC_ALL: "C" };
}

/**
 * PostgreSQL refuses to run as root, and the account it runs as instead cannot pass a 0700 folder such as
 * root's home. No folder of the user's is opened up for that: the programs are copied out, and the cluster
 * is reached as the working directory, which is entered before root is given up.
 */
export function launcherFor(clusterDir: string): Launcher {
  const binaries = installedBinaries();
  const account = process.getuid?.() === 0 ? accountFor(clusterDir) : undefined;
  let directory = binaries.directory;
  let clusterPath = clusterDir;
  if (account) {
    if (fs.statSync(clusterDir).uid !== account.uid) giveTo(account, clusterDir);
    if (!canRun(account, directory)) directory = copyWithinReach(account, binaries);
    if (!canEnter(account, clusterDir)) clusterPath = workingDirectoryPath(clusterDir);
  }
  return {
    program: (name) => join(directory, "bin", process.platform === "win32" ? `${name}.exe` : name),
    clusterPath,
    spawnOptions: { ...account, cwd: clusterDir, env: cleanEnvironment(), windowsHide: true },
  };
}

function accountFor(clusterDir: string): Account {
  const owner = fs.statSync(clusterDir);
  if (owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  for (const name of ["postgres", "nobody"]) {
    try {
      const [uid, gid] = ["-u", "-g"].map((flag) =>
        Number(execFileSync("id", [flag, name], { stdio: "pipe" })),
      );
      return { uid, gid };
    } catch {
      // No such account: try the next.
    }
  }
  throw setupError(
    "NO_POSTGRES_ACCOUNT",
    'PostgreSQL cannot run as root, and there is no account "postgres" or "nobody". Run Jornada as an ordinary user.',
  );
}

function everythingIn(directory: string): string[] {
  const entries = fs.readdirSync(directory, { recursive: true, encoding: "utf8" });
  return [directory, ...entries.map((entry) => join(directory, entry))];
}

function giveTo({ uid, gid }: Account, directory: string): void {
  for (const path of everythingIn(directory).reverse()) fs.lchownSync(path, uid, gid);
}

function canRun(account: Account, directory: string): boolean {
  return spawnSync(join(directory, "bin", "postgres"), ["--version"], { ...account, cwd: "/" }).status === 0;
}

function canEnter(account: Account, directory: string): boolean {
  return spawnSync("test", ["-x", directory], { ...account, cwd: "/" }).status === 0;
}

function workingDirectoryPath(clusterDir: string): string {
  if (fs.existsSync("/proc/self/cwd")) return "/proc/self/cwd";
  throw setupError(
    "DATA_DIR_UNREACHABLE",
    `PostgreSQL cannot run as root, and no other account can reach ${clusterDir}. Run Jornada as an ordinary user, or move JORNADA_DATA_DIR.`,
  );
}

function copyWithinReach(account: Account, { directory, version }: Binaries): string {
  for (const parent of ["/var/cache", "/var/tmp", tmpdir()]) {
    const copy = join(parent, `jornada-postgres-${version}`);
    try {
      if (!fs.existsSync(copy)) copyReadable(directory, copy);
      // In a shared folder, someone else could have put programs there under our name.
      const { uid, mode } = fs.lstatSync(copy);
      if (uid === 0 && (mode & 0o022) === 0 && canRun(account, copy)) return copy;
    } catch {
      // Missing or read-only: try the next.
    }
  }
  throw setupError(
    "NO_EMBEDDED_POSTGRES",
    `PostgreSQL cannot run as root, and no other account can run ${directory} or a copy of it. Run Jornada as an ordinary user, or set DATABASE_URL.`,
  );
}

function copyReadable(source: string, target: string): void {
  const draft = fs.mkdtempSync(`${target}-`);
  try {
    fs.cpSync(source, draft, { recursive: true, verbatimSymlinks: true });
    for (const path of everythingIn(draft)) fs.chmodSync(path, 0o755);
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    // Another start may have finished the same copy first.
    if (!fs.existsSync(target)) throw error;
  }
}
