// Builds dist/: the program, the portal, GraphiQL and the library's types. Usage: build.mjs [--without-types]
// What is up to date is left alone, because npm runs this for `npx jornada` too, perhaps beside a running server.
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root, runNode } from "./lib/project.mjs";

const SOURCES = ["src", "prisma", "scripts", "schema.graphql", "package-lock.json", "tsconfig.json"];
const STAMP = "dist/.sources";
process.chdir(root);

function addToHash(hash, path) {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (entry?.isFile()) hash.update(path).update(readFileSync(path));
  if (!entry?.isDirectory()) return;
  for (const name of readdirSync(path).sort()) if (name !== "generated") addToHash(hash, join(path, name));
}

/** File by file, as tsc would, but quickly enough for a first start. `npm run typecheck` checks the types. */
async function compile() {
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: root,
    entryPoints: readdirSync("src", { recursive: true })
      .filter((path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith("portal"))
      .map((path) => join("src", path)),
    outbase: "src",
    outdir: "dist",
    format: "esm",
    platform: "node",
    target: "node20",
    logLevel: "warning",
  });
  chmodSync("dist/cli/main.js", 0o755);
}

const hash = createHash("sha256");
for (const path of SOURCES) addToHash(hash, path);
const sources = hash.digest("hex");

if (
  ![STAMP, "src/db/generated", "src/solver/generated"].every(existsSync) ||
  readFileSync(STAMP, "utf8") !== sources
) {
  console.error("Building...");
  rmSync("dist", { recursive: true, force: true });
  runNode("scripts/generate-client.mjs");
  runNode("scripts/build-kernel.mjs");
  await compile();
  runNode("scripts/build-portal.mjs");
  runNode("scripts/build-graphiql.mjs");
  writeFileSync(STAMP, sources);
}
if (!process.argv.includes("--without-types") && !existsSync("dist/index.d.ts")) {
  runNode(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json");
}
