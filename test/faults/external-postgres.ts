import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connectSql } from "../../src/db/database.js";
import { eventually } from "../runs/support/runs.js";
import { createTestDatabase } from "../support/database.js";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";

function debianPrograms() {
  const versions = fs.existsSync(DEBIAN_POSTGRES) ? fs.readdirSync(DEBIAN_POSTGRES) : [];
  return versions
    .map((version) => join(DEBIAN_POSTGRES, version, "bin"))
    .find((bin) => fs.existsSync(join(bin, "initdb")));
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/**
 * An empty database as an operator would supply it: on a new cluster of Debian's PostgreSQL, in a time zone
 * of its own, for a user who owns that database and no more. Without Debian's, on the tests' shared server.
 */
export async function externalDatabase(): Promise<{ url: string; drop(): Promise<void> }> {
  const bin = debianPrograms();
  if (!bin) return createTestDatabase({ migrated: false });

  const folder = fs.mkdtempSync(join(tmpdir(), "jornada-external-"));
  const idOf = (flag: string) => Number(execFileSync("id", [flag, "postgres"]));
  const account = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  if (account) fs.chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder, stdio: "ignore" } as const;
  execFileSync(
    join(bin, "initdb"),
    ["-D", folder, "-U", "admin", "-E", "UTF8", "--locale=C", "--no-sync"],
    options,
  );

  const port = await freePort();
  const settings = [
    `port=${port}`,
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "fsync=off",
    "timezone=America/Sao_Paulo",
  ];
  const server = spawn(
    join(bin, "postgres"),
    ["-D", folder, ...settings.flatMap((each) => ["-c", each])],
    options,
  );
  const exited = once(server, "exit");
  const admin = connectSql(`postgres://admin@127.0.0.1:${port}/postgres`);
  await eventually(() => admin`create role jornada login`.catch(() => null));
  await admin`create database planning owner jornada`.finally(() => admin.end());
  return {
    url: `postgres://jornada@127.0.0.1:${port}/planning`,
    async drop() {
      server.kill("SIGINT");
      await exited;
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}
