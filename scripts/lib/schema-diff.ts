import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as engine from "@prisma/schema-engine-wasm/schema_engine_bg";
import { startEmbeddedPostgres } from "../../src/db/embedded/server.js";

export const SCHEMA_FILE = fileURLToPath(new URL("../../prisma/schema.prisma", import.meta.url));

let loaded: Promise<void> | undefined;

async function loadEngine(): Promise<void> {
  const wasm = new URL(
    "../../node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm",
    import.meta.url,
  );
  const { instance } = await WebAssembly.instantiate(readFileSync(wasm), { "./schema_engine_bg.js": engine });
  engine.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
}

/** The SQL that takes a database from one Prisma schema (or from nothing) to another. Changes no data. */
export async function sqlBetween(url: string, from: string | null, to: string): Promise<string> {
  loaded ??= loadEngine();
  await loaded;
  const datamodel = (content: string): object => ({
    tag: "schemaDatamodel",
    files: [{ path: "schema.prisma", content }],
  });
  const schemaEngine = await engine.SchemaEngine.new(
    { datamodels: [["schema.prisma", to]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(
      new PrismaPg({ connectionString: url, allowExitOnIdle: true }, { onPoolError: () => {} }),
    ),
  );
  const { stdout } = await schemaEngine.diff({
    from: from === null ? { tag: "empty" } : datamodel(from),
    to: datamodel(to),
    script: true,
    exitCode: false,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout;
}

export async function withScratchPostgres<T>(use: (url: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "jornada-scratch-"));
  try {
    const server = await startEmbeddedPostgres(folder, { durable: false });
    return await use(server.url).finally(() => server.stop());
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
