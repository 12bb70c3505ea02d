import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { connectDatabase } from "../../src/db/database.js";
import { clusterUrl } from "../../src/db/embedded/cluster.js";
import { readPostmaster } from "../../src/db/embedded/postmaster.js";
import { ENDLESS, eventually, readRun, startRun, watch } from "../runs/support/runs.js";
import { makeTownScenario } from "../runs/support/scenarios.js";
import { spawnCli } from "../support/cli.js";
import { connect } from "../support/client.js";

const DISK_MEGABYTES = 96;
const KEY = "the-key-of-the-full-disk";
const folder = mkdtempSync(join(tmpdir(), "jornada-small-disk-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Gives a command a small disk in memory at `folder`, which no other process has and which goes when it ends. */
const onSmallDisk = [
  ...["unshare", "--map-root-user", "--mount", "sh", "-c"],
  `mount -t tmpfs -o size=${DISK_MEGABYTES}m tmpfs "$0" && exec unshare --map-user=1000 --map-group=1000 "$@"`,
  folder,
];
const canMount = spawnSync(onSmallDisk[0], [...onSmallDisk.slice(1), "true"]).status === 0;

test.runIf(canMount)(
  "a full disk is named, is not ready, and fails the run whose result it lost",
  async () => {
    const env = { PORT: "0", JORNADA_DATA_DIR: folder, JORNADA_ADMIN_KEY: KEY, JORNADA_SAMPLE: "false" };
    const server = spawnCli(["serve"], { env, wrapper: onSmallDisk });
    try {
      const client = connect((await server.waitFor(/listening at (http:\S+)/))[1], KEY);
      const disk = `/proc/${server.child.pid}/root${folder}`;
      const readiness = async () => {
        const response = await client.fetch("/readyz");
        return `${response.status} ${((await response.json()) as { status: string }).status}`;
      };
      const db = connectDatabase(clusterUrl(disk, Number(readPostmaster(disk)?.port)));
      const scenarioId = await makeTownScenario(db.prisma).finally(db.close);
      const id = await startRun(client, scenarioId, { ...ENDLESS, timeLimitSeconds: 2 });
      const { all, until } = watch(client, id);
      await until("IMPROVEMENT");

      const filler = join(disk, "filler");
      expect(() => writeFileSync(filler, Buffer.alloc(DISK_MEGABYTES * 2 ** 20))).toThrow("ENOSPC");
      const upload = await client.fetch("/uploads", {
        method: "POST",
        body: crypto.getRandomValues(new Uint8Array(60_000)),
      });
      expect([upload.status, await upload.json()]).toMatchObject([
        503,
        { errors: [{ message: expect.stringContaining("disk is full"), extensions: { code: "DISK_FULL" } }] },
      ]);
      expect(await readiness()).toBe("503 disk full");
      await server.waitFor(/result could not be stored/);

      rmSync(filler);
      await all;
      expect(await readRun(client, id, "status adopted failure")).toEqual({
        status: "FAILED",
        adopted: false,
        failure: "The solver's result could not be stored, because the database's disk is full.",
      });
      await eventually(async () => (await readiness()) === "200 ready");
      const again = await startRun(client, scenarioId, { effort: 1, timeLimitSeconds: 1, threads: 1 });
      expect((await watch(client, again).all).at(-1).status).toBe("SUCCEEDED");
    } finally {
      await server.stop();
    }
  },
);
