// Builds dist/: the program, the portal, GraphiQL and the library's types. Usage: build.mjs [--without-types]
import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { BUILD_STAMP, root, runNode, sourcesHash } from "./lib/project.mjs";

const sources = sourcesHash();
rmSync(join(root, "dist"), { recursive: true, force: true });
runNode("scripts/generate-client.mjs");

// File by file, as tsc would, but quickly enough for a first start. `npm run typecheck` checks the types.
await build({
  absWorkingDir: root,
  entryPoints: readdirSync(join(root, "src"), { recursive: true })
    .filter((path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith("portal"))
    .map((path) => join("src", path)),
  outbase: "src",
  outdir: "dist",
  format: "esm",
  platform: "node",
  target: "node20",
  logLevel: "warning",
});
chmodSync(join(root, "dist/cli/main.js"), 0o755);

runNode("scripts/build-portal.mjs");
runNode("scripts/build-graphiql.mjs");
if (!process.argv.includes("--without-types")) {
  runNode(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json");
}
writeFileSync(BUILD_STAMP, sources);
