import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { connectSql } from "../../src/db/database.js";
import { lockFolder } from "../../src/db/embedded/folder-lock.js";
import { readPostmaster } from "../../src/db/embedded/postmaster.js";
import { isAlive } from "../../src/db/embedded/processes.js";
import { shareEmbeddedPostgres, startEmbeddedPostgres } from "../../src/db/embedded/server.js";
import { isDatabaseUnavailable } from "../../src/db/errors.js";
import { openDatabase } from "../../src/db/open-database.js";
import { eventually } from "../runs/support/runs.js";

// Its mode is 0700, so as root this also tests the way round a folder that PostgreSQL's account cannot pass.
const root = fs.mkdtempSync(join(tmpdir(), "jornada-embedded-"));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

function query(url: string, text: string) {
  const sql = connectSql(url);
  return sql.unsafe(text).finally(() => sql.end());
}

describe("the embedded PostgreSQL", () => {
  const dataDir = join(root, "Maringá data");
  const start = () => startEmbeddedPostgres(dataDir, { durable: false });

  it("is UTF-8, on loopback, behind a password, and shared but never started twice", async () => {
    const server = await start();
    try {
      const facts =
        "current_setting('server_encoding') e, current_setting('listen_addresses') l, 'Á' ilike 'á' f";
      expect((await query(server.url, `select ${facts}`))[0]).toEqual({ e: "UTF8", l: "127.0.0.1", f: true });
      const wrong = Object.assign(new URL(server.url), { password: "mistyped" }).href;
      await expect(openDatabase({ databaseUrl: wrong, dataDir })).rejects.toThrow(
        /^Cannot use PostgreSQL(?!.*mistyped)/,
      );
      await expect(start()).rejects.toThrow(`Another Jornada (process ${process.pid}`);
      const shared = await shareEmbeddedPostgres(dataDir);
      await shared.stop();
      await query(shared.url, "create table kept as select 42 as answer");
      expect(fs.statSync(root).mode & 0o777).toBe(0o700);
    } finally {
      await server.stop();
    }
    expect(isDatabaseUnavailable(await query(server.url, "select 1").catch((error) => error))).toBe(true);
  });

  it("keeps its port, and comes back by itself when it is killed", async () => {
    const lastPort = fs.readFileSync(join(dataDir, "postgres-port"), "utf8");
    const server = await start();
    try {
      expect(new URL(server.url).port).toBe(lastPort);
      const killed = readPostmaster(dataDir)?.pid as number;
      process.kill(killed, "SIGKILL");
      await eventually(() => readPostmaster(dataDir)?.ready && readPostmaster(dataDir)?.pid !== killed);
      expect((await query(server.url, "select answer from kept"))[0].answer).toBe(42);
    } finally {
      await server.stop();
    }
  });

  it("leaves alone a stranger that has its old process id", async () => {
    const stranger = spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
    try {
      fs.writeFileSync(join(dataDir, "postgres", "postmaster.pid"), `${stranger.pid}\n${dataDir}\n1\n0\n`);
      await (await start()).stop();
      expect(isAlive(stranger.pid as number)).toBe(true);
    } finally {
      stranger.kill();
    }
  });

  it("names a folder that it cannot use", async () => {
    fs.writeFileSync(join(dataDir, "postgres", "PG_VERSION"), "9\n");
    await expect(start()).rejects.toThrow(/made by PostgreSQL 9/);
    fs.rmSync(join(dataDir, "postgres", "PG_VERSION"));
    await expect(start()).rejects.toThrow(/holds no PostgreSQL database/);
    await expect(startEmbeddedPostgres(join(dataDir, "postgres.log"))).rejects.toThrow(/Cannot keep data in/);
  });
});

describe("the folder's lock", () => {
  const file = join(root, "jornada.lock");

  it.each([
    [
      "an earlier process with this one's id",
      JSON.stringify({ pid: process.pid, startTime: "0", host: hostname() }),
    ],
    ["a crash that left it empty", ""],
  ])("is taken over from %s", (_, content) => {
    fs.writeFileSync(file, content);
    lockFolder(root)();
    expect(fs.existsSync(file)).toBe(false);
  });

  it("is another machine's for as long as that keeps touching it", () => {
    fs.writeFileSync(file, JSON.stringify({ pid: 1, startTime: null, host: "elsewhere" }));
    expect(() => lockFolder(root)).toThrow("process 1 on elsewhere");
    fs.utimesSync(file, new Date(0), new Date(0));
    lockFolder(root)();
  });
});
