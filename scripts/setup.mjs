// Installs what is missing and builds what has changed, so that `npm start`, `test` and `pack` work on a fresh clone.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, runNode } from "./lib/project.mjs";

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function isInstalled({ packages }) {
  return Object.entries(packages).every(
    ([path, wanted]) =>
      path === "" || wanted.optional || readJson(path, "package.json")?.version === wanted.version,
  );
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Jornada needs Node.js 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

if (!isInstalled(readJson("package-lock.json"))) {
  console.error("Installing dependencies...");
  // No dependency needs its install script, and Prisma's would download an engine that is never used.
  // npm hands its own flags down, those of `npm pack --dry-run` too.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--dry-run=false", "--loglevel=error"];
  run("npm", args, { shell: process.platform === "win32" });
}

runNode("scripts/build.mjs", "--without-types");
