// Writes the Prisma client to src/db/generated.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");
const { status } = spawnSync(process.execPath, [prisma, "generate", "--no-hints"], {
  cwd: fileURLToPath(new URL("..", import.meta.url)),
  // Standard output is kept clear for `npm pack --json`, which runs the build.
  stdio: ["ignore", process.stderr, process.stderr],
  env: {
    ...process.env,
    // Prisma would download its native schema engine, which generating never runs. Any file stands in.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: "1",
    PRISMA_HIDE_UPDATE_MESSAGE: "1",
  },
});
process.exit(status ?? 1);
