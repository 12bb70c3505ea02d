// Assembles the solver's WebAssembly kernel into a module that both the build and the tests can import.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import loadWabt from "wabt";
import { root } from "./lib/project.mjs";

const source = "src/solver/columns/completions/min-plus.wat";
const wabt = await loadWabt();
const kernel = wabt.parseWat(source, readFileSync(join(root, source), "utf8"), { simd: true });
kernel.validate();
const folder = join(root, "src/solver/generated");
mkdirSync(folder, { recursive: true });
writeFileSync(
  join(folder, "min-plus.ts"),
  `// Generated from ${source}.\nexport const MIN_PLUS: Uint8Array<ArrayBuffer> = Uint8Array.of(${kernel.toBinary({}).buffer.join(", ")});\n`,
);
