// Run by `npm run test:install`, apart from the other tests because it needs the package registry.
import { execFile } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { buildClientSchema, getIntrospectionQuery, lexicographicSortSchema, printSchema } from "graphql";
import { afterAll, expect, test } from "vitest";
import { PROGRESS, queueRun, TRIPS } from "../api/server/queued-run.js";
import { runCli, spawnCli } from "../support/cli.js";
import { connect } from "../support/client.js";

const scratch = mkdtempSync(join(tmpdir(), "jornada-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), 120_000);

const LIBRARY_USER = `
import { auditSchedule, presetNamed, readTimetable, type ScheduleAudit, solve } from "jornada";

const bytes = new TextEncoder().encode(${JSON.stringify(TRIPS)});
const { timetable } = await readTimetable({ name: "trips.csv", bytes });
const rules = presetNamed("maringa");
const { solution } = solve({ timetable, rules }, { method: "BEST", seed: 1, threads: 2, timeLimitSeconds: 5 });
const duties = solution.duties.map((taskCodes, index) => ({ code: String(index + 1), taskCodes }));
const audit: ScheduleAudit = auditSchedule(timetable, rules, duties);
// @ts-expect-error This would pass if the package's types were missing.
audit.totals.nothing;
console.log(JSON.stringify(audit.totals));
`;

async function run(cwd: string, command: string, ...args: string[]) {
  // npm's own variables would make the inner npm act on this project.
  const outer = /^npm_(package|lifecycle|config_(local_prefix|loglevel))/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** The files that git knows or would add, as they are now, in a folder of their own. */
async function copyOfProject(name: string) {
  const folder = join(scratch, name);
  const listed = await run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listed.split("\0").filter(existsSync)) cpSync(file, join(folder, file));
  return folder;
}

let packing: Promise<{ folder: string; file: string }> | undefined;

/** A fresh clone, in which packing has installed and built as the image's first steps do. */
function packedClone() {
  packing ??= copyOfProject("packed").then(async (folder) => {
    const [{ filename }] = JSON.parse(await run(folder, "npm", "pack", "--json"));
    return { folder, file: join(folder, filename) };
  });
  return packing;
}

async function tarball() {
  return (await packedClone()).file;
}

async function gitUrl() {
  const folder = await copyOfProject("repository");
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", ".");
  await run(
    folder,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "-qm",
    "Copy",
  );
  return `git+${pathToFileURL(folder)}`;
}

test.concurrent.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])(
  "installed from %s, the command, the library and the server work",
  async (_name, source) => {
    const cwd = join(scratch, `user-of-${source.name}`);
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
    await run(cwd, "npm", "install", "--prefer-offline", "--no-audit", await source());
    const program = [join(cwd, "node_modules/.bin/jornada")];

    writeFileSync(join(cwd, "trips.csv"), TRIPS);
    const solved = await runCli(["solve", "trips.csv", "--rules", "maringa", "--time-limit", "5", "--json"], {
      cwd,
      program,
    });
    expect(solved).toMatchObject({ status: 0 });
    const { cost } = JSON.parse(solved.stdout);

    writeFileSync(join(cwd, "main.ts"), LIBRARY_USER);
    const tsc = resolve("node_modules/typescript/bin/tsc");
    await run(
      cwd,
      process.execPath,
      tsc,
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "main.ts",
    );
    expect(JSON.parse(await run(cwd, process.execPath, "main.js"))).toMatchObject({
      cost,
      violationCount: 0,
    });

    const server = spawnCli(["serve"], { cwd, program, env: { PORT: "0", JORNADA_SAMPLE: "false" } });
    try {
      const [, url, key] = await server.waitFor(/Portal +(\S+)\/#key=(\S+)\n/);
      const client = connect(url, key);
      for (const path of ["/", "/portal.js", "/graphiql/examples.json"])
        expect((await client.fetch(path)).status).toBe(200);
      const served = buildClientSchema(await client.query(getIntrospectionQuery()));
      const shipped = readFileSync(join(cwd, "node_modules/jornada/schema.graphql"), "utf8");
      expect(shipped).toContain(printSchema(lexicographicSortSchema(served)));
      const id = await queueRun(client);
      for await (const { runProgress } of client.subscribe(PROGRESS, { id }))
        expect(runProgress.status).not.toBe("FAILED");
      const result = await client.query(
        "query ($id: ID!) { run(id: $id) { status schedule { totals { cost } } } }",
        { id },
      );
      expect(result.run).toEqual({ status: "SUCCEEDED", schedule: { totals: { cost } } });
    } finally {
      await server.stop();
    }
  },
  480_000,
);

test.concurrent("after the image's build steps, a user who cannot write to the program starts the embedded database", async () => {
  const { folder } = await packedClone();
  const [buildStage] = readFileSync("Dockerfile", "utf8").split(/\nFROM /);
  const [install, ...steps] = [...buildStage.matchAll(/^RUN (.*)$/gm)].map((match) => match[1]);
  expect(install).toBe("npm ci --ignore-scripts");
  for (const step of steps) await run(folder, "sh", "-c", step);

  const dataDir = join(scratch, "data");
  mkdirSync(dataDir);
  chmodSync(dataDir, 0o777);
  chmodSync(scratch, 0o755);
  const isRoot = process.getuid?.() === 0;
  if (!isRoot) await run(folder, "chmod", "-R", "a-w", "node_modules");
  // Root's own Node may lie where no other user can reach it.
  const node = join(scratch, "node");
  cpSync(process.execPath, node, { dereference: true });
  const asAnother = isRoot ? "setpriv --reuid=65534 --regid=65534 --clear-groups" : "";
  const server = spawnCli(["serve"], {
    cwd: folder,
    wrapper: ["sh", "-c", `shift; exec ${asAnother} "$0" "$@"`, node],
    program: ["dist/cli/main.js"],
    env: { PORT: "0", JORNADA_SAMPLE: "false", JORNADA_DATA_DIR: dataDir, HOME: dataDir },
  });
  try {
    const [, url] = await server.waitFor(/listening at (http:\S+)/);
    expect((await fetch(`${url}/readyz`)).status).toBe(200);
  } finally {
    await server.stop();
    await run(folder, "chmod", "-R", "u+w", "node_modules");
  }
}, 480_000);
