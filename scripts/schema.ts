// Usage: schema.ts write | check | baseline
//   write     prints the resolvers' schema to schema.graphql, and the rules' definitions to docs/rule-reference.md
//   check     fails if schema.graphql has drifted from the resolvers, or breaks the baseline
//   baseline  makes today's schema the one that later versions must not break
import { readFileSync, writeFileSync } from "node:fs";
import { buildSchema, findBreakingChanges, lexicographicSortSchema, printSchema } from "graphql";
import { createSchema } from "../src/api/schema.js";
import { ruleReference } from "./lib/rule-reference.js";

const SCHEMA = new URL("../schema.graphql", import.meta.url);
const RULE_REFERENCE = new URL("../docs/rule-reference.md", import.meta.url);
const BASELINE = new URL("../test/api/fixtures/schema-baseline.graphql", import.meta.url);

const schema = createSchema();
const printed = `# Written from the resolvers by \`npm run schema\`. Do not edit.\n\n${printSchema(lexicographicSortSchema(schema))}\n`;

function faults(): string[] {
  const breaking = findBreakingChanges(buildSchema(readFileSync(BASELINE, "utf8")), schema);
  const drifted = readFileSync(SCHEMA, "utf8").replaceAll("\r\n", "\n") !== printed;
  return [
    ...(drifted ? ["schema.graphql differs from the resolvers. Run `npm run schema`."] : []),
    ...breaking.map((change) => `Breaks clients of the baseline schema: ${change.description}`),
  ];
}

const action = process.argv[2];
if (action === "write" || action === "baseline") {
  writeFileSync(SCHEMA, printed);
  writeFileSync(RULE_REFERENCE, ruleReference());
  if (action === "baseline") writeFileSync(BASELINE, printed.replace("npm run schema", "$&:baseline"));
} else {
  const found = action === "check" ? faults() : ["Usage: schema.ts write | check | baseline"];
  for (const fault of found) console.error(fault);
  process.exitCode = found.length > 0 ? 1 : 0;
}
