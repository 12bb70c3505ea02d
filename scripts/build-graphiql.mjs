// Copies GraphiQL's bundles beside our page, so that it needs no CDN. Usage: build-graphiql.mjs [FOLDER]
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { root } from "./lib/project.mjs";

const source = join(root, "src/graphiql");
const target = process.argv[2] ?? join(root, "dist/graphiql");
const packageFile = (name, path) =>
  join(dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), path);

const files = [
  packageFile("react", "umd/react.production.min.js"),
  packageFile("react-dom", "umd/react-dom.production.min.js"),
  packageFile("graphql-ws", "umd/graphql-ws.min.js"),
  packageFile("graphiql", "graphiql.min.js"),
  packageFile("graphiql", "graphiql.min.css"),
  ...["index.html", "start.js", "example-variables.js"].map((name) => join(source, name)),
];
mkdirSync(target, { recursive: true });
for (const file of files) copyFileSync(file, join(target, basename(file)));

const examples = readdirSync(join(source, "examples"))
  .sort()
  .map((name) => readFileSync(join(source, "examples", name), "utf8"));
writeFileSync(join(target, "examples.json"), JSON.stringify(examples));
