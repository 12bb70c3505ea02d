// Builds dist/: the program, the portal and GraphiQL.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { BUILD_STAMP, root, runNode, sourcesHash } from "./lib/project.mjs";

const sources = sourcesHash();
rmSync(join(root, "dist"), { recursive: true, force: true });
runNode("scripts/generate-client.mjs");
// `npm run typecheck` checks the types; leaving that out here shortens a first start.
runNode(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--noCheck");
chmodSync(join(root, "dist/cli/main.js"), 0o755);
runNode("scripts/build-portal.mjs");
runNode("scripts/build-graphiql.mjs");
writeFileSync(BUILD_STAMP, sources);
