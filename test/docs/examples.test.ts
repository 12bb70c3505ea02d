// Runs each page's GraphQL examples from top to bottom, as a reader would, on a server that holds the sample.
import { readdirSync, readFileSync } from "node:fs";
import { preset } from "@graphql-codegen/client-preset";
import { codegen } from "@graphql-codegen/core";
import { buildSchema, getOperationAST, parse, validate } from "graphql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startTestServer, type TestServer } from "../support/server.js";
import { bindingsForPage, idsMadeBy } from "./bindings.js";
import { type Example, examplesIn, userErrorsIn } from "./examples.js";

const root = new URL("../../", import.meta.url);
const pages = ["", "docs/"]
  .flatMap((folder) => readdirSync(new URL(folder || ".", root)).map((name) => folder + name))
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(new URL(path, root), "utf8") }))
  .filter(({ text }) => text.includes("```graphql"));

let server: TestServer;

beforeAll(async () => {
  server = await startTestServer({ sample: true });
});
afterAll(() => server?.stop());

async function run(example: Example, bindings: Record<string, unknown>): Promise<void> {
  const operation = getOperationAST(parse(example.source));
  if (!operation) throw new Error("An example must hold exactly one operation.");
  const names = (operation.variableDefinitions ?? []).map((definition) => definition.variable.name.value);
  const variables = {
    ...Object.fromEntries(names.map((name) => [name, bindings[name]])),
    ...example.variables,
  };

  if (operation.operation === "subscription") {
    const events = [];
    for await (const event of server.subscribe(example.source, variables)) events.push(event);
    expect(events).not.toEqual([]);
    return;
  }
  const { data, errors = [] } = await server.request(example.source, variables);
  const faults = [
    ...errors.map(({ message, extensions }) => ({ message, ...extensions })),
    ...userErrorsIn(data),
  ];
  if (example.expectedCode) {
    expect(faults.map((fault) => fault.errorCode ?? fault.code)).toContain(example.expectedCode);
    return;
  }
  expect(faults).toEqual([]);
  expect(Object.values(data)).not.toContain(null);
  if (operation.operation === "mutation") Object.assign(bindings, idsMadeBy(data));
}

describe.each(pages)("$path", ({ text }) => {
  const examples = examplesIn(text);
  let bindings: Record<string, unknown>;

  beforeAll(async () => {
    expect(examples).toHaveLength(text.split("```graphql").length - 1);
    bindings = await bindingsForPage(server);
  });

  test.each(examples)("the example at line $line", (example) => run(example, bindings));
});

test("the front-end examples pass code generation together, against the schema that the server hands out", async () => {
  const served = await (await server.as("VIEWER").fetch("/schema.graphql")).text();
  expect(readFileSync(new URL("schema.graphql", root), "utf8")).toContain(served);
  expect((await fetch(new URL("/schema.graphql", server.url))).status).toBe(401);
  const examples = examplesIn(readFileSync(new URL("docs/front-end.md", root), "utf8"));
  const rawSDL = examples.map(({ source }) => source).join("\n");
  const document = parse(rawSDL);
  // Validated as one document, they may be neither anonymous nor share a name.
  expect(validate(buildSchema(served), document)).toEqual([]);
  const outputs = await preset.buildGeneratesSection({
    baseOutputDir: "generated/",
    schema: parse(served),
    schemaAst: buildSchema(served),
    documents: [{ document, rawSDL }],
    plugins: [],
    pluginMap: {},
    presetConfig: {},
    config: {},
  });
  const generated = (await Promise.all(outputs.map(codegen))).join();
  expect(generated.match(/export const \w+Document /g)).toHaveLength(examples.length);
  expect(generated).toContain("export enum ErrorCode");
});

// Here, because solving the sample a second time would only slow the suite.
describe("the sample", () => {
  test("has a legal, complete schedule on both sides of every day type, and says that it is a sample", async () => {
    const { savingsPlan } = await server.query(
      `query ($id: ID!) { savingsPlan(id: $id) { sample report(year: 2027) { reliable warnings { message } dayCount
        dayTypes { dayType { baseline { ...Side } candidate { ...Side } } } } } }
      fragment Side on Scenario { name sample timetable { sample } schedule { origin } }`,
      { id: server.sample.planId },
    );
    const side = (origin) => ({
      name: expect.stringMatching(/^Sample/),
      sample: true,
      timetable: { sample: true },
      schedule: { origin },
    });
    const dayType = { baseline: side("IMPORTED"), candidate: side("SOLVED") };
    expect(savingsPlan).toEqual({
      sample: true,
      report: { reliable: true, warnings: [], dayCount: 365, dayTypes: Array(3).fill({ dayType }) },
    });
  });
});
