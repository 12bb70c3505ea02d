// What the set-up and build scripts share. They run before anything is installed, so this uses only Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const BUILD_STAMP = join(root, "dist/.sources");

const SOURCES = ["src", "prisma", "scripts", "schema.graphql", "package-lock.json", "tsconfig.json"];

/** Runs a command in the project's folder, and exits if it fails. Standard output is kept clear for npm. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

export function runNode(...args) {
  run(process.execPath, args);
}

/** A hash of everything that the build reads. */
export function sourcesHash() {
  const hash = createHash("sha256");
  const add = (path) => {
    const full = join(root, path);
    const entry = statSync(full, { throwIfNoEntry: false });
    if (entry?.isFile()) hash.update(path).update(readFileSync(full));
    if (!entry?.isDirectory()) return;
    for (const name of readdirSync(full).sort()) if (name !== "generated") add(join(path, name));
  };
  SOURCES.forEach(add);
  return hash.digest("hex");
}
