// Usage: npm run bench -- NAME [ARGUMENTS]. Runs bench/NAME.ts; without a name, lists the benchmarks.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./lib/project.mjs";

const folder = join(root, "bench");
const names = readdirSync(folder).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
const [name, ...args] = process.argv.slice(2);

if (names.includes(name)) {
  run(process.execPath, ["--import", import.meta.resolve("tsx"), join(folder, `${name}.ts`), ...args], {
    // Paths among the arguments are relative to where npm was called.
    cwd: process.env.INIT_CWD,
    env: { ...process.env, TSX_TSCONFIG_PATH: join(root, "tsconfig.json") },
    stdio: "inherit",
  });
} else {
  if (name) console.error(`There is no benchmark named "${name}".\n`);
  console.log("Usage: npm run bench -- NAME [ARGUMENTS]\n");
  for (const known of names) {
    const source = readFileSync(join(folder, `${known}.ts`), "utf8");
    const summary = /^\/[/*]+[\s*]*(.*?)\s*(\*\/)?$/m.exec(source)?.[1] ?? "";
    console.log(`  ${known.padEnd(16)} ${summary}`);
  }
  process.exitCode = name ? 2 : 0;
}
