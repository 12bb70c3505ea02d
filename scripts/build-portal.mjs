// Generates the portal's types from schema.graphql, then bundles it. Usage: build-portal.mjs [FOLDER]
import { copyFile, mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { preset } from "@graphql-codegen/client-preset";
import { codegen } from "@graphql-codegen/core";
import { build } from "esbuild";
import { buildASTSchema, concatAST, getNamedType, isObjectType, parse, Source, validate } from "graphql";

const GENERATED = "src/portal/generated/";
const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = process.argv[2] ? resolve(process.argv[2]) : resolve(root, "dist/portal");
process.chdir(root);

const schema = parse(await readFile("schema.graphql", "utf8"));
const schemaAst = buildASTSchema(schema);

function everyField(type) {
  if (!isObjectType(type)) return "";
  const fields = Object.values(type.getFields());
  return `{ ${fields.map((field) => field.name + everyField(getNamedType(field.type))).join(" ")} }`;
}

// The rule form edits every rule, so a new one must need no change to the portal's operations.
const allRules = `fragment Rules on Rules ${everyField(schemaAst.getType("Rules"))}`;
const documents = [{ location: "rules.graphql", rawSDL: allRules, document: parse(allRules) }];
for (const name of (await readdir("src/portal", { recursive: true })).sort()) {
  if (!name.endsWith(".graphql")) continue;
  const location = join("src/portal", name);
  const rawSDL = await readFile(location, "utf8");
  documents.push({ location, rawSDL, document: parse(new Source(rawSDL, location)) });
}

const faults = validate(schemaAst, concatAST(documents.map(({ document }) => document)));
if (faults.length > 0) {
  console.error("The portal's operations do not fit schema.graphql:");
  for (const { message, source, locations } of faults) {
    console.error(`  ${source?.name}:${locations?.[0].line}: ${message}`);
  }
  process.exit(1);
}

const files = await preset.buildGeneratesSection({
  baseOutputDir: GENERATED,
  schema,
  schemaAst,
  documents,
  plugins: [],
  pluginMap: {},
  presetConfig: { fragmentMasking: false },
  config: {
    useTypeImports: true,
    enumsAsTypes: true,
    strictScalars: true,
    scalars: { Date: "string", DateTime: "string", Decimal: "string" },
  },
});
// The preset's other files serve operations written inside TypeScript, and the portal has none.
const types = files.find(({ filename }) => filename.endsWith("graphql.ts"));
await mkdir(GENERATED, { recursive: true });
// Renamed into place, so that a build running beside this one never reads half a file.
const draft = `${types.filename}.${process.pid}`;
await writeFile(draft, await codegen(types));
await rename(draft, types.filename);

if (!process.argv[2]) await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: [
    { in: "src/portal/main.tsx", out: "portal" },
    { in: "src/portal/index.html", out: "index" },
    { in: "src/portal/favicon.svg", out: "favicon" },
  ],
  outdir,
  bundle: true,
  minify: true,
  format: "esm",
  target: ["es2022", "chrome111", "firefox117", "safari16.5"],
  loader: { ".html": "copy", ".svg": "copy", ".woff2": "file", ".png": "dataurl" },
  define: { "process.env.NODE_ENV": '"production"' },
  legalComments: "linked",
  logLevel: "warning",
});

// The font's licence asks to travel with it.
await copyFile(
  fileURLToPath(import.meta.resolve("@fontsource-variable/inter/LICENSE")),
  join(outdir, "inter-LICENSE.txt"),
);
