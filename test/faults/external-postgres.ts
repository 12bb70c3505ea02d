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

export const hasDebianPostgres = debianPrograms() !== undefined;

/** A new folder, and the way to run programs in it as an account other than root, which they refuse. */
function serviceFolder() {
  const folder = fs.mkdtempSync(join(tmpdir(), "jornada-external-"));
  const idOf = (flag: string) => Number(execFileSync("id", [flag, "postgres"]));
  const account = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  if (account) fs.chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder, stdio: "ignore" } as const;
  return {
    folder,
    run: (program: string, args: string[]) => execFileSync(program, args, options),
    /** Returns the function that stops the program and removes the folder. */
    start(program: string, args: string[], signal: NodeJS.Signals) {
      const child = spawn(program, args, options);
      const exited = once(child, "exit");
      return async () => {
        child.kill(signal);
        await exited;
        fs.rmSync(folder, { recursive: true, force: true });
      };
    },
  };
}

/** The password of the user `jornada`, with what a URL cannot hold unescaped. */
export const PASSWORD = "s3cret/p@ss?w#rd";

/**
 * A new cluster of Debian's PostgreSQL, with a time zone and date style of its own and a self-signed certificate
 * for `localhost`. The user `jornada` owns the empty database `planning` and no more. `secure` is as `jornada`,
 * but is let in only over TLS, and `certified` only with the certificate `client.crt`.
 */
export async function debianPostgres() {
  const bin = debianPrograms() as string;
  const { folder, run, start } = serviceFolder();
  run(join(bin, "initdb"), ["-D", folder, "-U", "admin", "-E", "UTF8", "--locale=C", "--no-sync"]);
  for (const [file, name] of [
    ["server", "localhost"],
    ["client", "certified"],
  ]) {
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", `${file}.key`];
    run("openssl", ["req", "-x509", ...key, "-subj", `/CN=${name}`, "-out", `${file}.crt`]);
  }
  const access = [
    "host all admin all trust",
    "host all jornada all scram-sha-256",
    "hostssl all secure all scram-sha-256",
    "hostssl all certified all cert",
    "local all all scram-sha-256",
  ];
  fs.writeFileSync(join(folder, "pg_hba.conf"), access.join("\n"));

  const port = await freePort();
  const settings = [
    ...[`port=${port}`, "listen_addresses=127.0.0.1", `unix_socket_directories=${folder}`, "fsync=off"],
    ...["ssl=on", "ssl_ca_file=client.crt", "timezone=America/Sao_Paulo", "datestyle=SQL,DMY"],
  ];
  const stop = start(
    join(bin, "postgres"),
    ["-D", folder, ...settings.flatMap((each) => ["-c", each])],
    "SIGINT",
  );
  const adminUrl = `postgres://admin@127.0.0.1:${port}/postgres`;
  const admin = connectSql(adminUrl);
  await eventually(() => admin.unsafe(`create role jornada login password '${PASSWORD}'`).catch(() => null));
  await admin.unsafe(`create role secure login password '${PASSWORD}' in role jornada`);
  await admin`create role certified login in role jornada`;
  await admin`create database planning owner jornada`.finally(() => admin.end());
  const url = `postgres://jornada:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/planning`;
  return { url, adminUrl, port, folder, stop };
}

/** Debian's PgBouncer, in session mode and otherwise as it comes, before the PostgreSQL on that port. */
export async function pgBouncer(postgresPort: number) {
  const { folder, start } = serviceFolder();
  const port = await freePort();
  const settings = [
    ...["[databases]", `* = host=127.0.0.1 port=${postgresPort}`, "[pgbouncer]", "pool_mode = session"],
    ...["listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir ="],
    ...["auth_type = scram-sha-256", "auth_file = users.txt"],
  ];
  fs.writeFileSync(join(folder, "pgbouncer.ini"), `${settings.join("\n")}\n`);
  fs.writeFileSync(join(folder, "users.txt"), `"jornada" "${PASSWORD}"\n`);
  const stop = start("/usr/sbin/pgbouncer", ["pgbouncer.ini"], "SIGTERM");
  const url = `postgres://jornada:${PASSWORD}@127.0.0.1:${port}/planning`;
  const sql = connectSql(url);
  await eventually(() => sql`select 1`.catch(() => null)).finally(() => sql.end());
  return { url, stop };
}

/** An empty database as an operator would supply it. Without Debian's PostgreSQL, on the tests' shared server. */
export async function externalDatabase(): Promise<{ url: string; drop(): Promise<void> }> {
  if (!hasDebianPostgres) return createTestDatabase({ migrated: false });
  const { url, stop } = await debianPostgres();
  return { url, drop: stop };
}
